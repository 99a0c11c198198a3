// Least squares, by QR with column pivoting.
#pragma once

#include <permeig/factor/row_qr.hpp>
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

/// Qᴴ A Π = R and Qᴴ B, with each column of A and B in a unit of its own.
template <class T, std::size_t R, std::size_t C, std::size_t K>
class pivoted_fit {
  using Number = number_t<T>;
  using Real = real_t<T>;
  /// Nothing squares B, so it sits near the top of the range, where its small entries survive.
  static constexpr int raised = range<Real>::summable_at_length;

  block<Number, C + K, R> rows_{};  ///< The adjoints of the columns of A, and then of B.
  exponents<C + K> unit_{};
  std::size_t source_[C] = {};

 public:
  std::size_t rank = 0;  ///< The weighted pivots above `tolerance` times the first.

  constexpr pivoted_fit(const matrix<T, R, C>& a, const matrix<T, R, K>& b, Real tolerance,
                        column_lengths lengths) {
    int top = range<Real>::of_zero;
    for (std::size_t j = 0; j < C + K; ++j) {
      const auto column = [&](std::size_t i) {
        return conj(load(j < C ? a.data()[i * C + j] : b.data()[i * K + j - C]));
      };
      unit_[j] = equilibrate<R>(column, rows_.at[j], j < C ? 0 : raised);
      top = j < C ? larger(top, unit_[j]) : top;
    }
    Real weight[C], threshold = 0;
    for (std::size_t j = 0; j < C; ++j) {
      source_[j] = j;
      weight[j] = lengths == column_lengths::equal
                      ? 1 / sqrt(max(rows<Number, R>::real_inner(rows_.at[j], rows_.at[j]), Real(1)))
                      : raise_two<Real>(range<Real>::root + larger(unit_[j] - top, range<Real>::lowest));
    }
    for (row_qr_step<Number, C, R> step; rank < C; ++rank) {
      step.template take<pivoting::complete>(rows_, rank, C + K, weight);
      exchange(source_[rank], source_[step.longest]);
      const Real pivot = abs(real(rows_.at[rank][rank])) * weight[rank];
      if (rank == 0) threshold = min(tolerance, Real(1)) * pivot;
      if (pivot <= threshold) break;
    }
  }

  /// The unknowns beyond the rank are zero.
  constexpr status solve(matrix<T, C, K>& out) const {
    using window = range<Real>;
    out = {};
    bool plain = rank == C;
    for (std::size_t j = 0; j < C; ++j)
      for (std::size_t i = 0; i <= j; ++i)
        plain = plain && is_within<window::least_divisor, window::entry>(rows_.at[j][i]);
    for (std::size_t k = 0; k < K; ++k) {
      bool fits = true;
      if (!plain || !solve_column<Number>(k, out, fits)) solve_column<unbounded<Number>>(k, out, fits);
      if (!fits) return status::overflow;
    }
    return status::ok;
  }

 private:
  /// False if plain numbers give up. For them, B comes down to about 1.
  template <class Value>
  constexpr bool solve_column(std::size_t k, matrix<T, C, K>& out, bool& fit) const {
    block<Value, C, 1> x{};
    assume(rank <= C);
    for (std::size_t i = 0; i < rank; ++i) x.at[i][0] = Value(conj(rows_.at[C + k][i]));
    constexpr int lowered = std::same_as<Value, Number> ? raised : 0;
    if constexpr (lowered != 0) {
      for (auto& each : x.at) {
        if (!is_within<0, range<Real>::highest>(each[0])) return false;
        each[0] = each[0] * two_to<Real, -lowered>;
      }
    }
    if (!substitute<pivots::given>(
            triangle::upper, [this](auto i, auto j) { return Value(conj(rows_.at[j][i])); }, x))
      return false;
    for (std::size_t i = 0; i < rank; ++i) {
      unbounded<Number> value(x.at[i][0]);
      value.exponent += lowered + unit_[C + k] - unit_[source_[i]];
      fit = fit && store_if_finite(value, out(source_[i], k));
    }
    return true;
  }
};

template <class T, std::size_t R, std::size_t C, std::size_t K>
constexpr status fit_columns(const matrix<T, R, C>& a, const matrix<T, R, K>& b, real_t<T> tolerance,
                             column_lengths lengths, matrix<T, C, K>& out, std::size_t& rank) {
  if (!all_finite(a.entries) || !all_finite(b.entries)) return status::not_finite;
  if (const status verdict = check_tolerance(tolerance); verdict != status::ok) return verdict;
  const pivoted_fit<T, R, C, K> factors(a, b, tolerance, lengths);
  rank = factors.rank;
  return factors.solve(out);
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
