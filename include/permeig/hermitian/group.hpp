// Solves one matrix in each SIMD lane, with the stages and kernels of the single solver.
#pragma once

#include <permeig/hermitian/eigh.hpp>
#include <permeig/hermitian/lockstep_qr.hpp>
#include <permeig/hermitian/round_robin.hpp>
#include <permeig/kernel/lane_group.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// `sweeps` are the direct kernels or Jacobi's rotations, which keep small eigenvalues. `steps` of QR are
/// quicker from the first size without a direct kernel, but only for matrices that are not graded.
enum class lane_kernel { sweeps, steps };

/// Given any graded matrix, `steps` solve none. They only mark each result, with a status that no solve ends
/// in.
inline constexpr status marked_graded = status::not_certified, marked_plain = status::size_mismatch;

template <class T, std::size_t N, bool WithVectors, lane_kernel Kernel>
class group {
  using all = lane_group<T, N>;
  using Real = typename all::Real;
  using Number = typename all::Number;
  using mask = typename Real::mask;
  using result = result_t<T, N, WithVectors>;
  using work_type = workspace<Number, N, WithVectors>;

  static constexpr unsigned max_sweeps = 16;

  /// The numbers of a result, in the same order.
  struct solution {
    Real values[N];
    Number vectors[N * N];
  };
  static constexpr std::size_t solution_fields = N + (WithVectors ? all::parts * N * N : 0);

 public:
  static constexpr std::size_t size = Real::width;

  /// It is never inlined: the code is large, and two copies could fuse operations differently.
  PERMEIG_FLATTEN PERMEIG_NOINLINE static void solve(const matrix<T, N>* matrices, result* results) {
    Number a[N * N];
    Real largest;
    mask good = all::gather(matrices, a, largest);
    const scaling<Real> scale = scaling_for(largest);
    work_type work;
    good = good & take_hermitian_part(a, largest, scale.inward, work.a) & fills_both_triangles_or_neither(a);

    Real iterations = 0;
    if constexpr (Kernel == lane_kernel::steps) {
      if (const mask graded = good & is_graded(work.a, column_keys(work.a)); Real::any(graded))
        return mark(graded, results);
      Real off_diagonal[N];
      work.start_basis();
      reduce_to_tridiagonal<WithVectors>(work.a, work.basis, work.values, off_diagonal);
      good = lockstep_qr<WithVectors>(work.values, off_diagonal, good, work.basis, iterations);
    } else if constexpr (N <= 3) {
      solve_directly(work);
    } else if constexpr (has_direct_kernel<Number, N>) {
      good = solve_by_grading(work, good, iterations);
    } else {
      good = diagonalize(work, good, iterations);
    }
    good = good & in_range<N>(work.values, scale.ceiling());

    all::sort(work.values, [&]([[maybe_unused]] std::size_t j, [[maybe_unused]] auto order) {
      if constexpr (WithVectors)
        for (std::size_t i = 0; i < N; ++i) order(work.basis[j - 1][i], work.basis[j][i]);
    });
    solution out;
    for (std::size_t j = 0; j < N; ++j) {
      out.values[j] = clamped(work.values[j], scale.ceiling()) * scale.outward;
      if constexpr (WithVectors)
        emit_vector<N>(work.basis[j], [&](std::size_t i, const Number& x) { out.vectors[i * N + j] = x; });
    }
    all::template scatter<solution_fields>(
        &out, good, iterations, matrices, results,
        [](const matrix<T, N>& one) { return decompose<WithVectors>(one, method::automatic{}); });
  }

 private:
  static void mark(mask graded, result* results) {
    real_t<T> each[size];
    Real::select(graded, 1, 0).store(each);
    for (std::size_t k = 0; k < size; ++k) results[k].status = each[k] > 0 ? marked_graded : marked_plain;
  }

  static mask fills_both_triangles_or_neither(const Number* a) {
    Real upper = 0, lower = 0;
    for (std::size_t i = 1; i < N; ++i)
      for (std::size_t j = 0; j < i; ++j) {
        upper = max(upper, largest_part(a[j * N + i]));
        lower = max(lower, largest_part(a[i * N + j]));
      }
    return (Real(0) < min(upper, lower)) | (max(upper, lower) <= Real(0));
  }

  /// Sweeps until every good lane is diagonal, and returns those that are. A lane that has finished only
  /// sees identity rotations, so its result does not depend on its neighbours. The tiniest pairs come last.
  static mask diagonalize(work_type& work, mask good, Real& sweeps) {
    const Real early = early_floor<Real>, last = drop_below<Real>;
    work.start_basis();
    for (unsigned sweep = 0;; ++sweep) {
      Real excess = 0;
      for (std::size_t p = 0; p < N; ++p)
        for (std::size_t q = p + 1; q < N; ++q)
          excess = max(excess, abs2(work.a[p][q]) - negligible_square(work.a, p, q, last));
      const mask done = excess <= Real(0);
      if (sweep == max_sweeps || !Real::any(good & ~done)) {
        work.read_diagonal();
        return good & done;
      }
      sweeps = Real::select(done, sweeps, sweeps + 1);
      round_robin_sweep<true>(work, if_less(2 * early, excess, early, last));
    }
  }

  /// The direct kernel, but sweeps for the graded lanes. Each runs only if some lane needs it.
  static mask solve_by_grading(work_type& work, mask good, Real& sweeps) {
    const mask graded = good & (lightest_row(work.a) < graded_below<Real>);
    const bool some = Real::any(graded), every = !Real::any(~graded);
    if (!every) solve_directly(work);
    if (!some) return good;

    work_type swept;
    swept.a = work.a;
    good = (good & ~graded) | diagonalize(swept, graded, sweeps);
    sweeps = Real::select(graded, sweeps, 0);
    const auto take = [&](Real& kept, const Real& other) {
      kept = every ? other : Real::select(graded, other, kept);
    };
    for (std::size_t j = 0; j < N; ++j) {
      take(work.values[j], swept.values[j]);
      if constexpr (WithVectors)
        for (std::size_t i = 0; i < N; ++i) take(work.basis[j][i], swept.basis[j][i]);
    }
    return good;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
