// A square root for constant expressions.
#pragma once

#include <permeig/number/exponent.hpp>

#include <cstdint>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// √m to about an ulp, for m in [1, 4). Newton's method doubles the four bits of the linear guess each step.
template <real_scalar Real>
constexpr Real newton_sqrt(Real m) {
  Real root = (m + Real(2.125)) / 3;
  for (int bits = 4; bits < 2 * limits<Real>::digits; bits *= 2) root = (root + m / root) / 2;
  return root;
}

/// Rounds an estimate of √m correctly, for m in [1, 4).
///
/// In units of the last place, y is the nearest integer to √M exactly when −y < M − y² ≤ y. That remainder
/// is small, so arithmetic modulo 2⁶⁴ gives it exactly even though M and y² do not fit.
template <ieee Real>
constexpr Real round_sqrt(Real m, Real estimate) {
  constexpr int width = encoding<Real>::fraction_width;
  constexpr Real unit = two_to<Real, width>;
  using bits = typename encoding<Real>::bits;  // A `float` converts to 64 bits through `double` routines.
  const auto whole = [](Real x) { return static_cast<std::uint64_t>(static_cast<bits>(x * unit)); };
  const std::uint64_t square = whole(m) << width;
  std::uint64_t y = whole(estimate) - 2;
  while (static_cast<std::int64_t>(square - y * y - y) > 0) ++y;
  return static_cast<Real>(static_cast<bits>(y)) / unit;
}

template <real_scalar Real>
constexpr Real software_sqrt(Real x) {
  if (is_nan(x) || x < 0) return not_a_number<Real>;
  if (x == 0 || !is_finite(x)) return x;
  const int half_exponent = exponent_of(x) >> 1;
  const Real power = raise_two<Real>(half_exponent);
  const Real m = x / power / power;
  if constexpr (ieee<Real>) {
    return round_sqrt(m, newton_sqrt(m)) * power;
  } else {
    return newton_sqrt(m) * power;
  }
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// √x: the hardware instruction at run time, and in constant evaluation the same correctly rounded value
/// for `float` and `double`, or one within an ulp for `long double`. Negative x gives NaN.
template <real_scalar Real>
[[nodiscard]] constexpr Real sqrt(Real x) {
  return std::is_constant_evaluated() ? detail::software_sqrt(x) : detail::hardware::sqrt(x);
}

}  // namespace PERMEIG_BUILD

namespace detail::inline PERMEIG_BUILD {

/// √x and √y.
template <real_scalar Real>
constexpr hardware::roots<Real> square_roots(Real x, Real y) {
  if (std::is_constant_evaluated()) return {software_sqrt(x), software_sqrt(y)};
  return hardware::square_roots(x, y);
}

template <class Real>
inline constexpr lane_t<Real> root_epsilon = permeig::sqrt(epsilon<Real>);

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
