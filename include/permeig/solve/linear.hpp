// What pivoted QR solves: least squares, square systems, inverses and determinants.
#pragma once

#include <permeig/core/algebra.hpp>
#include <permeig/core/equilibrate.hpp>
#include <permeig/core/tolerance.hpp>
#include <permeig/factor/pivoted_qr.hpp>

namespace permeig {

/// `Solution` is a `std::array` or a `matrix`, like the right-hand side.
template <std::copyable Solution>
struct [[nodiscard]] least_squares_result {
  Solution value{};
  std::size_t rank = 0;
  permeig::status status{};
};

namespace detail {

/// Finishes a solve whose factors hold A / 2^(row[i] + column[j]), and returns the rank through `rank`.
template <class T, std::size_t R, std::size_t C, std::size_t K>
constexpr status solve_scaled(pivoted_qr<number_t<T>, R, C>& factors, const exponents<R>& row,
                              const exponents<C>& column, const matrix<T, R, K>& b, real_t<T> tolerance,
                              matrix<T, C, K>& out, std::size_t& rank) {
  block<number_t<T>, R, K> right{};
  const exponents<K> size = equilibrate_columns(b, row, right);
  factors.factor(right);
  rank = factors.rank(tolerance);
  block<number_t<T>, C, K> x{};
  if (!factors.back_substitute(right, rank, x)) return status::overflow;
  return restore(
      out, [&](std::size_t i, std::size_t k) { return x[i][k]; },
      [&](std::size_t i, std::size_t k) { return size[k] - column[i]; });
}

}  // namespace detail

/// Minimises ‖A X − B‖ for square or tall A, by QR with column pivoting. The rank counts the pivots above
/// `tolerance` times the first. If it is below C, the unknowns of the other columns are set to zero.
template <scalar T, std::size_t R, std::size_t C, std::size_t K>
constexpr least_squares_result<matrix<T, C, K>> least_squares(const matrix<T, R, C>& a,
                                                              const matrix<T, R, K>& b,
                                                              real_t<T> tolerance = rank_tolerance<T, R>) {
  static_assert(detail::square_or_tall<R, C>());
  std::size_t rank = 0;
  const auto result = detail::checked_matrix<matrix<T, C, K>>([&](matrix<T, C, K>& x) {
    if (!detail::all_finite(a.entries) || !detail::all_finite(b.entries)) return status::not_finite;
    if (const status verdict = detail::check_tolerance(tolerance); verdict != status::ok) return verdict;
    // One scale for all of A: any other would change the norm, or the meaning of the tolerance.
    detail::exponents<C> column{};
    column.fill(detail::exponent_of(detail::largest_part(a.data(), R * C)));
    detail::pivoted_qr<detail::number_t<T>, R, C> factors;
    for (std::size_t i = 0; i < R; ++i)
      for (std::size_t j = 0; j < C; ++j)
        factors.r[i][j] = detail::times_two_to(detail::load(a(i, j)), -column[j]);
    return detail::solve_scaled(factors, {}, column, b, tolerance, x, rank);
  });
  return {result.value, rank, result.status};
}

template <scalar T, std::size_t R, std::size_t C>
constexpr least_squares_result<std::array<T, C>> least_squares(const matrix<T, R, C>& a,
                                                               const std::array<T, R>& b,
                                                               real_t<T> tolerance = rank_tolerance<T, R>) {
  const auto result = least_squares(a, detail::as_column(b), tolerance);
  return {result.value.entries, result.rank, result.status};
}

/// Solves A X = B for any square A. It is `singular` if, with its rows and columns brought to like sizes,
/// its rank at `rank_tolerance` is below N.
template <scalar T, std::size_t N, std::size_t C, std::size_t K>
constexpr checked<matrix<T, N, K>> solve(const matrix<T, N, C>& a, const matrix<T, N, K>& b) {
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<matrix<T, N, K>>([&](matrix<T, N, K>& x) {
    if (!detail::all_finite(a.entries) || !detail::all_finite(b.entries)) return status::not_finite;
    detail::pivoted_qr<detail::number_t<T>, N, N> factors;
    const detail::exponents<N> row = detail::row_exponents(a);
    const detail::exponents<N> column = detail::equilibrate_columns(a, row, factors.r);
    std::size_t rank = 0;
    const status verdict = detail::solve_scaled(factors, row, column, b, rank_tolerance<T, N>, x, rank);
    return rank < N ? status::singular : verdict;
  });
}

template <scalar T, std::size_t N, std::size_t C>
constexpr checked<std::array<T, N>> solve(const matrix<T, N, C>& a, const std::array<T, N>& b) {
  const auto result = permeig::solve(a, detail::as_column(b));
  return {result.value.entries, result.status};
}

template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> inverse(const matrix<T, N, C>& a) {
  return permeig::solve(a, matrix<T, N>::identity());
}

/// det A, for any square A. A singular matrix is no error: it gives zero, or rounding noise.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<T> determinant(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  using Number = detail::number_t<T>;
  if (!detail::all_finite(a.entries)) return {detail::nan_of<T>(), status::not_finite};
  detail::pivoted_qr<Number, N, N> factors;
  const detail::exponents<N> row = detail::row_exponents(a);
  const detail::exponents<N> column = detail::equilibrate_columns(a, row, factors.r);
  detail::block<Number, N, 1> nothing{};
  factors.factor(nothing);

  // The exponent is kept apart, so that only the final product has to be in range.
  Number product = factors.phase;
  int exponent = 0;
  for (std::size_t k = 0; k < N; ++k) {
    product = product * detail::real(factors.r[k][k]);
    const int size = detail::exponent_of(detail::largest_part(product));
    product = detail::times_two_to(product, -size);
    exponent += size + row[k] + column[k];
  }
  if (!detail::fits(product, exponent)) return {detail::nan_of<T>(), status::overflow};
  return {detail::store<T>(detail::times_two_to(product, exponent) + Number{}), status::ok};
}

}  // namespace permeig
