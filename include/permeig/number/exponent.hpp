// Powers of two. Scaling by one is exact, which is how the library stays clear of overflow and underflow.
#pragma once

#include <permeig/number/range.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// x = significand · 2^exponent, with the significand in [1, 2).
struct split_long_double {
  long double significand;
  long double exponent = 0;

  /// A binary search without branches, for positive finite x. The widest step is taken twice, for subnormals.
  constexpr explicit split_long_double(long double x) : significand(x) {
    constexpr int widest = limits<long double>::max_exponent / 2;
    narrow(widest);
    for (int width = widest; width > 0; width /= 2) narrow(width);
  }

 private:
  constexpr void narrow(int width) {
    const auto up = raise_two<long double>(width);
    const long double down = 1 / up;
    const long double direction = if_less(significand, up, if_less(significand, 2 * down, -1.0L, 0.0L), 1.0L);
    significand *= if_less(direction, 0.0L, up, if_less(0.0L, direction, down, 1.0L));
    exponent += direction * width;
  }
};

/// The largest power of two that is at most x, for positive normal x.
template <real_scalar Real>
constexpr Real binade(Real x) {
  if constexpr (ieee<Real>) {
    using code = encoding<Real>;
    return bit_cast<Real>(bit_cast<typename code::bits>(x) & code::exponent_mask);
  } else {
    return x / split_long_double(x).significand;
  }
}

/// 1 / x, where x and 1 / x are normal powers of two.
template <real_scalar Real>
constexpr Real invert_power_of_two(Real x) {
  if constexpr (ieee<Real>) {
    using code = encoding<Real>;
    return bit_cast<Real>(code::reciprocal_base - bit_cast<typename code::bits>(x));
  } else {
    return 1 / x;
  }
}

/// ⌊log₂|x|⌋ for finite x. Zero counts as lying just below the subnormals.
template <real_scalar Real>
constexpr int exponent_of(Real x) {
  constexpr int digits = limits<Real>::digits;
  if (x == 0) return range<Real>::lowest - digits;
  if constexpr (ieee<Real>) {
    using code = encoding<Real>;
    const bool subnormal = abs(x) < smallest_normal<Real>;
    const auto bits = bit_cast<typename code::bits>(abs(subnormal ? x * two_to<Real, digits> : x));
    return static_cast<int>(bits >> code::fraction_width) - code::bias - (subnormal ? digits : 0);
  } else {
    return static_cast<int>(split_long_double(abs(x)).exponent);
  }
}

/// Whether x · 2^exponent is finite, for finite x.
template <real_scalar Real>
constexpr bool fits(Real x, int exponent) {
  return exponent <= 0 || x == 0 || exponent_of(x) + exponent <= range<Real>::highest;
}

/// x · 2^exponent, which must fit.
template <real_scalar Real>
PERMEIG_COLD PERMEIG_NOINLINE constexpr Real times_two_to_in_strides(Real x, int exponent) {
  constexpr int stride = -range<Real>::lowest;
  x *= raise_two<Real>(exponent % stride);
  for (int rest = exponent / stride; rest > 0; --rest) x *= two_to<Real, stride>;
  for (int rest = exponent / stride; rest < 0; ++rest) x *= two_to<Real, -stride>;
  return x;
}

template <real_scalar Real>
constexpr Real times_two_to(Real x, int exponent) {
  return range<Real>::lowest <= exponent && exponent <= -range<Real>::lowest
             ? x * raise_two<Real>(exponent)
             : times_two_to_in_strides(x, exponent);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
