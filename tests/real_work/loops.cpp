// Poles and Lyapunov equations of plants, filters and loops.
#include <permeig/eig.hpp>

#include "judge.hpp"
#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("poles") {
  for_grid(types<float, double>, sizes<2, 4, 10>, []<class T, std::size_t N>() {
    const solver eigvals = [](const problem& p) {
      const auto found = pe::eigvals(narrow<T, N>(p.a));
      return if_ok(found.status, found.values);
    };
    const solver eig = [](const problem& p) {
      const auto found = pe::eig(narrow<T, N>(p.a));
      return if_ok(found.status, found.values);
    };
    const solver roots = [](const problem& p) {
      const auto found = pe::roots(vstack(pe::vec<T, 1>{-1}, narrow<T, N>(p.a).row(0)));
      return if_ok(found.status, found.values);
    };
    const solver schur = [](const problem& p) {
      const auto found = pe::schur(narrow<T, N>(p.a));
      return found.status == pe::status::ok ? oracle::eigenvalues(widen(found.t), identity(N)) : numbers{};
    };
    for (const auto* loops : {&continuous_loops, &discrete_loops, &stiff_loops, &hamiltonians})
      judge(tasks::eigenvalues, *loops, N, precision_of<T>, 12,
            {{"eigvals", eigvals}, {"eig", eig}, {"schur", schur}});
    judge(tasks::eigenvalues, companion_forms, N, precision_of<T>, 12, {{"roots", roots}});
    const solver slowest = [](const problem& p) {
      const auto found = pe::eig(narrow<T, N>(p.a));
      return if_ok(found.status, found.vectors.column(N - 1));
    };
    judge(tasks::slowest_vector, {continuous_loops[0]}, N, precision_of<T>, 12, {{"eig, vector", slowest}});
  });
}

TEST_CASE("the slow poles of a regulator keep their digits") {
  // For a mass with the drag d, λ⁴ − (d² + g q₁) λ² + g q₀ = 0.
  for (const auto& [d, g, q0, q1] : {std::array{800.0F, 0.025F, 6.0F, 0.025F},
                                     {500, 0.02F, 5, 0.1F},
                                     {1000, 0.01F, 1, 1},
                                     {0, 104.32288F, 0.034025673F, 12901.757F},
                                     {0, 7.3954153F, 0.013366146F, 14832.903F},
                                     {0, 209.96877F, 0.020521356F, 26548.885F}}) {
    const auto found =
        pe::eigvals(pe::matrix<float, 4>{{0, 1, 0, 0}, {0, -d, 0, -g}, {-q0, 0, 0, 0}, {0, -q1, -1, d}});
    const wide sum = wide(d) * d + wide(g) * q1, product = wide(g) * q0;
    const wide slow = std::sqrt(2 * product / (sum + std::sqrt(sum * sum - 4 * product)));
    CHECK(std::abs(complex_wide(found.values[2]) - slow) < (d == 0 ? 5e-6L : 2e-4L) * slow);
  }
}

TEST_CASE("two slow states keep their poles in a loop through two fast lags") {
  const family nearby{
      "two lags in a slow loop", [](std::size_t n, random_source& random) {
        dense a{n, {-28000, 3, 0, 11500, 0, 0, 0.01L, -15, -0.2L, 0, -3e-4L, 0, 0, 0.7L, 0, -14000}};
        for (complex_wide& entry : a.entries) entry *= 0.5L + random.uniform();
        return problem{a, identity(n)};
      }};
  const solver eigvals = [](const problem& p) {
    const auto found = pe::eigvals(narrow<float, 4>(p.a));
    return if_ok(found.status, found.values);
  };
  judge(tasks::eigenvalues, {nearby}, 4, precision_of<float>, 40, {{"eigvals", eigvals}},
        standard::without_excuse);
}

TEST_CASE("Lyapunov equations") {
  for_grid(types<float, double>, sizes<2, 4>, []<class T, std::size_t N>() {
    const solver continuous = [](const problem& p) {
      const auto found = pe::lyapunov(narrow<T, N>(p.a), narrow<T, N>(p.b));
      return if_ok(found.status, found.value.entries);
    };
    const solver discrete = [](const problem& p) {
      const auto found = pe::discrete_lyapunov(narrow<T, N>(p.a), narrow<T, N>(p.b));
      return if_ok(found.status, found.value.entries);
    };
    judge(tasks::lyapunov, continuous_loops, N, precision_of<T>, 40, {{"lyapunov", continuous}},
          standard::without_excuse);
    judge(tasks::discrete_lyapunov, discrete_loops, N, precision_of<T>, 40, {{"discrete_lyapunov", discrete}},
          standard::without_excuse);
  });
}
