#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("the transversal is the heaviest of all N!, and its levels prove it") {
  constexpr std::size_t n = 5;
  random_source random(1);
  int impossible = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    int weight[n][n];
    for (auto& row : weight)
      for (int& each : row)
        each = random.uniform() < 0.5L ? pe::detail::weightless : int(20 * random.normal());
    long long heaviest = pe::detail::weightless / 2;
    for (const auto& p : pe::all_permutations<n>()) {
      long long sum = 0;
      for (std::size_t i = 0; i < n; ++i) sum += weight[i][p[i]];
      heaviest = std::max(heaviest, sum);
    }

    pe::detail::transversal<n> found(weight);
    const bool exists = heaviest > pe::detail::weightless / 2;
    REQUIRE(found.match(weight) == exists);
    impossible += !exists;
    if (!exists) continue;
    for (std::size_t j = 0; j < n; ++j) {
      heaviest -= weight[found.row_of[j]][j];
      for (std::size_t i = 0; i < n; ++i) REQUIRE(weight[i][j] <= found.row[i] + found.column[j]);
      REQUIRE(weight[found.row_of[j]][j] == found.row[found.row_of[j]] + found.column[j]);
    }
    REQUIRE(heaviest == 0);
  }
  CHECK(impossible > 100);
}

TEST_CASE("in its units, each pivot is the largest of its row and of its column") {
  constexpr std::size_t n = 8;
  random_source random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const auto a = random.gaussian<double, n>();
    pe::detail::pivot_units<n> units;
    pe::detail::unbounded_lu<double, n> f;
    REQUIRE((units.find(a) && f.factor(a)));
    const auto size = [&](std::size_t i, std::size_t j, auto entry) {
      return weight_of(entry) - units.row[f.row_source[i]].level - units.column[f.column_source[j]].level;
    };
    for (std::size_t k = 0; k < n; ++k)
      for (std::size_t other = k + 1; other < n; ++other) {
        const int most = size(k, k, f.at[k][k]) + 1;  // One factor holds quotients, which are rounded.
        REQUIRE(size(other, k, f.at[other][k]) <= most);
        REQUIRE(size(k, other, f.at[k][k] * f.at[k][other]) <= most);
      }
  }
}
