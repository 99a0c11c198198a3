// Least squares, by QR with column pivoting.
#pragma once

#include <permeig/factor/pivoted_qr.hpp>
#include <permeig/factor/triangular.hpp>
#include <permeig/matrix/tolerance.hpp>
#include <permeig/matrix/vec.hpp>
#include <permeig/units/equilibrate.hpp>

namespace permeig {

/// `Solution` is a `std::array`, a `vec` or a `matrix`, like the right-hand side.
template <std::copyable Solution>
struct [[nodiscard]] least_squares_result {
  Solution value{};
  std::size_t rank = 0;
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

/// The lengths by which columns are compared, when the rank is judged.
enum class column_lengths { equal, as_given };

/// X ← R⁻¹B for R of full rank, with B brought down to about 1. False if plain numbers cannot hold it.
template <class Number, std::size_t R, std::size_t C, std::size_t K>
constexpr bool back_substitute_plainly(const block<Number, R, C>& r, const block<Number, R, K>& right,
                                       block<Number, C, K>& x) {
  using Real = real_t<Number>;
  constexpr Real unit = two_to<Real, -range<Real>::summable_at_length>;
  for (std::size_t i = 0; i < C; ++i)
    for (std::size_t k = 0; k < K; ++k) {
      x.at[i][k] = right.at[i][k] * unit;
      if (is_zero(x.at[i][k]) != is_zero(right.at[i][k])) return false;
    }
  return whole_rows<Number, C>::template all_moderate<C>(r.at) &&
         whole_rows<Number, K>::template all_moderate<C>(x.at) &&
         substitute<triangle::upper, pivots::given>([&r](auto i, auto j) { return r.at[i][j]; }, x);
}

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
  const exponents<K> size = equilibrate_columns<range<Real>::summable_at_length>(b, right);
  for (std::size_t j = 0; j < C; ++j)
    factors.weight[j] = lengths == column_lengths::equal ? unbounded(1 / max(factors.length(j), Real(1)))
                                                         : unbounded<Real>::scaled(1, column[j]);
  rank = factors.factor(right, tolerance);

  if (block<number_t<T>, C, K> x{}; rank == C && back_substitute_plainly(factors.r, right, x)) {
    std::size_t place[C] = {};
    for (std::size_t i = 0; i < C; ++i) place[factors.source[i]] = i;
    return restore(
        out, [&](std::size_t j, std::size_t k) { return x.at[place[j]][k] + number_t<T>{}; },
        [&](std::size_t j, std::size_t k) { return size[k] + range<Real>::summable_at_length - column[j]; });
  }

  out = {};
  Value r[C][C] = {};
  for (std::size_t i = 0; i < rank; ++i)
    for (std::size_t j = i; j < rank; ++j)
      r[i][j] = Value::scaled(factors.r[i][j], column[factors.source[j]]);
  for (std::size_t k = 0; k < K; ++k) {
    block<Value, C, 1> x;  // The unknowns beyond the rank are zero, and so meet no pivot.
    for (std::size_t i = 0; i < rank; ++i) x.at[i][0] = Value::scaled(right[i][k], size[k]);
    substitute<triangle::upper, pivots::given>([&r](auto i, auto j) -> const Value& { return r[i][j]; }, x);
    for (std::size_t i = 0; i < rank; ++i)
      if (!store_if_finite(x.at[i][0], out(factors.source[i], k))) return status::overflow;
  }
  return status::ok;
}

template <class T, std::size_t R, std::size_t C, std::size_t K>
constexpr least_squares_result<matrix<T, C, K>> fit(const matrix<T, R, C>& a, const matrix<T, R, K>& b,
                                                    real_t<T> tolerance, column_lengths lengths) {
  static_assert(
      R >= C,
      "permeig: the matrix must have at least as many rows as columns; least_squares(svd(a), b) takes any.");
  least_squares_result<matrix<T, C, K>> result{matrix<T, C, K>(unfilled{})};
  conclude(result, fit_columns(a, b, tolerance, lengths, result.value, result.rank));
  return result;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Minimises ‖A X − B‖ for square or tall A. Columns are taken one by one, each the farthest from the span of
/// those before, as a share of its own length, so units do not matter. Those left within `rank_tolerance` of
/// it are dependent, and their unknowns are set to zero.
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

template <scalar T, std::size_t R, std::size_t C, detail::vector_of<T, R> Right = std::array<T, R>>
constexpr least_squares_result<detail::vector_like<Right, T, C>> least_squares(const matrix<T, R, C>& a,
                                                                               const Right& b) {
  const auto fit = least_squares(a, detail::as_column(b));
  return {fit.value.entries, fit.rank, fit.status};
}

template <scalar T, std::size_t R, std::size_t C, detail::vector_of<T, R> Right = std::array<T, R>>
constexpr least_squares_result<detail::vector_like<Right, T, C>> least_squares(const matrix<T, R, C>& a,
                                                                               const Right& b,
                                                                               real_t<T> tolerance) {
  const auto fit = least_squares(a, detail::as_column(b), tolerance);
  return {fit.value.entries, fit.rank, fit.status};
}

/// A is a matrix or its SVD.
template <class A, scalar T = typename A::value_type>
void least_squares(const A&, detail::wrong_right_side<T, A::rows>, real_t<T> /*tolerance*/ = 0);

}  // namespace PERMEIG_BUILD
}  // namespace permeig
