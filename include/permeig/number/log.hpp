// A natural logarithm for constant expressions, with the same bits on every target.
#pragma once

#include <permeig/number/exponent.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// log(x · 2^exponent) to a few ulps, for positive normal x.
///
/// With x = m · 2ᵏ and m near 1, log m = 2 (s + s³/3 + s⁵/5 + …) for s = (m − 1)/(m + 1). Since s² ≤ 1/25,
/// each term gives over four bits.
template <real_scalar Real>
constexpr Real logarithm(Real x, int exponent) {
  constexpr auto log_two = Real(0.693147180559945309417232121458176568L);
  const int k = exponent_of(x * Real(1.5));
  const Real m = times_two_to(x, -k);
  const Real s = (m - 1) / (m + 1);
  Real series = 0;
  for (int term = limits<Real>::digits / 4; term > 0; --term)
    series = (series + 1 / static_cast<Real>(2 * term + 1)) * (s * s);
  return static_cast<Real>(k + exponent) * log_two + 2 * (s + s * series);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
