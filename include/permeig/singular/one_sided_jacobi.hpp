// One-sided Jacobi, for small singular values that matter.
//
// It turns pairs of rows until all are orthogonal, and its errors are relative to each row. After a QR step
// with pivoting, the rows of R carry all the grading of A = C D or D C, and are nearly orthogonal already
// (Drmač and Veselić).
#pragma once

#include <permeig/factor/row_qr.hpp>
#include <permeig/kernel/rotation.hpp>
#include <permeig/permute/sort.hpp>
#include <permeig/singular/solver.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N, bool WithVectors>
class one_sided_jacobi {
  using Real = real_t<Number>;
  using ops = rows<Number, N>;

  singular_workspace<Number, N, WithVectors>& work_;
  block<Number, N>& x_ = work_.a;  ///< Row i of the matrix is unit_[i] times row i of this.
  Real unit_[N] = {};              ///< Powers of two, so that any row can be squared.
  Real length2_[N] = {};           ///< Of the rows of x_.

 public:
  constexpr explicit one_sided_jacobi(singular_workspace<Number, N, WithVectors>& work) : work_(work) {
    if constexpr (WithVectors) set_identity(work.left);
    for (std::size_t i = 0; i < N; ++i) {
      unit_[i] = 1;
      rescale(i);
    }
  }

  constexpr outcome run(unsigned cap) {
    outcome ended;
    for (bool turned = true; turned; ended.iterations += turned) {
      turned = false;
      for (std::size_t p = 0; p < N; ++p)
        for (std::size_t q = p + 1; q < N; ++q) {
          const Number overlap = ops::inner(x_.at[q], x_.at[p], 0, N);
          if (abs2(overlap) <= N * abs2(epsilon<Real>) * length2_[p] * length2_[q]) continue;
          if (ended.iterations == cap) {
            ended.status = status::not_converged;
            continue;
          }
          const bool descending = unit_[p] >= unit_[q];
          rotate(descending ? p : q, descending ? q : p, descending ? overlap : conj(overlap));
          turned = true;
        }
    }
    finish();
    return ended;
  }

 private:
  /// A row that shrinks beyond the range becomes zero.
  constexpr void rescale(std::size_t i) {
    Real largest = 0;
    for (std::size_t j = 0; j < N; ++j) largest = max(largest, largest_part(x_.at[i][j]));
    scaling<Real> scale = scaling_for(largest);
    unit_[i] *= scale.outward;
    if (unit_[i] == 0) scale.inward = 0;
    for (std::size_t j = 0; j < N; ++j) x_.at[i][j] = x_.at[i][j] * scale.inward;
    length2_[i] = ops::real_inner(x_.at[i], x_.at[i]);
  }

  /// The tangent is ρ t, where ρ ≤ 1 is the ratio of the units. Nothing is divided by ρ, so it may underflow,
  /// and then this is a step of Gram and Schmidt.
  constexpr void rotate(std::size_t p, std::size_t q, const Number& overlap) {
    const Real ratio = unit_[q] / unit_[p];
    const Real gap = (length2_[p] - ratio * ratio * length2_[q]) * half<Real>;
    const Number t = overlap / far_root(gap, abs2(overlap * ratio));
    const Real c = 1 / sqrt(1 + abs2(t * ratio));
    const Number into_p = t * (c * ratio * ratio), into_q = conj(t) * c;
    for (std::size_t j = 0; j < N; ++j) {
      const Number first = x_.at[p][j], second = x_.at[q][j];
      x_.at[p][j] = c * first + into_p * second;
      x_.at[q][j] = c * second - into_q * first;
    }
    for (const std::size_t i : {p, q}) {
      length2_[i] = ops::real_inner(x_.at[i], x_.at[i]);
      if (outside(length2_[i], two_to<Real, -8>, two_to<Real, 12>)) rescale(i);
    }
    if constexpr (WithVectors)
      rotation<Number>{c, t * (c * ratio)}.template apply_to_rows<N>(work_.left.at[p], work_.left.at[q]);
  }

  /// The rows are the right vectors, but for their lengths. Reflections normalise them, and replace those
  /// that are zero, which must therefore come last.
  constexpr void finish() {
    Real keys[N] = {};
    for (std::size_t i = 0; i < N; ++i) keys[i] = -sqrt(length2_[i]) * unit_[i];
    const permutation<N> order = ascending_order<N>(keys);
    for (std::size_t i = 0; i < N; ++i) work_.values[i] = -keys[i];
    if constexpr (WithVectors) {
      for (std::size_t i = 0; i < N; ++i) ops::copy(work_.right.at[i], x_.at[order[i]]);
      const row_qr<Number, N, N, pivoting::none> factors(work_.right, x_);
      for (std::size_t i = 0; i < N; ++i) keys[i] = copysign(Real(1), real(x_.at[i][i]));
      for (std::size_t i = 0; i < N; ++i) {
        clear(x_.at[order[i]]);
        x_.at[order[i]][i] = from_real<Number>(keys[i]);
      }
      factors.lengthen(x_, work_.right);
      restore_lengths(work_.left);
    }
  }
};

template <>
struct singular_solver<method::jacobi> : singular_solver_defaults {
  static constexpr bool relative = true;

  template <class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run(const method::jacobi& options,
                               singular_workspace<Number, N, WithVectors>& work) {
    return one_sided_jacobi(work).run(options.max_iterations);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
