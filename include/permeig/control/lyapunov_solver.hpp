// Lyapunov equations in the basis of the Schur form, where A is triangular, and the entries of the solution
// follow one from another (Bartels and Stewart).
//
// The numbers are complex, and either plain or `unbounded`. Nothing is scaled in either.
#pragma once

#include <permeig/control/timing.hpp>
#include <permeig/general/schur_form.hpp>
#include <permeig/matrix/tolerance.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// x · 2^power as a `Value`.
template <class Value, class Number>
constexpr Value as_value(Number x, int power = 0) {
  if constexpr (is_complex<Value>) {
    return power == 0 ? as_complex(x) : times_two_to(as_complex(x), power);
  } else {
    return Value::scaled(as_complex(x), power);
  }
}

/// The largest part of x, as a number of its own type.
template <class Real>
constexpr complex<Real> magnitude(const complex<Real>& x) {
  return {largest_part(x), 0};
}

template <class Number>
constexpr unbounded<Number> magnitude(unbounded<Number> x) {
  x.significand = magnitude(x.significand);
  return x;
}

template <class Value>
constexpr bool is_smaller(const Value& x, const Value& y) {
  return largest_part(x) < largest_part(y);
}

/// With A = W T W⁻¹, the equation for P and Q is that of T for WᴴP W and WᴴQ W.
template <timing Time, class Real, class Value, std::size_t N>
class lyapunov_solver {
  using ops = rows<Value, N>;
  using grid = block<Value, N>;

  static constexpr Value one() { return as_value<Value>(Real(1)); }

  const similarity<N>& s_;
  grid t_{};
  block<complex<Real>, N> basis_;  ///< U, with W = D Uᴴ for the order and the units D of the similarity.

  /// Y ← U Y Uᴴ. It leaves Uᴴ in the place of U, so the next call goes back.
  constexpr void change_basis(grid& y) {
    take_adjoint(basis_);
    for (int side = 0; side < 2; ++side) {
      take_adjoint(y);
      for (Value* const own : y.at) {
        row<Value, N> sum{};
        for (std::size_t k = 0; k < N; ++k) {
          if constexpr (is_complex<Value>) {
            ops::add_multiple(sum.at, own[k], basis_.at[k]);
          } else {
            for (std::size_t j = 0; j < N && !is_zero(own[k]); ++j)
              if (!is_zero(basis_.at[k][j])) sum.at[j] += own[k] * Value(basis_.at[k][j]);
          }
        }
        ops::copy(own, sum.at);
      }
    }
  }

  /// Multiplies y(i, j) by the units of both places, or with `sign` −1, divides it.
  constexpr void apply_units(grid& y, int sign) const {
    for (std::size_t i = 0; s_.changes_units && i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        y.at[i][j] = y.at[i][j] * as_value<Value>(Real(1), sign * (s_.unit[i] + s_.unit[j]));
  }

  /// The factor of y(i, j) in its own equation.
  [[nodiscard]] constexpr Value pivot(std::size_t i, std::size_t j) const {
    return Time == timing::continuous ? conj(t_.at[i][i]) + t_.at[j][j]
                                      : conj(t_.at[i][i]) * t_.at[j][j] - one();
  }

 public:
  constexpr explicit lyapunov_solver(const similarity<N>& s) : s_(s) {}

  /// Apart, so that the Schur form leaves the stack again.
  template <class T>
  PERMEIG_NOINLINE constexpr status factor(const matrix<T, N>& a, const method::hessenberg_qr& how) {
    const schur_form<number_t<T>, N, true> schur(a, s_, how);
    if (schur.ended.status != status::ok) return schur.ended.status;
    const triangular_form<Real, N> form(schur);
    if (s_.splits()) {  // Between the blocks, the form may have lost entries that are far below its largest.
      for (std::size_t i = 0; i < N; ++i)
        for (std::size_t j = 0; j < N; ++j)
          t_.at[i][j] = as_value<Value>(load(a(s_.order[i], s_.order[j])), s_.unit[j] - s_.unit[i]);
      basis_ = form.basis;
      change_basis(t_);
    }
    basis_ = form.basis;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        if (s_.block[i] == s_.block[j]) t_.at[i][j] = as_value<Value>(form.t.at[i][j], s_.size_at(i, j));
    return is_singular() ? status::singular : status::ok;
  }

  /// The weight of the product of all pivots, which no change of units alters.
  [[nodiscard]] constexpr long long determinant_weight() const {
    long long sum = 0;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j <= i; ++j) sum += weight_of(pivot(i, j));
    return sum;
  }

  /// Whether rounding could make a pivot zero. A defective eigenvalue moves far more than the entries do, so
  /// each row's triangular system is tried on the right-hand side that grows fastest. Only the diagonal
  /// blocks count, each at its own size.
  [[nodiscard]] constexpr bool is_singular() const {
    constexpr Value tolerance = as_value<Value>(rank_tolerance<Real, N> / 2);
    Value size[N] = {};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = i; j < N && s_.block[j] == s_.block[i]; ++j)
        if (is_smaller(size[s_.block[i]], t_.at[i][j])) size[s_.block[i]] = magnitude(t_.at[i][j]);

    for (std::size_t i = 0; i < N; ++i) {
      row<Value, N> image{};
      for (std::size_t j = 0; j < N; ++j) {
        if (j > 0 && s_.block[j] != s_.block[j - 1]) image = {};
        Value sum = image.at[j];
        const Value own = size[s_.block[i]], other = size[s_.block[j]];
        Value blur = own + other;
        if constexpr (Time == timing::discrete) {
          sum = sum * conj(t_.at[i][i]);
          blur = own * magnitude(t_.at[j][j]) + other * magnitude(t_.at[i][i]);
        }
        sum = is_smaller(sum + blur, sum - blur) ? sum - blur : sum + blur;
        if (!is_smaller(tolerance * sum, pivot(i, j))) return true;
        ops::add_multiple(image.at, -divide(sum, pivot(i, j)), t_.at[j], j);
      }
    }
    return false;
  }

  /// Overwrites Q with P, both in the order of the similarity. False if plain numbers would grow too large
  /// for the sums in a residual.
  [[nodiscard]] constexpr bool solve(grid& y) {
    apply_units(y, 1);
    change_basis(y);
    for (std::size_t i = 0; i < N; ++i) {
      row<Value, N> earlier{};
      for (std::size_t k = 0; k < i; ++k) ops::add_multiple(earlier.at, conj(t_.at[k][i]), y.at[k]);
      if constexpr (Time == timing::continuous) {
        ops::add_multiple(y.at[i], one(), earlier.at);
      } else {
        for (std::size_t k = 0; k < N; ++k) ops::add_multiple(y.at[i], earlier.at[k], t_.at[k], k);
      }

      row<Value, N> image{};  // Of this row under T, so far.
      for (std::size_t j = 0; j < N; ++j) {
        const Value sum =
            y.at[i][j] + (Time == timing::discrete ? image.at[j] * conj(t_.at[i][i]) : image.at[j]);
        const Value divisor = pivot(i, j);
        if constexpr (is_complex<Value>)
          if (largest_part(sum) * two_to<Real, -range<Real>::moderate * 3 / 4> >= largest_part(divisor))
            return false;
        y.at[i][j] = -divide(sum, divisor);
        ops::add_multiple(image.at, y.at[i][j], t_.at[j], j);
      }
    }
    change_basis(y);
    apply_units(y, -1);
    return true;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
