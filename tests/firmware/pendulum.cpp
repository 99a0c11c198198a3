// An observer and a regulator, designed by the compiler, balance a pole on a cart. The simulated pole is not
// linear, and only its angle and the cart's position are measured.
#include "board.hpp"

#include <permeig/control.hpp>

namespace pe = permeig;

namespace {

constexpr double cart = 1, bob = 0.1, length = 0.5, gravity = 9.81, step = 0.005;

// For x = (position, speed, angle, rate).
constexpr pe::matrix<double, 4> rates{{0, 1, 0, 0},
                                      {0, 0, -bob / cart* gravity, 0},
                                      {0, 0, 0, 1},
                                      {0, 0, (1 + bob / cart) * gravity / length, 0}};
constexpr pe::matrix<double, 4, 1> push{{0}, {1 / cart}, {0}, {-1 / (cart * length)}};
constexpr pe::matrix<double, 2, 4> sensors{{1, 0, 0, 0}, {0, 0, 1, 0}};

constexpr auto plant = pe::require(pe::discretize(rates, push, step));
constexpr auto noise =
    pe::require(pe::discretize_noise(rates, pe::diagonal_matrix(std::array{0.0, 0.1, 0.0, 0.1}), step));
constexpr auto regulator =
    pe::require(pe::discrete_lqr(plant.a, plant.b, rates.identity(), pe::matrix<double, 1>{{0.1}}));
constexpr auto observer =
    pe::require(pe::steady_kalman(plant.a, sensors, noise.value, pe::matrix<double, 2>::identity() * 1e-6));

constexpr pe::matrix<float, 4> a(plant.a);
constexpr pe::vec<float, 4> b(pe::vec(plant.b.column(0))), gain(pe::vec(regulator.gain.row(0)));
constexpr pe::matrix<float, 2, 4> c(sensors);
constexpr pe::matrix<float, 4, 2> correction(observer.gain);

/// The rate of the true state, for angles within a radian.
pe::vec<float, 4> motion(const pe::vec<float, 4>& x, float force) {
  constexpr auto big = float{cart}, little = float(bob), arm = float{length}, g = float(gravity);
  const float square = x[2] * x[2];
  const float sine = x[2] * (1 - square / 6 * (1 - square / 20)), cosine = 1 - square / 2 * (1 - square / 12);
  const float acceleration =
      (force + little * sine * (arm * x[3] * x[3] - g * cosine)) / (big + little * sine * sine);
  return {x[1], acceleration, x[3], (g * sine - acceleration * cosine) / arm};
}

}  // namespace

bool program() {
  pe::vec<float, 4> truth{0, 0, 0.3F, 0}, estimate{};
  board::escape(&truth);
  for (int sample = 0; sample < 4000; ++sample) {
    estimate += correction * (c * (truth - estimate));
    const float force = -pe::dot(gain, estimate);
    estimate = a * estimate + b * force;
    for (int part = 0; part < 10; ++part) truth += motion(truth, force) * float(step / 10);
    if (!(truth[2] * truth[2] < 1)) return false;
  }
  return pe::dot(truth, truth) < 1e-8F;
}
