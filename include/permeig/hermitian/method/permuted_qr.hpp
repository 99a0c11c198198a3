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
  const row<Number, N> product = rows<Number, N>::combine(b_adjoint, a, 0, n - 1, 0, n - 1);
  Real form = 0;
  Real b2 = 0;
  for (std::size_t j = 0; j + 1 < n; ++j) {
    form += real_dot(b_adjoint[j], product.at[j]);
    b2 += abs2(b_adjoint[j]);
  }
  const Real last = real(b_adjoint[n - 1]);
  return last - b2 / far_root((form / b2 - last) * half<Real>, b2);
}

template <class Ordering>
struct solver<method::permuted_qr<Ordering>> : solver_defaults {
  template <class T, std::size_t N>
  static constexpr bool accepts = ordering_for<Ordering, T, N>;

  static constexpr bool is_built_in =
      std::same_as<Ordering, ordering::column_t> || std::same_as<Ordering, ordering::diagonal_t>;

  /// An ordering could displace the converging row for ever. After this many steps without a deflation
  /// that row stays last, and then Wilkinson's shift is certain to converge. Every step adds rounding errors,
  /// so an ordering that we do not know gets fewer.
  static constexpr unsigned free_steps = is_built_in ? 3 : 1;

  static constexpr bool needs_spare = true;

  template <class T, class Number, std::size_t N, bool WithVectors, class Spare>
  static constexpr outcome run(const method::permuted_qr<Ordering>& options,
                               workspace<Number, N, WithVectors>& work, Spare& spare) {
    block<Number, N>& a = work.a;
    work.start_basis();
    // Until a step has sorted a graded matrix, the shift could be of the size of its largest eigenvalue, and
    // adding that would wipe out the small ones.
    const bool graded = column_keys(a).graded();

    outcome ended;
    unsigned stalled = 0;
    std::size_t n = N;
    while (n > 1) {
      if (last_row_has_converged(a, n, stalled)) {
        --n;
        work.values[n] = real(a[n][n]);
        for (std::size_t j = 0; j <= n; ++j) a.at[n][j] = a.at[j][n] = {};
        stalled = 0;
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
      const bool opening = graded && ended.iterations == 1;
      const real_t<T> shift = opening ? 0 : dense_wilkinson_shift(a, n);
      add_to_diagonal(a, -shift, n);
      const std::size_t movable = stalled++ < free_steps ? n : n - 1;
      permutation<N> chosen;
      if constexpr (is_built_in) {
        chosen = built_in_order(a, n, movable, opening);
      } else {
        chosen = ask<T>(options.ordering, a, n);
        if (!is_valid(chosen)) return {ended.iterations, status::invalid_argument};
        chosen = restricted(chosen, movable);
      }
      permuted_qr_step<WithVectors, signs::any>(a, work.basis, spare, chosen, n);
      add_to_diagonal(a, shift, n);
    }
    for (std::size_t i = 0; i < n; ++i) work.values[i] = real(a[i][i]);
    work.restore_lengths();
    return ended;
  }

 private:
  /// Each entry is judged beside its own two diagonal entries, so that small eigenvalues keep their digits.
  /// Once the row has had a step, it is allowed the ulp of the last one that a shift cannot resolve. A row
  /// that lingers need only be small beside ‖A‖.
  template <class Number, std::size_t N>
  static constexpr bool last_row_has_converged(const block<Number, N>& a, std::size_t n, unsigned stalled) {
    using Real = real_t<Number>;
    constexpr Real epsilon2 = abs2(epsilon<Real>);
    const Real floor = stalled < 12 ? drop_below<Real> : epsilon2 / (4 * N);
    const Real last = abs(real(a.at[n - 1][n - 1]));
    const Real resolved = stalled > 0 ? last : 0;
    Real excess = 0;
    for (std::size_t j = 0; j + 1 < n; ++j)
      excess = max(excess, abs2(a.at[n - 1][j]) - epsilon2 * last * max(resolved, abs(real(a.at[j][j]))));
    return excess <= floor;
  }

  /// The matrix is already scaled and finite, so the built-in orderings need no copy of it. Until the opening
  /// step, a covariance's columns are as long as their correlations with its largest variable happen to make
  /// them. Only the diagonal shows its grading, so CO goes by that there.
  template <class Number, std::size_t N>
  static constexpr permutation<N> built_in_order(const block<Number, N>& a, std::size_t n,
                                                 std::size_t movable, bool opening) {
    bool by_diagonal = std::same_as<Ordering, ordering::diagonal_t>;
    if (opening && !by_diagonal) {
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
