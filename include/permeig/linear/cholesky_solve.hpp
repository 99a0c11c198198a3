// Linear systems with a positive definite matrix.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/factor/triangular.hpp>
#include <permeig/matrix/vec.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// X ← R⁻¹R⁻ᴴX, where `r(i, j)` is an entry of R.
template <class Value, std::size_t N, std::size_t K, class Entry>
PERMEIG_INLINE constexpr bool substitute_twice(Entry r, block<Value, N, K>& x) {
  return substitute<triangle::lower, pivots::given>([r](auto i, auto j) { return conj(r(j, i)); }, x) &&
         substitute<triangle::upper, pivots::given>(r, x);
}

/// False if plain numbers cannot vouch for the answer.
template <class T, std::size_t N, std::size_t K>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool substitute_plainly(const matrix<T, N>& factor,
                                                               const matrix<T, N, K>& b,
                                                               matrix<T, N, K>& out) {
  block<number_t<T>, N> r;
  block<number_t<T>, N, K> x;
  if (!read_if_moderate(factor, r) || !read_if_moderate(b, x)) return false;
  for (std::size_t i = 0; i < N; ++i)
    if (real(r.at[i][i]) <= 0 || imag(r.at[i][i]) != 0) return false;
  if (!substitute_twice([&r](auto i, auto j) { return r.at[i][j]; }, x)) return false;
  write_rows(x, out);
  return true;
}

template <class T, std::size_t N, std::size_t K>
PERMEIG_NOINLINE constexpr status substitute_in_any_units(const matrix<T, N>& factor,
                                                          const matrix<T, N, K>& b, matrix<T, N, K>& out) {
  using Value = unbounded<number_t<T>>;
  if (!all_finite(factor.entries) || !all_finite(b.entries)) return status::not_finite;
  for (const T& pivot : diagonal(factor))
    if (real(load(pivot)) <= 0) return status::not_positive_definite;
  const auto r = [entries = factor.data()](std::size_t i, std::size_t j) {
    const number_t<T> entry = load(entries[i * N + j]);
    return Value(i == j ? from_real<number_t<T>>(real(entry)) : entry);
  };
  for (std::size_t k = 0; k < K; ++k) {
    block<Value, N, 1> x;
    for (std::size_t i = 0; i < N; ++i) x.at[i][0] = Value(load(b(i, k)));
    substitute_twice(r, x);
    for (std::size_t i = 0; i < N; ++i)
      if (!store_if_finite(x.at[i][0], out(i, k))) return status::overflow;
  }
  return status::ok;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Solves A X = B from `cholesky(a)`, whose failure it passes on.
template <scalar T, std::size_t N, std::size_t K>
constexpr checked<matrix<T, N, K>> cholesky_solve(const cholesky_result<T, N>& factor,
                                                  const matrix<T, N, K>& b) {
  return detail::checked_matrix<matrix<T, N, K>>([&](matrix<T, N, K>& x) {
    if (factor.status != status::ok) return factor.status;
    return detail::substitute_plainly(factor.r, b, x) ? status::ok
                                                      : detail::substitute_in_any_units(factor.r, b, x);
  });
}

template <scalar T, std::size_t N, detail::vector_of<T, N> Right = std::array<T, N>>
constexpr checked<detail::vector_like<Right, T, N>> cholesky_solve(const cholesky_result<T, N>& factor,
                                                                   const Right& b) {
  const auto result = cholesky_solve(factor, detail::as_column(b));
  return {result.value.entries, result.status};
}

/// Factors positive definite A and solves A X = B, for B a vector or a matrix.
template <scalar T, std::size_t N, std::size_t C, class Right = std::array<T, N>>
  requires requires(cholesky_result<T, N> factor, Right b) { cholesky_solve(factor, b); }
constexpr checked<Right> cholesky_solve(const matrix<T, N, C>& a, const Right& b) {
  return cholesky_solve(cholesky(a), b);
}

template <scalar T, std::size_t N>
void cholesky_solve(const cholesky_result<T, N>&, detail::wrong_right_side<T, N>);
template <scalar T, std::size_t N, std::size_t C>
void cholesky_solve(const matrix<T, N, C>&, detail::wrong_right_side<T, N>);

}  // namespace PERMEIG_BUILD
}  // namespace permeig
