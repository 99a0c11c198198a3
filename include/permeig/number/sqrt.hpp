// A square root for constant expressions.
#pragma once

#include <permeig/number/exponent.hpp>

#include <cstdint>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// √m to about an ulp, for m in [1, 4). Newton's method more than doubles the linear guess's four bits each
/// step.
template <real_scalar Real>
constexpr Real newton_sqrt(Real m) {
  Real root = (m + Real(2.125)) / 3;
  for (int bits = 4; bits < limits<Real>::digits; bits *= 2) root = (root + m / root) / 2;
  return root;
}

/// √x for positive normal x, correctly rounded. It is short, because a QR step takes two for each rotation.
///
/// With x = m · 4ᵏ and in units of the last place, y is the nearest integer to √M exactly when −y < M − y² ≤
/// y. That remainder is small, so arithmetic modulo 2⁶⁴ gives it exactly even though M and y² do not fit.
template <ieee Real>
constexpr Real rounded_sqrt(Real x) {
  using bits = typename encoding<Real>::bits;  // A `float` converts to 64 bits through `double` routines.
  constexpr int width = encoding<Real>::fraction_width;
  constexpr Real unit = two_to<Real, width>;
  const Real power =
      raise_two<Real>(static_cast<int>((bit_cast<bits>(x) >> width) - encoding<Real>::bias) >> 1);
  const Real m = x / power / power;
  const auto square = static_cast<std::uint64_t>(static_cast<bits>(m * unit)) << width;
  auto y = static_cast<std::uint64_t>(static_cast<bits>(newton_sqrt(m) * unit)) - 2;
  while (static_cast<std::int64_t>(square - y * y - y) > 0) ++y;
  return static_cast<Real>(static_cast<bits>(y)) / unit * power;
}

template <real_scalar Real>
constexpr Real software_sqrt(Real x) {
  if (!is_finite(x)) return is_nan(x) || x < 0 ? not_a_number<Real> : x;
  if (x <= 0) return x == 0 ? x : not_a_number<Real>;
  if constexpr (ieee<Real>) {
    constexpr Real lift = two_to<Real, limits<Real>::digits>;
    return x < smallest_normal<Real> ? rounded_sqrt(x * lift * lift) / lift : rounded_sqrt(x);
  } else {
    const Real power = raise_two<Real>(exponent_of(x) >> 1);
    return newton_sqrt(x / power / power) * power;
  }
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// √x: the hardware instruction at run time, and in constant evaluation the same correctly rounded value
/// for `float` and `double`, or one within an ulp for `long double`. Negative x gives NaN.
template <real_scalar Real>
[[nodiscard]] constexpr Real sqrt(Real x) {
  return PERMEIG_AT_COMPILE_TIME ? detail::software_sqrt(x) : detail::hardware::sqrt(x);
}

}  // namespace PERMEIG_BUILD

namespace detail::inline PERMEIG_BUILD {

/// √x and √y, for finite x and y.
template <real_scalar Real>
constexpr hardware::roots<Real> square_roots(Real x, Real y) {
  if constexpr (ieee<Real>)
    if (PERMEIG_AT_COMPILE_TIME && x >= smallest_normal<Real> && y >= smallest_normal<Real>)
      return {rounded_sqrt(x), rounded_sqrt(y)};
  if (PERMEIG_AT_COMPILE_TIME) return {software_sqrt(x), software_sqrt(y)};
  return hardware::square_roots(x, y);
}

template <class Real>
inline constexpr lane_t<Real> root_epsilon = permeig::sqrt(epsilon<Real>);

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
