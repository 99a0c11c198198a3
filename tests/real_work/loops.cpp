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
    for (const auto* loops : {&continuous_loops, &discrete_loops})
      judge(tasks::eigenvalues, *loops, N, precision_of<T>, 12, {{"eigvals", eigvals}, {"eig", eig}});
    judge(tasks::eigenvalues, companion_forms, N, precision_of<T>, 12, {{"roots", roots}});
    const solver slowest = [](const problem& p) {
      const auto found = pe::eig(narrow<T, N>(p.a));
      return if_ok(found.status, found.vectors.column(N - 1));
    };
    judge(tasks::slowest_vector, {continuous_loops[0]}, N, precision_of<T>, 12, {{"eig, vector", slowest}});
    if constexpr (N == 4)
      // A unitary Q cannot change units, so the families with units of their own do not suit it.
      judge(tasks::schur_values,
            {continuous_loops[0], continuous_loops[1], continuous_loops[5], discrete_loops[0],
             discrete_loops[1]},
            N, precision_of<T>, 40, {{"schur", schur}});
  });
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
