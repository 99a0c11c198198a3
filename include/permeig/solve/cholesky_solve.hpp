// Linear systems with a positive definite matrix.
#pragma once

#include <permeig/core/algebra.hpp>
#include <permeig/core/rows.hpp>
#include <permeig/factor/cholesky.hpp>

namespace permeig {

/// Solves A X = B from `cholesky(a)`, whose failure it passes on.
template <scalar T, std::size_t N, std::size_t K>
constexpr checked<matrix<T, N, K>> cholesky_solve(const cholesky_result<T, N>& factor,
                                                  const matrix<T, N, K>& b) {
  using Number = detail::number_t<T>;
  return detail::checked_matrix<matrix<T, N, K>>([&](matrix<T, N, K>& out) {
    if (factor.status != status::ok) return factor.status;
    if (!detail::all_finite(factor.r.entries) || !detail::all_finite(b.entries)) return status::not_finite;
    for (const T& pivot : diagonal(factor.r))
      if (detail::real(detail::load(pivot)) <= 0) return status::not_positive_definite;
    // `cholesky` has refused any R that is ill-conditioned with its columns balanced, so nothing overflows.
    detail::block<Number, N> r{};
    detail::block<Number, N, K> x{};
    const detail::exponents<N> unit = detail::equilibrate_columns(factor.r, {}, r);
    const detail::exponents<K> size = detail::equilibrate_columns(b, unit, x);
    for (std::size_t i = 0; i < N; ++i) {
      for (std::size_t j = 0; j < i; ++j)
        detail::rows<Number, K>::add_multiple(x[i], -detail::conj(r[j][i]), x[j]);
      for (std::size_t k = 0; k < K; ++k) x[i][k] = x[i][k] / detail::real(r[i][i]);
    }
    for (std::size_t i = N; i-- > 0;) {
      for (std::size_t j = i + 1; j < N; ++j) detail::rows<Number, K>::add_multiple(x[i], -r[i][j], x[j]);
      for (std::size_t k = 0; k < K; ++k) x[i][k] = x[i][k] / detail::real(r[i][i]);
    }
    return detail::restore(
        out, [&](std::size_t i, std::size_t k) { return x[i][k]; },
        [&](std::size_t i, std::size_t k) { return size[k] - unit[i]; });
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

}  // namespace permeig
