// Linear systems with a positive definite matrix.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/factor/triangular.hpp>
#include <permeig/matrix/algebra.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Solves RᴴR X = B in plain or unbounded numbers. False if they cannot hold it, or if X does not fit.
template <class Value, class T, std::size_t N, std::size_t K>
constexpr bool substitute_twice(const matrix<T, N>& r, const matrix<T, N, K>& b, matrix<T, N, K>& out) {
  Value both[N][N] = {};  // Rᴴ and R, which share their diagonal.
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = i; j < N; ++j) {
      const number_t<T> entry = i == j ? from_real<number_t<T>>(real(load(r(i, i)))) : load(r(i, j));
      both[j][i] = Value(conj(entry));
      if (!moderate(both[i][j] = Value(entry))) return false;
    }
  for (std::size_t k = 0; k < K; ++k) {
    Value x[N] = {};
    for (std::size_t i = 0; i < N; ++i)
      if (!moderate(x[i] = Value(load(b(i, k))))) return false;
    if (!solve_lower<false>(both, x) || !solve_upper(both, x)) return false;
    for (std::size_t i = 0; i < N; ++i)
      if (!store_if_finite(x[i], out(i, k))) return false;
  }
  return true;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Solves A X = B from `cholesky(a)`, whose failure it passes on.
template <scalar T, std::size_t N, std::size_t K>
constexpr checked<matrix<T, N, K>> cholesky_solve(const cholesky_result<T, N>& factor,
                                                  const matrix<T, N, K>& b) {
  using Number = detail::number_t<T>;
  return detail::checked_matrix<matrix<T, N, K>>([&](matrix<T, N, K>& x) {
    if (factor.status != status::ok) return factor.status;
    if (!detail::all_finite(factor.r.entries) || !detail::all_finite(b.entries)) return status::not_finite;
    for (const T& pivot : diagonal(factor.r))
      if (detail::real(detail::load(pivot)) <= 0) return status::not_positive_definite;
    const bool solved = detail::substitute_twice<Number>(factor.r, b, x) ||
                        detail::substitute_twice<detail::unbounded<Number>>(factor.r, b, x);
    return solved ? status::ok : status::overflow;
  });
}

template <scalar T, std::size_t N>
constexpr checked<std::array<T, N>> cholesky_solve(const cholesky_result<T, N>& factor,
                                                   const std::array<T, N>& b) {
  const auto result = cholesky_solve(factor, detail::as_column(b));
  return {result.value.entries, result.status};
}

/// Factors positive definite A and solves A X = B, for B an array or a matrix.
template <scalar T, std::size_t N, std::size_t C, class Right>
  requires requires(cholesky_result<T, N> factor, Right b) { cholesky_solve(factor, b); }
constexpr checked<Right> cholesky_solve(const matrix<T, N, C>& a, const Right& b) {
  return cholesky_solve(cholesky(a), b);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
