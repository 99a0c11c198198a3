#include "support/grid.hpp"

#include <algorithm>
#include <numeric>

using namespace support;
namespace pe = permeig;

TEST_CASE("the table for N = 8 is that of std::next_permutation, and ranks index it") {
  static const auto table = [] {
    auto* volatile list = &pe::all_permutations<8>;  // Too large for constant evaluation by default.
    return list();
  }();
  std::array<int, 8> indices{};
  std::iota(indices.begin(), indices.end(), 0);
  std::size_t k = 0;
  do {
    REQUIRE(table.at(k) == pe::make_permutation(indices).value);
    REQUIRE(rank(table[k]) == k);
    REQUIRE(pe::unrank<8>(k).value == table[k]);
    ++k;
  } while (std::ranges::next_permutation(indices).found);
  CHECK(k == table.size());
}

TEST_CASE("orderings are those of a stable sort, at any scale") {
  random_source random(1);
  for (const double scale : {1.0, 0x1p-1060, 0x1p1000})
    for (int trial = 0; trial < 200; ++trial) {
      const auto a =
          pe::mirror(pe::matrix<double, 6>([&](auto, auto) { return std::round(random.normal()); }),
                     pe::triangle::upper);
      const auto descending = [](const std::array<double, 6>& keys) {
        std::array<std::size_t, 6> order{0, 1, 2, 3, 4, 5};
        std::ranges::stable_sort(order, std::greater{}, [&keys](std::size_t i) { return std::abs(keys[i]); });
        return pe::make_permutation(order).value;
      };
      REQUIRE(pe::ordering::diagonal(a * scale) == descending(pe::diagonal(a)));
      REQUIRE(pe::ordering::column(a * scale) == descending(pe::diagonal(a * a)));
    }
}
