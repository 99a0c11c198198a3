// Square systems and inverses, in any units.
//
// For A = D₁ C D₂ with any diagonal D₁ and D₂, errors are about ε · cond(C) in C's units. Each call first
// tries plain elimination, and keeps its answer if a test that does not depend on units vouches for it. Only
// the rest pays for unbounded numbers and pivots in units of its own, and only there is `singular` decided.
#pragma once

#include <permeig/linear/cofactors.hpp>
#include <permeig/matrix/vec.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Whether |B − A X| ≤ τ |A| |X| for a τ of the order of rounding, and so whether each column of X is exact
/// for a matrix within that fraction of A in every entry (Oettli and Prager). A bound so small that underflow
/// could hide a residual does not count.
template <class T, std::size_t N, std::size_t K, class Number>
PERMEIG_FLATTEN PERMEIG_INLINE constexpr bool leaves_only_rounding(const matrix<T, N>& a,
                                                                   const block<Number, N, K>& x,
                                                                   const block<Number, N, K>& b) {
  using Real = real_t<T>;
  constexpr Real tolerance = (N + 6) * epsilon<Real> / 2;
  constexpr bool unroll = unrolled<Number, N>;
  const block<Real, N, K> x_size = rows<Number, K>::magnitudes(x);
  [[maybe_unused]] T column[N];  // A single column is quicker as a row.
  for_range<unroll>(0, K == 1 ? N : 0, [&](std::size_t j) { column[j] = store<T>(x.at[j][0]); });
  return every_step < Number, N,
         unroll && K == 1 > ([&](std::size_t i) PERMEIG_INLINE {
                          const T* const own = a.data() + i * N;
                          row<Number, K> image;
                          row<Real, K> bound;
                          if constexpr (K == 1) {
                            image.at[0] = row_product<N>(own, column);
                            bound.at[0] = real(row_product<N, terms::magnitudes>(own, column));
                          } else {
                            Number factors[N];
                            Real sizes[N];
                            for_range<unroll>(0, N, [&](std::size_t j) {
                              sizes[j] = largest_part(factors[j] = load(own[j]));
                            });
                            image = rows<Number, K, unroll>::combine(factors, x, 0, N);
                            bound = rows<Real, K, unroll>::combine(sizes, x_size, 0, N);
                          }
                          return rows<Real, K>::template all_within<range<Real>::negligible - 8,
                                                                    range<Real>::highest>(&bound.at) &&
                                 rows<Number, K>::agree(b.at[i], image.at, tolerance, bound.at);
                        });
}

template <class Number, std::size_t N>
PERMEIG_NOINLINE constexpr bool inverse_shows_regular(const lu<Number, N>& f) {
  block<Number, N> inverse;
  return invert(f, inverse) && sensitivity_of(f, inverse) < clearly_regular<real_t<Number>>;
}

template <std::size_t K, class T, std::size_t N>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool solve_plainly(const matrix<T, N>& a, const T* b, T* out) {
  lu<number_t<T>, N> f;
  block<number_t<T>, N, K> right, x;
  if (!read_right_side(b, right) || !f.factor(a) || !f.solve(right, x) || !leaves_only_rounding(a, x, right))
    return false;
  rows<number_t<T>, K>::template write<N>(x, out);
  return is_evidently_regular(f) || inverse_shows_regular(f);
}

template <class T, std::size_t N>
PERMEIG_FLATTEN_WITH_VECTORS PERMEIG_NOINLINE constexpr bool invert_plainly(const matrix<T, N>& a,
                                                                            matrix<T, N>& out) {
  lu<number_t<T>, N> f;
  block<number_t<T>, N> identity, x;
  set_identity(identity);
  if (!f.factor(a) || !f.solve(identity, x) || !leaves_only_rounding(a, x, identity)) return false;
  rows<number_t<T>, N>::template write<N>(x, out.data());
  // In vector registers the sensitivity itself costs no more than its bound.
  return (!vectorised<number_t<T>, N> && is_evidently_regular(f)) ||
         sensitivity_of(f, x) < clearly_regular<real_t<T>>;
}

template <std::size_t K, class T, std::size_t N>
PERMEIG_NOINLINE constexpr status solve_in_any_units(const matrix<T, N>& a, const T* b, T* out) {
  if (!all_finite(a.entries) || !is_finite(largest_part(b, N * K))) return status::not_finite;
  unbounded_lu<number_t<T>, N> f;
  if (!f.factor(a) || is_singular(f)) return status::singular;
  return solve_each_column<N, K>(b, out, [&f](auto& x) { f.solve(x); });
}

template <class Result, std::size_t K, class T, std::size_t N>
constexpr checked<Result> solve_square(const matrix<T, N>& a, const T* b) {
  return checked_matrix<Result>([&](Result& x) {
    return solve_plainly<K>(a, b, x.data()) ? status::ok : solve_in_any_units<K>(a, b, x.data());
  });
}

template <class T, std::size_t N>
constexpr status invert_square(const matrix<T, N>& a, matrix<T, N>& x) {
  if constexpr (2 <= N && N <= 4)
    if (suits_cofactors(a) && invert_by_cofactors(a, x)) return status::ok;
  if (invert_plainly(a, x)) return status::ok;
  x = matrix<T, N>::identity();
  return solve_in_any_units<N>(a, x.data(), x.data());
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Solves A X = B for any square A. It is `singular` if rounding could change det A by a quarter of itself,
/// which does not depend on the units of the rows and columns.
template <scalar T, std::size_t N, std::size_t C, std::size_t K>
constexpr checked<matrix<T, N, K>> solve(const matrix<T, N, C>& a, const matrix<T, N, K>& b) {
  static_assert(detail::square<N, C>());
  return detail::solve_square<matrix<T, N, K>, K>(a, b.data());
}

template <scalar T, std::size_t N, std::size_t C, detail::vector_of<T, N> Right = std::array<T, N>>
constexpr checked<detail::vector_like<Right, T, N>> solve(const matrix<T, N, C>& a, const Right& b) {
  static_assert(detail::square<N, C>());
  return detail::solve_square<detail::vector_like<Right, T, N>, 1>(a, b.data());
}

template <scalar T, std::size_t N, std::size_t C>
void solve(const matrix<T, N, C>&, detail::wrong_right_side<T, N>);

/// A⁻¹, which is exactly Hermitian if A is.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> inverse(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<matrix<T, N>>([&](matrix<T, N>& x) {
    const status verdict = detail::invert_square(a, x);
    // All columns belong to one A + E, so the mean of the triangles stays definite where either alone does
    // not.
    if (verdict == status::ok && detail::is_exactly_hermitian(a)) x = hermitian_part(x);
    return verdict;
  });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
