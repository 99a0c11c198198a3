// A cart that balances a pole, sampled at 50 Hz. The compiler goes from masses and lengths to the gain, and
// proves that the loop stays stable if each of its entries is a little off.
#include <permeig/control.hpp>
#include <permeig/io.hpp>

#include <iostream>

namespace pe = permeig;
using matrix = pe::matrix<double, 4>;

constexpr double step = 0.02, length = 0.5, gravity = 9.81;  // s, m, m/s²
constexpr double cart = 1.0, bob = 0.1;                      // kg

// For x = (position, speed, angle, rate) near upright, and a force on the cart.
constexpr matrix rates{{0, 1, 0, 0},
                       {0, 0, -bob / cart* gravity, 0},
                       {0, 0, 0, 1},
                       {0, 0, (1 + bob / cart) * gravity / length, 0}};
constexpr pe::matrix<double, 4, 1> push{{0}, {1 / cart}, {0}, {-1 / (cart * length)}};
constexpr auto plant = pe::require(pe::discretize(rates, push, step));

constexpr auto design = pe::require(pe::discrete_lqr(
    plant.a, plant.b, pe::diagonal_matrix(std::array{10.0, 1.0, 10.0, 1.0}), pe::matrix<double, 1>{{0.1}}));
constexpr pe::matrix<float, 1, 4> gain(design.gain);

// With the gain as it is stored.
constexpr matrix loop = plant.a - plant.b * pe::matrix<double, 1, 4>(gain);
static_assert(pe::proves_spectral_radius_below(loop, 0.99, 1e-4));

int main() {
  pe::vec state{0.0, 0.0, 0.1, 0.0};
  for (int k = 0; k < 500; ++k) state = loop * state;
  std::cout << "gain " << gain << "\nten seconds after a tilt of 0.1: " << state << '\n';
  return pe::norm(state) < 1e-4 ? 0 : 1;
}
