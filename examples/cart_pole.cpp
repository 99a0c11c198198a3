// A cart that balances a pole, sampled at 50 Hz. The compiler places the closed loop's poles, and proves that
// the loop stays stable for every cart and bob within their tolerances.
#include <permeig/eig.hpp>
#include <permeig/io.hpp>

#include <algorithm>
#include <iostream>

namespace pe = permeig;
using matrix = pe::matrix<double, 4>;

constexpr double step = 0.02, length = 0.5, gravity = 9.81;    // s, m, m/s²
constexpr double cart = 1.0, bob = 0.1;                        // kg
constexpr double cart_tolerance = 0.01, bob_tolerance = 0.02;  // kg

/// x ← A x + B · force, for x = (position, speed, angle, rate) near upright.
struct plant {
  matrix a;
  pe::matrix<double, 4, 1> b;
};

constexpr plant model(double cart_mass, double bob_mass) {
  const double ratio = bob_mass / cart_mass;
  const matrix rates{
      {0, 1, 0, 0}, {0, 0, -ratio * gravity, 0}, {0, 0, 0, 1}, {0, 0, (1 + ratio) * gravity / length, 0}};
  return {matrix::identity() + rates * step,
          hstack(pe::vec{0.0, 1.0, 0.0, -1 / length}) * (step / cart_mass)};
}

// Ackermann's formula.
constexpr std::array wanted{0.90, 0.92, 0.94, 0.96};
constexpr auto gain = [] {
  const auto [a, b] = model(cart, bob);
  auto k = pe::submatrix<1, 4>(pe::inverse(hstack(b, a * b, a * a * b, a * a * a * b)).value, 3, 0);
  for (const double pole : wanted) k *= a - matrix::identity() * pole;
  return k;
}();

constexpr matrix closed_loop(double cart_mass, double bob_mass) {
  const auto [a, b] = model(cart_mass, bob_mass);
  return a - b * gain;
}
constexpr matrix nominal = closed_loop(cart, bob);

/// Each entry is monotonic in each mass, so it is farthest off at a corner. 1e-12 covers the model's
/// rounding.
constexpr matrix tolerances(double cart_mass) {
  const matrix centre = closed_loop(cart_mass, bob);
  matrix farthest;
  for (const double cart_error : {-cart_tolerance, cart_tolerance})
    for (const double bob_error : {-bob_tolerance, bob_tolerance}) {
      const matrix change = closed_loop(cart_mass + cart_error, bob + bob_error) - centre;
      farthest = matrix([&](auto i, auto j) {
        return std::max({farthest(i, j), change(i, j) + 1e-12, 1e-12 - change(i, j)});
      });
    }
  return farthest;
}

static_assert(pe::proves_spectral_radius_below(nominal, 0.99, tolerances(cart)));

// A spread lets each entry err by itself, while one mass moves many together. So a wide range is proven in
// slices.
template <int Grams>
constexpr bool bears_load = pe::proves_spectral_radius_below(closed_loop(cart + Grams / 1000.0, bob), 0.99,
                                                             tolerances(cart + Grams / 1000.0));
static_assert(bears_load<20> && bears_load<40> && bears_load<60> && bears_load<80> && bears_load<100>);

int main() {
  constexpr auto poles = pe::require(pe::eigvals(nominal)).values;
  std::cout << "gain " << gain << "\npoles " << pe::printed(poles)
            << "\nproven within 0.99 of the origin, with a load of up to 100 g\n";
  return std::ranges::equal(poles, wanted,
                            [](auto found, double pole) { return std::abs(found - pole) < 1e-9; })
             ? 0
             : 1;
}
