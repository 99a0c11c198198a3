// Poles and Lyapunov equations of plants, filters and loops.
#include <permeig/eig.hpp>

#include "judge.hpp"
#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

namespace {

template <class T, std::size_t N>
std::vector<std::pair<const char*, solver>> pole_finders() {
  const solver eigvals = [](const problem& p) {
    const auto found = pe::eigvals(narrow<T, N>(p.a));
    return if_ok(found.status, found.values);
  };
  const solver eig = [](const problem& p) {
    const auto found = pe::eig(narrow<T, N>(p.a));
    return if_ok(found.status, found.values);
  };
  const solver schur = [](const problem& p) {
    const auto found = pe::schur(narrow<T, N>(p.a));
    return found.status == pe::status::ok ? oracle::eigenvalues(widen(found.t), identity(N)) : numbers{};
  };
  return {{"eigvals", eigvals}, {"eig", eig}, {"schur", schur}};
}

}  // namespace

TEST_CASE("poles") {
  for_grid(types<float, double>, sizes<2, 4, 10>, []<class T, std::size_t N>() {
    const solver roots = [](const problem& p) {
      const auto found = pe::roots(vstack(pe::vec<T, 1>{-1}, narrow<T, N>(p.a).row(0)));
      return if_ok(found.status, found.values);
    };
    const auto calls = pole_finders<T, N>();
    for (const auto* loops : {&continuous_loops, &discrete_loops, &stiff_loops, &hamiltonians}) {
      judge(tasks::eigenvalues, *loops, N, precision_of<T>, 12, {calls[0], calls[1]});
      if (N == 4) judge(tasks::schur_values, *loops, N, precision_of<T>, 40, {calls[2]});
    }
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

TEST_CASE("sparse loops keep their slow poles beside fast lags") {
  const auto check = [](const char* name, const numbers& entries, const auto& calls) {
    static dense centre;
    centre = {4, entries};
    const family nearby{name, [](std::size_t n, random_source& random) {
                          dense a = centre;
                          for (complex_wide& entry : a.entries) entry *= 0.5L + random.uniform();
                          return problem{a, identity(n)};
                        }};
    judge(tasks::eigenvalues, {nearby}, 4, precision_of<float>, 40, calls, standard::without_excuse);
  };
  auto calls = pole_finders<float, 4>();
  check("two lags in a slow loop",
        {-28000, 3, 0, 11500, 0, 0, 0.01, -15, -0.2, 0, -3e-4, 0, 0, 0.7, 0, -14000}, calls);
  check("a slow state that drives a lag",
        {-0.02, -2e-4, 0, 0, 0, -9000, 10, -10, -6e-4, 2e-4, -0.02, 0.004, 20, -0.4, 0, -7000}, calls);
  check("a cascade with faint feedback",
        {-3, -0.09, 0.3, -0.9, 6e-13, -0.5, -2, -2, -3e-13, -5e-15, -0.008, -0.8, -2e-12, -9e-13, 2e-13,
         -0.003},
        calls);
  calls.pop_back();  // For these, the balanced form of `schur` often does not fit the caller's units.
  check("slow states between lags",
        {-7000, 0, 0, -20, 20, -0.1, -1e-5, 0, -200, -0.002, -0.04, -20, 0, 0, 9e-4, -2000}, calls);
  check("two lags in a row",
        {-0.08, -60, 0, -0.002, -0.07, -1000, 1, 0, 0, -3, -2000, 0, -5e-5, 0, -3, -0.05}, calls);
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
