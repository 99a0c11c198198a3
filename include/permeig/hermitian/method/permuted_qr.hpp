// The paper's iteration, made into a complete solver.
#pragma once

#include <permeig/factor/qr_step.hpp>
#include <permeig/hermitian/solver.hpp>
#include <permeig/kernel/rotation.hpp>
#include <permeig/permute/ordering.hpp>

namespace permeig {

namespace method {

/// Krishnamoorthy's QR algorithm with permutations on the dense matrix, with a shift and deflation.
/// The ordering sees the scaled and shifted matrix, with zeros in the rows that have converged.
template <std::copy_constructible Ordering = ordering::column_t>
struct permuted_qr {
  Ordering ordering{};
  unsigned max_iterations = default_cap;  ///< QR steps in all. About 2 N are usual.
};

template <class Ordering>
PERMEIG_GUIDE permuted_qr(Ordering) -> permuted_qr<Ordering>;
template <class Ordering>
PERMEIG_GUIDE permuted_qr(Ordering, unsigned) -> permuted_qr<Ordering>;
PERMEIG_GUIDE permuted_qr() -> permuted_qr<>;

}  // namespace method

namespace detail::inline PERMEIG_BUILD {

/// Wilkinson's shift for a dense n × n matrix whose last column is (b, δ). Reduced to
/// tridiagonal form from the bottom, the matrix would end in [α, ‖b‖; ‖b‖, δ], where α = bᴴA b / ‖b‖².
template <class Number, std::size_t N>
constexpr real_t<Number> dense_wilkinson_shift(const block<Number, N>& a, std::size_t n) {
  using Real = real_t<Number>;
  const Number* const b_adjoint = a[n - 1];
  const row<Number, N> product = rows<Number, N>::combine(b_adjoint, a, 0, n - 1, 0, n);
  Real form = 0;
  Real b2 = 0;
  for (std::size_t j = 0; j + 1 < n; ++j) {
    form += real_dot(b_adjoint[j], product.at[j]);
    b2 += abs2(b_adjoint[j]);
  }
  const Real last = real(b_adjoint[n - 1]);
  return last - b2 / far_root((form / b2 - last) * half<Real>, b2);
}

/// How far the row that is converging has come, which decides what a step may do.
enum class row_stage {
  unsorted,  ///< Before the first step on a graded matrix. A shift could be of the size of the largest
             ///< eigenvalue, and wipe out the small ones.
  fresh,     ///< It has had no step.
  free,      ///< The ordering may still displace it.
  held,  ///< An ordering could do that for ever, so now it stays last, and Wilkinson's shift is certain to
         ///< converge.
  lingering,  ///< Likewise, and it need only become small beside ‖A‖.
};

template <class Ordering>
struct solver<method::permuted_qr<Ordering>> : solver_defaults {
  template <class T, std::size_t N>
  static constexpr bool accepts = ordering_for<Ordering, T, N>;

  static constexpr bool is_built_in =
      std::same_as<Ordering, ordering::column_t> || std::same_as<Ordering, ordering::diagonal_t>;

  static constexpr bool needs_spare = true;

  template <class T, class Number, std::size_t N, bool WithVectors, class Spare>
  static constexpr outcome run(const method::permuted_qr<Ordering>& options,
                               workspace<Number, N, WithVectors>& work, Spare& spare) {
    block<Number, N>& a = work.a;
    work.start_basis();
    const bool graded = column_keys(a).graded();

    outcome ended;
    std::size_t n = N;
    unsigned steps_on_row = 0;
    while (n > 1) {
      const row_stage stage =
          graded && ended.iterations == 0 ? row_stage::unsorted : stage_after(steps_on_row);
      if (last_row_has_converged(a, n, stage)) {
        deflate(work, --n);
        steps_on_row = 0;
        continue;
      }
      if (ended.iterations == step_cap(options.max_iterations, N)) {
        ended.status = status::not_converged;
        break;
      }
      ++ended.iterations;
      if (n == 2) {
        solve_last_pair(work);
        continue;
      }
      ++steps_on_row;

      // The paper's step, on A − shift · I.
      const real_t<T> shift = stage == row_stage::unsorted ? 0 : dense_wilkinson_shift(a, n);
      add_to_diagonal(a, -shift, n);
      permutation<N> order;
      if (!choose_order<T>(options.ordering, a, n, stage, order))
        return {ended.iterations, status::invalid_argument};
      permuted_qr_step<WithVectors, signs::any>(a, work.basis, spare, order, n);
      add_to_diagonal(a, shift, n);
    }
    for (std::size_t i = 0; i < n; ++i) work.values[i] = real(a[i][i]);
    work.restore_lengths();
    return ended;
  }

 private:
  /// Every step adds rounding errors, so an ordering that we do not know gets fewer free ones.
  static constexpr row_stage stage_after(unsigned steps) {
    if (steps == 0) return row_stage::fresh;
    if (steps < (is_built_in ? 3 : 1)) return row_stage::free;
    return steps < 12 ? row_stage::held : row_stage::lingering;
  }

  template <class Number, std::size_t N, bool WithVectors>
  static constexpr void deflate(workspace<Number, N, WithVectors>& work, std::size_t last) {
    work.values[last] = real(work.a[last][last]);
    for (std::size_t j = 0; j <= last; ++j) work.a.at[last][j] = work.a.at[j][last] = {};
  }

  /// False if the ordering gives no permutation.
  template <class T, class Number, std::size_t N>
  static constexpr bool choose_order(const Ordering& ordering, const block<Number, N>& a, std::size_t n,
                                     row_stage stage, permutation<N>& order) {
    const std::size_t movable = stage < row_stage::held ? n : n - 1;
    if constexpr (is_built_in) {
      order = built_in_order(a, n, movable, stage);
    } else {
      const permutation<N> chosen = ask<T>(ordering, a, n);
      if (!is_valid(chosen)) return false;
      order = restricted(chosen, movable);
    }
    return true;
  }

  /// Each entry is judged beside its own two diagonal entries, so that small eigenvalues keep their digits.
  /// Once the row has had a step, it is allowed the ulp of the last one that a shift cannot resolve.
  template <class Number, std::size_t N>
  static constexpr bool last_row_has_converged(const block<Number, N>& a, std::size_t n, row_stage stage) {
    using Real = real_t<Number>;
    constexpr Real epsilon2 = abs2(epsilon<Real>);
    const Real floor = stage < row_stage::lingering ? drop_below<Real> : epsilon2 / (4 * N);
    const Real last = abs(real(a.at[n - 1][n - 1]));
    const Real resolved = stage > row_stage::fresh ? last : 0;
    Real excess = 0;
    for (std::size_t j = 0; j + 1 < n; ++j)
      excess = max(excess, abs2(a.at[n - 1][j]) - epsilon2 * last * max(resolved, abs(real(a.at[j][j]))));
    return excess <= floor;
  }

  /// The matrix is already scaled and finite, so the built-in orderings need no copy of it. While it is
  /// `unsorted`, a covariance's columns are as long as their correlations with its largest variable happen to
  /// make them. Only the diagonal shows its grading, so CO goes by that there.
  template <class Number, std::size_t N>
  static constexpr permutation<N> built_in_order(const block<Number, N>& a, std::size_t n,
                                                 std::size_t movable, row_stage stage) {
    bool by_diagonal = std::same_as<Ordering, ordering::diagonal_t>;
    if (stage == row_stage::unsorted && !by_diagonal) {
      by_diagonal = true;
      for (std::size_t i = 0; i < n; ++i) by_diagonal = by_diagonal && real(a.at[i][i]) > 0;
    }
    column_keys keys(a, by_diagonal ? 0 : n);
    for (std::size_t i = 0; by_diagonal && i < n; ++i) keys.at[i] = -abs(real(a.at[i][i]));
    if (movable < n) keys.at[movable] = 0;  // No key is greater, so it stays last, like the converged rows.

    // Most steps find the order that the last one left, and sorting would take a sixth of their time.
    unsigned descents = 0;
    for (std::size_t i = 1; i < N; ++i) descents += keys.at[i] < keys.at[i - 1];
    return descents == 0 ? permutation<N>{} : ascending_order<N>(keys.at);
  }

  template <class T, class Number, std::size_t N>
  static constexpr permutation<N> ask(const Ordering& order, const block<Number, N>& a, std::size_t n) {
    matrix<T, N> view;
    T* const entries = view.data();
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < n; ++j) entries[i * N + j] = store<T>(a.at[i][j]);
    return order(std::as_const(view));
  }

  /// The order that `p` gives the first n indices. The others stay where they are.
  template <std::size_t N>
  static constexpr permutation<N> restricted(const permutation<N>& p, std::size_t n) {
    permutation<N> kept;
    std::size_t place = 0;
    for (const std::uint8_t index : p.indices)
      if (index < n) kept.indices[place++] = index;
    return kept;
  }

  /// For n = 2 the shift is an eigenvalue, and the step is a single rotation.
  template <class Number, std::size_t N, bool WithVectors>
  static constexpr void solve_last_pair(workspace<Number, N, WithVectors>& work) {
    if constexpr (N > 1) {
      block<Number, N>& a = work.a;
      const auto g = diagonalizing_rotation(real(a[0][0] - a[1][1]) / 2, a[0][1]);
      a[0][0] = a[0][0] + g.shift;
      a[1][1] = a[1][1] - g.shift;
      a[0][1] = a[1][0] = {};
      if constexpr (WithVectors) g.template apply_to_rows<N>(work.basis[0], work.basis[1]);
    }
  }
};

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
