// The square root of constant evaluation, and the root of the cubic behind the direct kernels.
#include "support/grid.hpp"

#include <bit>
#include <cmath>

using namespace support;
using permeig::detail::software_sqrt;  // The constant-evaluation path, here run on millions of values.

TEST_CASE("the constexpr square root is correctly rounded for every float in two binades") {
  int wrong = 0;
  for (auto bits = std::bit_cast<std::uint32_t>(1.0F); bits <= std::bit_cast<std::uint32_t>(4.0F); ++bits)
    wrong += software_sqrt(std::bit_cast<float>(bits)) != std::sqrt(std::bit_cast<float>(bits));
  CHECK(wrong == 0);
}

TEST_CASE("the constexpr square root is correctly rounded over the whole range, and beside midpoints") {
  random_source random(1);
  int wrong = 0;
  for (int trial = 0; trial < 200'000; ++trial) {
    const auto x = static_cast<double>(std::ldexp(1 + random.uniform(), trial % 2098 - 1075));
    const auto y = static_cast<float>(std::ldexp(1 + random.uniform(), trial % 277 - 150));
    const wide midpoint = static_cast<double>(1 + random.uniform()) + 0x1p-53L;
    const auto z = static_cast<double>(midpoint * midpoint);
    wrong += software_sqrt(x) != std::sqrt(x) || software_sqrt(y) != std::sqrt(y) ||
             software_sqrt(z) != std::sqrt(z);
    wrong += permeig::sqrt(x) != std::sqrt(x) || permeig::sqrt(y) != std::sqrt(y);
  }
  CHECK(wrong == 0);
}

TEST_CASE("the long double square root is within an ulp") {
  using limits = std::numeric_limits<wide>;
  random_source random(2);
  for (int exponent = limits::min_exponent - limits::digits; exponent < limits::max_exponent;
       exponent += 37) {
    const wide x = std::ldexp(1 + random.uniform(), exponent);
    REQUIRE(std::abs(software_sqrt(x) - std::sqrt(x)) <= limits::epsilon() * std::sqrt(x));
  }
}

TEST_CASE("the cubic's largest root is within two ulps of its closed form") {
  for_grid(types<float, double, long double>, sizes<1>, []<class T, std::size_t>() {
    for (int k = 0; k <= 4096; ++k) {
      const wide r = wide(k) / 4096;
      const wide root = permeig::detail::largest_cubic_root(static_cast<T>(r));
      REQUIRE(std::abs(root - 2 * std::cos(std::acos(r) / 3)) <= 2 * precision_of<T>.epsilon);
    }
  });
}
