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
    block<unbounded<Number>, N, 1> column{};
    column.at[f.row_source[i]][0] = unbounded(from_real<Number>(1));
    f.solve(column);
    Magnitude x[N] = {};
    for (std::size_t j = 0; j < N; ++j) x[j] = largest_part(column.at[f.column_source[j]][0]);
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

/// s, from the inverse, or at least `clearly_regular`.
template <class Number, std::size_t N>
PERMEIG_INLINE constexpr real_t<Number> sensitivity_of(const lu<Number, N>& f,
                                                       const block<Number, N>& inverse) {
  using Real = real_t<Number>;
  constexpr bool unroll = unrolled<Number, N> && register_bytes > 0;
  const block<Real, N> l = rows<Number, N>::magnitudes(f.l), u = rows<Number, N>::magnitudes(f.u);
  block<Real, N> product;  // Without U's diagonal. In ISO C++, GCC cannot be told that i < N.
  for_range<unroll>(0, N, [&](std::size_t i) PERMEIG_INLINE {
    rows<Real, N>::copy(product.at[i], rows<Real, N>::combine(l.at[i], u, 0, i < N ? i + 1 : N));
  });
  if (!rows<Real, N>::template all_within<range<Real>::of_zero, range<Real>::entry, N>(product.at))
    return clearly_regular<Real>;
  Real s = 0;
  every_step<Number, N, unroll>([&](std::size_t i) PERMEIG_INLINE {
    Real sum = 0;
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < N; ++j)
      sum += largest_part(inverse.at[j][f.source[i]]) *
             (j <= i ? product.at[i][j] + l.at[i][j] : product.at[i][j]);
    return (s += sum) < clearly_regular<Real>;
  });
  return s;
}

/// Whether s < `limit` can be shown in O(N²). For M = |U⁻¹| |L⁻¹| |L| |U| and any positive v, mᵢᵢ is at most
/// (M v)ᵢ / vᵢ. Substituting with magnitudes, and adding where one would subtract, bounds M v. The best v
/// would be the units of the unknowns.
template <class Number, std::size_t N>
PERMEIG_FLATTEN PERMEIG_INLINE constexpr bool evidently_below(const lu<Number, N>& f, real_t<Number> limit) {
  using Real = real_t<Number>;
  constexpr bool unroll = unrolled<Number, N>;
  Real v[N], bound[N], carried[N] = {};
  for_range<unroll>(0, N, [&](std::size_t i) { v[i] = f.graded ? 1 / sqrt(largest_part(f.l.at[i][i])) : 1; });
  Real total = 0;
  const auto forward = [&](std::size_t i) PERMEIG_INLINE {
    Real own = v[i], above = 0;
    for_range<unroll>(i + 1, N, [&](std::size_t j) { own += largest_part(f.u.at[i][j]) * v[j]; });
    for_range<unroll>(0, i, [&](std::size_t j) { above += largest_part(f.l.at[i][j]) * carried[j]; });
    const Real pivot = largest_part(f.l.at[i][i]), room = limit * v[i] - own;
    if (room <= 0 || above >= room * pivot) return false;
    bound[i] = own + above / pivot;
    carried[i] = own + bound[i];
    return true;
  };
  const auto backward = [&](std::size_t step) PERMEIG_INLINE {
    const std::size_t i = N - 1 - step;
    for_range<unroll>(
        0, step, [&](std::size_t j) { bound[i] += largest_part(f.u.at[i][N - 1 - j]) * bound[N - 1 - j]; });
    if (bound[i] >= (limit - total) * v[i]) return false;
    total += bound[i] / v[i];
    return true;
  };
  return every_step<Number, N>(forward) && every_step<Number, N>(backward);
}

/// That bound adds up whole rows, so it is about N times too large.
template <class Number, std::size_t N>
PERMEIG_INLINE constexpr bool is_evidently_regular(const lu<Number, N>& f) {
  return evidently_below(f, (N < 12 ? N : 12) * clearly_regular<real_t<Number>>);
}

/// Sets `inverse` to A⁻¹. False if plain numbers cannot hold it.
template <class Number, std::size_t N>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool invert(const lu<Number, N>& f, block<Number, N>& inverse) {
  block<Number, N> identity;
  set_identity(identity);
  return f.solve(identity, inverse);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
