// Square systems and inverses, in any units.
//
// For A = D₁ C D₂ with any diagonal D₁ and D₂, errors are about ε · cond(C) in C's units. Each call first
// tries plain elimination, and keeps its answer if a test that does not depend on units vouches for it. Only
// the rest pays for unbounded numbers and pivots in units of its own, and only there is `singular` decided.
#pragma once

#include <permeig/linear/sensitivity.hpp>
#include <permeig/matrix/vec.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Whether |B − A X| ≤ τ |A| |X| for a τ of the order of rounding, and so whether each column of X is exact
/// for a matrix within that fraction of A in every entry (Oettli and Prager).
template <class T, std::size_t N, std::size_t K, class Number>
PERMEIG_INLINE constexpr bool leaves_only_rounding(const matrix<T, N>& a, const block<Number, N, K>& x,
                                                   const block<Number, N, K>& b) {
  using Real = real_t<T>;
  constexpr Real tolerance = (N + 6) * epsilon<Real> / 2;
  block<Real, N, K> x_size;
  for (std::size_t i = 0; i < N; ++i) whole_rows<Number, K>::magnitudes(x_size.at[i], x.at[i]);
  Number column[N];  // A single column is quicker as a row.
  Real column_size[N];
  for (std::size_t i = 0; i < N; ++i) {
    column[i] = x.at[i][0];
    column_size[i] = x_size.at[i][0];
  }
  for (std::size_t i = 0; i < N; ++i) {
    row<Number, N> factors;
    row<Real, N> sizes;
    whole_rows<Number, N>::read(factors.at, a, i);
    whole_rows<Number, N>::magnitudes(sizes.at, factors.at);
    if constexpr (K == 1) {
      if (largest_part(b.at[i][0] - row_product<N>(factors.at, column)) >
          tolerance * row_product<N>(sizes.at, column_size))
        return false;
    } else if (!whole_rows<Number, K>::agree(b.at[i], rows<Number, K>::combine(factors.at, x, 0, N).at,
                                             tolerance, rows<Real, K>::combine(sizes.at, x_size, 0, N).at)) {
      return false;
    }
  }
  return true;
}

template <class Number, std::size_t N>
PERMEIG_NOINLINE constexpr bool inverse_shows_regular(const lu<Number, N>& f) {
  block<Number, N> inverse;
  return invert(f, inverse) && sensitivity_of(f, inverse) < clearly_regular<real_t<Number>>;
}

template <class T, std::size_t N, std::size_t K>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool solve_plainly(const matrix<T, N>& a, const matrix<T, N, K>& b,
                                                          matrix<T, N, K>& out) {
  lu<number_t<T>, N> f;
  block<number_t<T>, N, K> right, x;
  if (!read_if_moderate(b, right) || !f.factor(a) || !f.solve(right, x) || !leaves_only_rounding(a, x, right))
    return false;
  write_rows(x, out);
  return evidently_below(f, clearly_regular<real_t<T>>) || inverse_shows_regular(f);
}

template <class T, std::size_t N>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool invert_plainly(const matrix<T, N>& a, matrix<T, N>& out) {
  lu<number_t<T>, N> f;
  block<number_t<T>, N> identity, x;
  set_identity(identity);
  if (!f.factor(a) || !f.solve(identity, x) || !leaves_only_rounding(a, x, identity)) return false;
  write_rows(x, out);
  return sensitivity_of(f, x) < clearly_regular<real_t<T>>;
}

template <class T, std::size_t N, std::size_t K>
PERMEIG_NOINLINE constexpr status solve_in_any_units(const matrix<T, N>& a, const matrix<T, N, K>& b,
                                                     matrix<T, N, K>& out) {
  if (!all_finite(a.entries) || !all_finite(b.entries)) return status::not_finite;
  unbounded_lu<number_t<T>, N> f;
  if (!f.factor(a) || is_singular(f)) return status::singular;
  for (std::size_t k = 0; k < K; ++k) {
    unbounded<number_t<T>> x[N] = {};
    for (std::size_t i = 0; i < N; ++i) x[i] = unbounded(load(b.data()[i * K + k]));
    f.solve(x);
    for (std::size_t i = 0; i < N; ++i)
      if (!store_if_finite(x[i], out.data()[i * K + k])) return status::overflow;
  }
  return status::ok;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Solves A X = B for any square A. It is `singular` if rounding could change det A by a quarter of itself,
/// which does not depend on the units of the rows and columns.
template <scalar T, std::size_t N, std::size_t C, std::size_t K>
constexpr checked<matrix<T, N, K>> solve(const matrix<T, N, C>& a, const matrix<T, N, K>& b) {
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<matrix<T, N, K>>([&](matrix<T, N, K>& x) {
    return detail::solve_plainly(a, b, x) ? status::ok : detail::solve_in_any_units(a, b, x);
  });
}

template <scalar T, std::size_t N, std::size_t C, detail::vector_of<T, N> Right = std::array<T, N>>
constexpr checked<detail::vector_like<Right, T, N>> solve(const matrix<T, N, C>& a, const Right& b) {
  const auto result = permeig::solve(a, detail::as_column(b));
  return {result.value.entries, result.status};
}

template <scalar T, std::size_t N, std::size_t C>
void solve(const matrix<T, N, C>&, detail::wrong_right_side<T, N>);

/// A⁻¹, which is exactly Hermitian if A is.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> inverse(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<matrix<T, N>>([&](matrix<T, N>& x) {
    const status verdict = detail::invert_plainly(a, x)
                               ? status::ok
                               : detail::solve_in_any_units(a, matrix<T, N>::identity(), x);
    // All columns belong to one A + E, so the mean of the triangles stays definite where either alone does
    // not.
    if (verdict == status::ok && detail::is_exactly_hermitian(a)) x = hermitian_part(x);
    return verdict;
  });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
