// How near to singular a matrix is, whatever its units.
//
// The computed factors are exact for A + E, with |E| about ε |L| |U|, and to first order E changes det A by
// the fraction tr(A⁻¹E). So the sensitivity s = tr(|A⁻¹| |L| |U|) is the relative error of the determinant
// in units of ε. It is at least N, and scaling rows and columns leaves it as it is.
#pragma once

#include <permeig/factor/lu.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A matrix is singular to working precision if its sensitivity reaches this.
template <class Real>
inline constexpr Real singular_sensitivity = 1 / (4 * epsilon<Real>);

template <class Magnitude>
struct sensitivity {
  Magnitude of_factors{};  ///< s
  Magnitude of_entries{};  ///< tr(|A⁻¹| |A|), which is what no choice of pivots can go below.
  bool known = false;      ///< False if plain numbers could not hold A⁻¹.
};

/// Takes the columns of A⁻¹ one at a time.
template <class Value, class T, std::size_t N>
constexpr sensitivity<magnitude_t<Value>> sensitivity_of(const lu<Value, N>& f, const matrix<T, N>& a) {
  using Magnitude = magnitude_t<Value>;
  Magnitude size[N][N] = {};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) size[i][j] = largest_part(f.at[i][j]);

  sensitivity<Magnitude> s;
  for (std::size_t i = 0; i < N; ++i) {
    Value column[N] = {};
    column[f.row_source[i]] = Value(from_real<number_t<T>>(1));
    if (!f.solve(column)) return s;
    Magnitude x[N] = {};
    for (std::size_t j = 0; j < N; ++j) {
      x[j] = largest_part(column[f.column_source[j]]);
      s.of_entries =
          s.of_entries + Magnitude(largest_part(load(a(f.row_source[i], f.column_source[j])))) * x[j];
    }
    for (std::size_t k = 0; k <= i; ++k) {
      if (is_zero(size[i][k])) continue;
      Magnitude sum{};
      for (std::size_t j = k; j < N; ++j) sum = sum + size[k][j] * x[j];
      s.of_factors = s.of_factors + (k == i ? sum : size[i][k] * sum);
    }
  }
  s.known = true;
  return s;
}

/// Whether s < `limit` can be shown in O(N²). Substituting with magnitudes, and adding where one would
/// subtract, bounds the row sums of |U⁻¹| |L⁻¹| |L| |U|, and so its diagonal.
template <class Number, std::size_t N>
constexpr bool evidently_below(const lu<Number, N>& f, real_t<Number> limit) {
  using Real = real_t<Number>;
  constexpr Real ceiling = two_to<Real, 2 * reach<Real>>;
  Real u_sums[N] = {};
  Real bound[N] = {};
  for (std::size_t i = 0; i < N; ++i) {
    for (std::size_t j = i; j < N; ++j) u_sums[i] += largest_part(f.at[i][j]);
    bound[i] = u_sums[i];
    for (std::size_t j = 0; j < i; ++j) bound[i] += largest_part(f.at[i][j]) * (u_sums[j] + bound[j]);
    if (bound[i] > ceiling) return false;
  }
  Real total = 0;
  for (std::size_t i = N; i-- > 0;) {
    for (std::size_t j = i + 1; j < N; ++j) bound[i] += largest_part(f.at[i][j]) * bound[j];
    total += bound[i] /= largest_part(f.at[i][i]);
    if (total >= limit) return false;
  }
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
