// Under -ffast-math, GCC may compute a sum once in a vector register and once outside, in different orders.
// If it cancels, the two need not share a digit, and a vector divided by its own length is then no unit
// vector.
#pragma once

#include <permeig/number/complex.hpp>
#include <permeig/platform/arithmetic.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// x, rounded to its type, and with its formula hidden from the compiler.
template <class Real>
PERMEIG_ANYWHERE Real through_memory(Real x) {
  const volatile Real kept = x;
  return kept;
}

/// Gives each number one value for all its later uses. SIMD lanes are not vectorised again, and need nothing.
template <class Number, class... Rest>
PERMEIG_INLINE constexpr void pin([[maybe_unused]] Number& x, [[maybe_unused]] Rest&... rest) {
  if constexpr (fast_math<Number> && real_scalar<real_t<Number>>) {
    if constexpr (is_complex<Number>) {
      pin(x.re, x.im);
    } else if (!PERMEIG_AT_COMPILE_TIME) {
      x = through_memory(x);
    }
    if constexpr (sizeof...(rest) > 0) pin(rest...);
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
