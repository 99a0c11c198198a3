// Least squares, by QR with column pivoting.
#pragma once

#include <permeig/factor/pivoted_qr.hpp>
#include <permeig/factor/triangular.hpp>
#include <permeig/kernel/equilibrate.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/failure.hpp>
#include <permeig/matrix/tolerance.hpp>

namespace permeig {

/// `Solution` is a `std::array` or a `matrix`, like the right-hand side.
template <std::copyable Solution>
struct [[nodiscard]] least_squares_result {
  Solution value{};
  std::size_t rank = 0;
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

/// The lengths by which columns are compared, when the rank is judged.
enum class column_lengths { equal, as_given };

template <class T, std::size_t R, std::size_t C, std::size_t K>
constexpr status fit_columns(const matrix<T, R, C>& a, const matrix<T, R, K>& b, real_t<T> tolerance,
                             column_lengths lengths, matrix<T, C, K>& out, std::size_t& rank) {
  using Real = real_t<T>;
  using Value = unbounded<number_t<T>>;
  if (!all_finite(a.entries) || !all_finite(b.entries)) return status::not_finite;
  if (const status verdict = check_tolerance(tolerance); verdict != status::ok) return verdict;

  pivoted_qr<number_t<T>, R, C> factors;
  block<number_t<T>, R, K> right{};
  const exponents<C> column = equilibrate_columns(a, factors.r);
  // Nothing squares B, so it sits near the top of the range, where its small entries survive.
  const exponents<K> size = equilibrate_columns<highest_exponent<Real> - 24>(b, right);
  for (std::size_t j = 0; j < C; ++j)
    factors.weight[j] = lengths == column_lengths::equal ? unbounded(1 / max(factors.length(j), Real(1)))
                                                         : unbounded<Real>::scaled(1, column[j]);
  rank = factors.factor(right, tolerance);

  Value r[C][C] = {};
  for (std::size_t i = 0; i < rank; ++i)
    for (std::size_t j = i; j < rank; ++j)
      r[i][j] = Value::scaled(factors.r[i][j], column[factors.source[j]]);
  for (std::size_t k = 0; k < K; ++k) {
    Value x[C] = {};
    for (std::size_t i = 0; i < rank; ++i) x[i] = Value::scaled(right[i][k], size[k]);
    if (!solve_upper(r, x, rank)) return status::overflow;
    for (std::size_t i = 0; i < rank; ++i)
      if (!store_if_finite(x[i], out(factors.source[i], k))) return status::overflow;
  }
  return status::ok;
}

template <class T, std::size_t R, std::size_t C, std::size_t K>
constexpr least_squares_result<matrix<T, C, K>> fit(const matrix<T, R, C>& a, const matrix<T, R, K>& b,
                                                    real_t<T> tolerance, column_lengths lengths) {
  static_assert(square_or_tall<R, C>());
  std::size_t rank = 0;
  const auto result = checked_matrix<matrix<T, C, K>>(
      [&](matrix<T, C, K>& x) { return fit_columns(a, b, tolerance, lengths, x, rank); });
  return {result.value, rank, result.status};
}

template <class T, std::size_t C>
constexpr least_squares_result<std::array<T, C>> as_array(
    const least_squares_result<matrix<T, C, 1>>& result) {
  return {result.value.entries, result.rank, result.status};
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Minimises ‖A X − B‖ for square or tall A. A column counts as dependent if it lies within `rank_tolerance`
/// of its own length from the others' span, so units do not matter. The unknowns of those are set to zero.
template <scalar T, std::size_t R, std::size_t C, std::size_t K>
constexpr least_squares_result<matrix<T, C, K>> least_squares(const matrix<T, R, C>& a,
                                                              const matrix<T, R, K>& b) {
  return detail::fit(a, b, rank_tolerance<T, R>, detail::column_lengths::equal);
}

/// The same in the units given: the rank counts the pivots above `tolerance` times the first.
template <scalar T, std::size_t R, std::size_t C, std::size_t K>
constexpr least_squares_result<matrix<T, C, K>> least_squares(const matrix<T, R, C>& a,
                                                              const matrix<T, R, K>& b, real_t<T> tolerance) {
  return detail::fit(a, b, tolerance, detail::column_lengths::as_given);
}

template <scalar T, std::size_t R, std::size_t C>
constexpr least_squares_result<std::array<T, C>> least_squares(const matrix<T, R, C>& a,
                                                               const std::array<T, R>& b) {
  return detail::as_array(least_squares(a, detail::as_column(b)));
}

template <scalar T, std::size_t R, std::size_t C>
constexpr least_squares_result<std::array<T, C>> least_squares(const matrix<T, R, C>& a,
                                                               const std::array<T, R>& b,
                                                               real_t<T> tolerance) {
  return detail::as_array(least_squares(a, detail::as_column(b), tolerance));
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
