// How near to singular a matrix is, whatever its units.
//
// The computed factors are exact for A + E, with |E| about ε |L| |U|, and to first order E changes det A by
// the fraction tr(A⁻¹E). So the sensitivity s = tr(|A⁻¹| |L| |U|) is the relative error of the determinant
// in units of ε. It is at least N, and scaling rows and columns leaves it as it is.
#pragma once

#include <permeig/factor/lu.hpp>
#include <permeig/factor/unbounded_lu.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A matrix is singular to working precision if its sensitivity reaches this.
template <class Real>
inline constexpr Real singular_sensitivity = 1 / (4 * epsilon<Real>);

/// Plain elimination vouches only for matrices so far from singular that other pivots would agree.
template <class Real>
inline constexpr Real clearly_regular = singular_sensitivity<Real> / 64;

/// Takes the columns of A⁻¹ one at a time.
template <class Number, std::size_t N>
constexpr bool is_singular(const unbounded_lu<Number, N>& f) {
  using Magnitude = unbounded<real_t<Number>>;
  Magnitude size[N][N] = {};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) size[i][j] = largest_part(f.at[i][j]);

  Magnitude s;
  for (std::size_t i = 0; i < N; ++i) {
    unbounded<Number> column[N] = {};
    column[f.row_source[i]] = unbounded(from_real<Number>(1));
    f.solve(column);
    Magnitude x[N] = {};
    for (std::size_t j = 0; j < N; ++j) x[j] = largest_part(column[f.column_source[j]]);
    for (std::size_t k = 0; k <= i; ++k) {
      if (is_zero(size[i][k])) continue;
      Magnitude sum = x[k];
      for (std::size_t j = k + 1; j < N; ++j) sum = sum + size[k][j] * x[j];
      s = s + size[i][k] * sum;
    }
  }
  constexpr Magnitude limit(singular_sensitivity<real_t<Number>>);
  return !(s < limit);
}

/// s, from the inverse.
template <class Number, std::size_t N>
PERMEIG_INLINE constexpr real_t<Number> sensitivity_of(const lu<Number, N>& f,
                                                       const block<Number, N>& inverse) {
  using Real = real_t<Number>;
  block<Real, N> u;
  Real s = 0;
  every_step<Number, N>([&](std::size_t i) PERMEIG_INLINE {
    row<Real, N> l;
    whole_rows<Number, N>::magnitudes(u.at[i], f.u.at[i]);
    whole_rows<Number, N>::magnitudes(l.at, f.l.at[i]);
    // Without U's diagonal. In ISO C++, GCC cannot be told that i < N.
    const row<Real, N> product = rows<Real, N>::combine(l.at, u, 0, i < N ? i + 1 : N);
    Real sum = 0;
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t j = 0; j < N; ++j)
      sum += largest_part(inverse.at[j][f.source[i]]) * (j <= i ? product.at[j] + l.at[j] : product.at[j]);
    s += sum;
    return true;
  });
  return s;
}

/// Whether s < `limit` can be shown in O(N²). Substituting with magnitudes, and adding where one would
/// subtract, bounds the row sums of |U⁻¹| |L⁻¹| |L| |U|, and so its diagonal.
template <class Number, std::size_t N>
PERMEIG_INLINE constexpr bool evidently_below(const lu<Number, N>& f, real_t<Number> limit) {
  using Real = real_t<Number>;
  Real bound[N], carried[N];
  Real total = 0;
  const auto forward = [&](std::size_t i) PERMEIG_INLINE {
    Real own = 1, above = 0;
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t j = i + 1; j < N; ++j) own += largest_part(f.u.at[i][j]);
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t j = 0; j < i; ++j) above += largest_part(f.l.at[i][j]) * carried[j];
    const Real pivot = largest_part(f.l.at[i][i]);
    if (own * pivot + above >= limit * pivot) return false;
    bound[i] = own + above / pivot;
    carried[i] = own + bound[i];
    return true;
  };
  const auto backward = [&](std::size_t step) PERMEIG_INLINE {
    const std::size_t i = N - 1 - step;
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t j = N - 1; j > i; --j) bound[i] += largest_part(f.u.at[i][j]) * bound[j];
    return (total += bound[i]) < limit;
  };
  return every_step<Number, N>(forward) && every_step<Number, N>(backward);
}

/// Sets `inverse` to A⁻¹. False if plain numbers cannot hold it.
template <class Number, std::size_t N>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool invert(const lu<Number, N>& f, block<Number, N>& inverse) {
  block<Number, N> identity;
  set_identity(identity);
  return f.solve(identity, inverse);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
