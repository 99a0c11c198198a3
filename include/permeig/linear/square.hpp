// Square systems, inverses and determinants, in any units.
//
// For A = D₁ C D₂ with any diagonal D₁ and D₂, errors are about ε · cond(C) in C's units. Each call first
// tries plain elimination, and keeps its answer if a test that does not depend on units vouches for it. Only
// the rest pays for unbounded numbers and pivots on a transversal, and only there is `singular` decided.
#pragma once

#include <permeig/kernel/equilibrate.hpp>
#include <permeig/linear/sensitivity.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/failure.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Plain elimination vouches only for matrices so far from singular that other pivots would agree.
template <class Real>
inline constexpr Real clearly_regular = singular_sensitivity<Real> / 64;

/// Whether |b − A x| ≤ τ |A| |x| for a τ of the order of rounding, and so whether x is exact for a matrix
/// within that fraction of A in every entry (Oettli and Prager).
template <class T, std::size_t N>
constexpr bool leaves_only_rounding(const matrix<T, N>& a, const number_t<T>* x, const number_t<T>* b) {
  constexpr real_t<T> tolerance = (N + 6) * epsilon<real_t<T>> / 2;
  const T* entry = a.data();
  for (std::size_t i = 0; i < N; ++i) {
    number_t<T> residual = b[i];
    real_t<T> size = 0;
    for (std::size_t j = 0; j < N; ++j) {
      const number_t<T> term = load(*entry++) * x[j];
      residual = residual - term;
      size += largest_part(term);
    }
    if (largest_part(residual) > tolerance * size) return false;
  }
  return true;
}

/// Solves for each column of B. False if plain numbers cannot vouch for one, or if one does not fit.
template <class Value, class T, std::size_t N, std::size_t K>
constexpr bool solve_columns(const lu<Value, N>& f, const matrix<T, N>& a, const matrix<T, N, K>& b,
                             matrix<T, N, K>& out) {
  for (std::size_t k = 0; k < K; ++k) {
    Value x[N] = {};
    Value right[N] = {};
    for (std::size_t i = 0; i < N; ++i)
      if (!moderate(x[i] = right[i] = Value(load(b.data()[i * K + k])))) return false;
    if (!f.solve(x)) return false;
    if constexpr (std::same_as<Value, number_t<T>>)
      if (!leaves_only_rounding(a, x, right)) return false;
    for (std::size_t i = 0; i < N; ++i)
      if (!store_if_finite(x[i], out.data()[i * K + k])) return false;
  }
  return true;
}

template <class T, std::size_t N, std::size_t K>
constexpr bool solve_plainly(const matrix<T, N>& a, const matrix<T, N, K>& b, matrix<T, N, K>& x) {
  constexpr real_t<T> limit = clearly_regular<real_t<T>>;
  lu<number_t<T>, N> f;
  if (!f.factor(a)) return false;
  if (!evidently_below(f, limit))
    if (const auto s = sensitivity_of(f, a); !s.known || s.of_factors >= limit) return false;
  return solve_columns(f, a, b, x);
}

template <class T, std::size_t N, std::size_t K>
constexpr status solve_in_any_units(const matrix<T, N>& a, const matrix<T, N, K>& b, matrix<T, N, K>& x) {
  constexpr unbounded limit(singular_sensitivity<real_t<T>>);
  lu<unbounded<number_t<T>>, N> f;
  if (!f.factor(a) || !(sensitivity_of(f, a).of_factors < limit)) return status::singular;
  return solve_columns(f, a, b, x) ? status::ok : status::overflow;
}

template <class Number, class Value, std::size_t N>
constexpr unbounded<Number> product_of_pivots(const lu<Value, N>& f) {
  unbounded<Number> product(from_real<Number>(f.odd ? -1 : 1));
  for (std::size_t k = 0; k < N; ++k) product = product * unbounded<Number>(f.at[k][k]);
  return product;
}

/// Plain elimination is kept if its pivots cost the determinant little beyond its own sensitivity.
template <class T, std::size_t N>
constexpr unbounded<number_t<T>> unbounded_determinant(const matrix<T, N>& a) {
  using Number = number_t<T>;
  constexpr real_t<T> growth = 2 * N;
  if (lu<Number, N> f; f.factor(a)) {
    if (evidently_below(f, growth * N)) return product_of_pivots<Number>(f);
    const auto s = sensitivity_of(f, a);
    if (s.known && s.of_factors < min(growth * s.of_entries, clearly_regular<real_t<T>>))
      return product_of_pivots<Number>(f);
  }
  lu<unbounded<Number>, N> f;
  return f.factor(a) ? product_of_pivots<Number>(f) : unbounded<Number>{};
}

template <class T, std::size_t N>
constexpr bool is_exactly_hermitian(const matrix<T, N>& a) {
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j <= i; ++j) {
      const number_t<T> upper = load(a(j, i)), lower = load(a(i, j));
      if (real(upper) != real(lower) || imag(upper) != -imag(lower)) return false;
    }
  return true;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Solves A X = B for any square A. It is `singular` if rounding could change det A by a quarter of itself,
/// which does not depend on the units of the rows and columns.
template <scalar T, std::size_t N, std::size_t C, std::size_t K>
constexpr checked<matrix<T, N, K>> solve(const matrix<T, N, C>& a, const matrix<T, N, K>& b) {
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<matrix<T, N, K>>([&](matrix<T, N, K>& x) {
    if (!detail::all_finite(a.entries) || !detail::all_finite(b.entries)) return status::not_finite;
    return detail::solve_plainly(a, b, x) ? status::ok : detail::solve_in_any_units(a, b, x);
  });
}

template <scalar T, std::size_t N, std::size_t C>
constexpr checked<std::array<T, N>> solve(const matrix<T, N, C>& a, const std::array<T, N>& b) {
  const auto result = permeig::solve(a, detail::as_column(b));
  return {result.value.entries, result.status};
}

/// A⁻¹, which is exactly Hermitian if A is.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> inverse(const matrix<T, N, C>& a) {
  checked<matrix<T, N>> x = permeig::solve(a, matrix<T, N>::identity());
  // All columns belong to one A + E, so the mean of the triangles stays definite where either alone does not.
  if (x.status == status::ok && detail::is_exactly_hermitian(a))
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = i; j < N; ++j) {
        const auto mean = detail::hermitian_entry(x.value, i, j);
        x.value(j, i) = detail::store<T>(detail::conj(mean) + detail::number_t<T>{});
        x.value(i, j) = detail::store<T>(mean);
      }
  return x;
}

/// det A, for any square A. A singular matrix is no error: it gives zero, or rounding noise.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<T> determinant(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  if (!detail::all_finite(a.entries)) return {detail::nan_of<T>(), status::not_finite};
  checked<T> result{};
  if (detail::store_if_finite(detail::unbounded_determinant(a), result.value)) return result;
  return {detail::nan_of<T>(), status::overflow};
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
