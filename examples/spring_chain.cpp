// The vibration modes of equal masses between two walls, and a proof that a motor cannot excite any of them.
#include <permeig/io.hpp>

#include <cmath>
#include <iostream>
#include <numbers>

namespace pe = permeig;

constexpr std::size_t masses = 4;
constexpr double mass = 0.25;   // kg, give or take 3%
constexpr double spring = 4e4;  // N/m, give or take 2%

constexpr pe::matrix<double, masses> stiffness([](std::size_t i, std::size_t j) {
  if (i == j) return 2 * spring;
  return i == j + 1 || j == i + 1 ? -spring : 0;
});

constexpr auto inertia = pe::matrix<double, masses>::identity() * mass;

// K x = ω² M x
constexpr auto modes = pe::require(pe::generalized_eigh(stiffness, inertia));

// The motor runs at 330 to 380 rad/s. No ω² lies in that band, for any springs and masses within tolerance.
constexpr pe::matrix<double, masses> tolerance([](std::size_t i, std::size_t j) {
  return 0.02 * (i == j ? 1 : -1) * stiffness(i, j);
});
static_assert(pe::certify_generalized(stiffness, inertia, tolerance, inertia * 0.03)
                  .proves_none_within(330 * 330, 380 * 380));

int main() {
  bool right = true;
  for (std::size_t j = 0; j < masses; ++j) {
    const double omega = std::sqrt(modes.values[j]);
    const double angle = std::numbers::pi * static_cast<double>(j + 1) / (2 * masses + 2);
    right = right && pe::is_close(omega, 2 * std::sqrt(spring / mass) * std::sin(angle), 1e-14);
    std::cout << omega << " rad/s, shape " << pe::printed(modes.vectors.column(j)) << '\n';
  }
  return right ? 0 : 1;
}
