// The direct kernels of `svd` and `nearest_rotation`, on one matrix in each SIMD lane.
#pragma once

#include <permeig/kernel/lane_group.hpp>
#include <permeig/singular/polar.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// As in `group`, no `solve` is inlined.
template <class T, std::size_t N>
class singular_group {
  using all = lane_group<T, N>;
  using Real = typename all::Real;
  using Number = typename all::Number;
  using work_type = singular_workspace<Number, N, true>;

  /// Returns the lanes that are finite.
  PERMEIG_INLINE static typename all::mask run(const matrix<T, N>* matrices, work_type& work,
                                               scaling<Real>& scale) {
    Number a[N * N];
    Real largest;
    const auto good = all::gather(matrices, a, largest);
    scale = scaling_for(largest);
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) work.a.at[i][j] = a[i * N + j] * scale.inward;
    solve_directly(work);
    return good;
  }

 public:
  static constexpr std::size_t size = all::size;

  PERMEIG_FLATTEN PERMEIG_NOINLINE static void solve(const matrix<T, N>* matrices,
                                                     svd_result<T, N>* results) {
    work_type work;
    scaling<Real> scale;
    const auto finite = run(matrices, work, scale);
    const auto good = finite & in_range<N>(work.values, scale.ceiling());

    Real keys[N];
    for (std::size_t j = 0; j < N; ++j) keys[j] = -abs(work.values[j]);
    all::sort(keys, [&work](std::size_t j, auto order) {
      order(work.values[j - 1], work.values[j]);
      for (std::size_t i = 0; i < N; ++i) {
        order(work.left[j - 1][i], work.left[j][i]);
        order(work.right[j - 1][i], work.right[j][i]);
      }
    });

    struct {
      Number u[N * N];
      Real values[N];
      Number v[N * N];
    } out;
    for (std::size_t j = 0; j < N; ++j) {
      out.values[j] = min(-keys[j], scale.ceiling()) * scale.outward;
      emit_pair<N, N>(
          work.left[j], work.values[j], work.right[j],
          [&](std::size_t i, const Number& x) { out.u[i * N + j] = x; },
          [&](std::size_t i, const Number& x) { out.v[i * N + j] = x; });
    }
    all::template scatter<N + 2 * all::parts * N * N>(&out, good, 0, matrices, results,
                                                      [](const matrix<T, N>& a) { return permeig::svd(a); });
  }

  PERMEIG_FLATTEN PERMEIG_NOINLINE static void solve(const matrix<T, N>* matrices,
                                                     checked<matrix<T, N>>* results)
    requires real_scalar<T>
  {
    work_type work;
    scaling<Real> scale;
    const auto good = run(matrices, work, scale);
    Real out[N * N];
    emit_rotation(work, [&out](std::size_t k, const Real& x) { out[k] = x; });
    all::template scatter<N * N>(out, good, 0, matrices, results,
                                 [](const matrix<T, N>& a) { return permeig::nearest_rotation(a); });
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
