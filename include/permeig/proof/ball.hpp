// Matrices that carry their own errors: a centre, and a radius for each entry. The result of an operation
// holds the exact result for all matrices that the operands hold. The caller keeps clear of overflow.
#pragma once

#include <permeig/kernel/rows/rows.hpp>
#include <permeig/proof/rounding.hpp>
#include <permeig/units/equilibrate.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
struct ball {
  using Real = real_t<Number>;

  /// The error of a number plus N products, in any order, over the sum of their magnitudes.
  static constexpr Real gamma = ((is_complex<Number> ? 2 * N : N) + 2) * (epsilon<Real> / 2);

  block<Number, N> centre{};
  block<Real, N> radius{};

  /// The identity times x.
  static constexpr ball scalar(Real x) {
    ball result;
    for (std::size_t i = 0; i < N; ++i) result.centre.at[i][i] = from_real<Number>(x);
    return result;
  }

  /// Bounds the magnitude of an entry, but for two roundings.
  [[nodiscard]] constexpr Real reach(std::size_t i, std::size_t j) const {
    return sum_of_parts(centre.at[i][j]) + radius.at[i][j];
  }

  /// Adds to one entry a number within `error` of x.
  constexpr void add(std::size_t i, std::size_t j, const Number& x, Real error = 0) {
    centre.at[i][j] = centre.at[i][j] + x;
    radius.at[i][j] = raised<4>(radius.at[i][j] + error + epsilon<Real> / 2 * sum_of_parts(centre.at[i][j]));
  }

  [[nodiscard]] constexpr ball adjoint() const { return {adjoint_of(centre), adjoint_of(radius)}; }

  constexpr ball operator-() const {
    ball result = *this;
    for (Number* const row : result.centre.at) rows<Number, N>::negate(row);
    return result;
  }

  /// This plus A B. Its radius grows by |A| (γ |B| + rad B) + rad A (|B| + rad B).
  [[nodiscard]] constexpr ball plus_product(const ball& a, const ball& b) const {
    ball sum = *this;
    block<Real, N> error{}, size{};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        const Real magnitude = sum_of_parts(b.centre.at[i][j]);
        error.at[i][j] = gamma * magnitude + b.radius.at[i][j] + smallest_normal<Real>;
        size.at[i][j] = magnitude + b.radius.at[i][j];
        sum.radius.at[i][j] += gamma * sum_of_parts(centre.at[i][j]);
      }
    for (std::size_t i = 0; i < N; ++i) {
      for (std::size_t k = 0; k < N; ++k) {
        if (const Real magnitude = sum_of_parts(a.centre.at[i][k]); magnitude != 0) {
          rows<Number, N>::add_multiple(sum.centre.at[i], a.centre.at[i][k], b.centre.at[k]);
          rows<Real, N>::add_multiple(sum.radius.at[i], magnitude, error.at[k]);
        }
        if (a.radius.at[i][k] != 0)
          rows<Real, N>::add_multiple(sum.radius.at[i], a.radius.at[i][k], size.at[k]);
      }
      for (std::size_t j = 0; j < N; ++j) sum.radius.at[i][j] = raised<2 * N + 8>(sum.radius.at[i][j]);
    }
    return sum;
  }

  friend constexpr ball operator*(const ball& a, const ball& b) { return ball{}.plus_product(a, b); }
};

/// Holds the Hermitian part of a(i, j) / 2^(unit[i] + unit[j] + size), which must be small.
template <class T, std::size_t N>
constexpr ball<number_t<T>, N> hermitian_ball(const matrix<T, N>& a, const exponents<N>& unit, int size = 0) {
  ball<number_t<T>, N> h;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = i; j < N; ++j) {
      const int halving = -unit[i] - unit[j] - size - 1;
      const number_t<T> upper = load(a.data()[i * N + j]), lower = conj(load(a.data()[j * N + i]));
      if (is_zero(upper) && is_zero(lower)) continue;
      h.centre.at[i][j] = times_two_to(upper, halving);
      h.add(i, j, times_two_to(lower, halving));
      h.centre.at[j][i] = conj(h.centre.at[i][j]);
      h.radius.at[j][i] = h.radius.at[i][j];
    }
  return h;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
