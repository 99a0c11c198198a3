// Linear systems, fits and their factors.
#include <permeig/permeig.hpp>

#include "judge.hpp"
#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("square systems") {
  const auto check = []<class T, std::size_t N>() {
    const solver solve = [](const problem& p) {
      const auto x = pe::solve(narrow<T, N>(p.a), narrow<T, N, 1>(p.b));
      return if_ok(x.status, x.value.entries);
    };
    const solver inverse = [](const problem& p) {
      const auto x = pe::inverse(narrow<T, N>(p.a));
      return if_ok(x.status, x.value.entries);
    };
    const solver determinant = [](const problem& p) {
      const auto x = pe::determinant(narrow<T, N>(p.a));
      return if_ok(x.status, std::array{x.value});
    };
    for (const auto* kinds :
         N > 6 ? std::vector{&systems} : std::vector{&systems, &chains, &continuous_loops, &regressions}) {
      const int count = N > 6 ? 3 : 15;
      judge(tasks::solution, *kinds, N, precision_of<T>, count, {{"solve", solve}}, standard::without_excuse);
      judge(tasks::inverse, *kinds, N, precision_of<T>, count, {{"inverse", inverse}},
            standard::without_excuse);
      judge(tasks::determinant, *kinds, N, precision_of<T>, count, {{"determinant", determinant}},
            standard::without_excuse);
    }
  };
  for_grid(types<float, double>, sizes<6, 40>, check);
}

TEST_CASE("a ring on which elimination grows like Fibonacci's numbers") {
  // x[i] − x[i − 1] − x[i − 2] = −1 has x = 1, and the determinant is 2 less the Lucas number of N.
  constexpr std::size_t n = 40;
  const pe::matrix<float, n> a([](std::size_t i, std::size_t j) {
    return int{i == j} - int{i == (j + 1) % n} - int{i == (j + 2) % n};
  });
  const pe::matrix<float, n, 1> ones([](auto, auto) { return 1; });
  CHECK(pe::is_close(pe::solve(a, -ones).value, ones, 1e-6F));
  CHECK(pe::is_close(pe::determinant(a).value, 2 - 228826127.0F, 1e-5F));
}

TEST_CASE("factors and fits") {
  for_grid(types<float, double>, sizes<8>, []<class T, std::size_t N>() {
    const solver cholesky = [](const problem& p) {
      const auto found = pe::cholesky(narrow<T, N>(p.a));
      return if_ok(found.status, found.r.entries);
    };
    const solver cholesky_solve = [](const problem& p) {
      const auto x = pe::cholesky_solve(narrow<T, N>(p.a), narrow<T, N, 1>(p.b));
      return if_ok(x.status, x.value.entries);
    };
    const solver qr = [](const problem& p) {
      const auto found = pe::qr(narrow<T, N>(p.a));
      return if_ok(found.status, found.r.entries);
    };
    const solver least_squares = [](const problem& p) {
      const auto x = pe::least_squares(narrow<T, N, N / 2>(p.a), narrow<T, N, 1>(p.b));
      return if_ok(x.status, x.value.entries);
    };
    judge(tasks::cholesky, chains, N, precision_of<T>, 15, {{"cholesky", cholesky}});
    judge(tasks::definite_solution, chains, N, precision_of<T>, 15, {{"cholesky_solve", cholesky_solve}});
    for (const auto* kinds : {&regressions, &systems}) {
      judge(tasks::triangular_factor, *kinds, N, precision_of<T>, 15, {{"qr", qr}});
      judge(tasks::fit, *kinds, N, precision_of<T>, 15, {{"least_squares", least_squares}});
    }
  });
}
