// What the kernels may do with a real number, beyond + − × ÷. None of it branches at run time.
// `platform/lanes.hpp` gives a SIMD register the same operations, so one kernel serves both.
#pragma once

#include <permeig/number/ieee.hpp>
#include <permeig/number/scalar.hpp>
#include <permeig/platform/hardware.hpp>

#include <limits>
#include <type_traits>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The type of one lane of `Real`. A scalar is its own only lane.
template <class Real>
struct lane_of {
  using type = Real;
};

template <class Real>
  requires requires { typename Real::lane_type; }
struct lane_of<Real> {
  using type = typename Real::lane_type;
};

template <class Real>
using lane_t = typename lane_of<Real>::type;

/// 2^exponent, which must be a normal number.
template <real_scalar Real>
constexpr Real raise_two(int exponent) {
  if constexpr (ieee<Real>) {
    using code = encoding<Real>;
    return bit_cast<Real>(static_cast<typename code::bits>(std::int64_t{exponent} + code::bias)
                          << code::fraction_width);
  } else {
    Real base = exponent < 0 ? Real(0.5) : Real(2);
    Real power = 1;
    for (int rest = exponent < 0 ? -exponent : exponent; rest > 0; rest /= 2) {
      if (rest % 2 == 1) power *= base;
      if (rest > 1) base *= base;
    }
    return power;
  }
}

// clang-format off
template <class Real> using limits = std::numeric_limits<lane_t<Real>>;
template <class Real> inline constexpr lane_t<Real> epsilon = limits<Real>::epsilon();
template <class Real> inline constexpr lane_t<Real> largest_finite = limits<Real>::max();
template <class Real> inline constexpr lane_t<Real> smallest_normal = limits<Real>::min();
template <class Real> inline constexpr lane_t<Real> smallest_subnormal = limits<Real>::denorm_min();
template <class Real> inline constexpr lane_t<Real> infinity = limits<Real>::infinity();
template <class Real> inline constexpr lane_t<Real> not_a_number = limits<Real>::quiet_NaN();
template <class Real> inline constexpr lane_t<Real> half = lane_t<Real>(0.5);
template <class Real, int Exponent> inline constexpr lane_t<Real> two_to = raise_two<lane_t<Real>>(Exponent);
// clang-format on

/// a < b ? x : y
template <real_scalar Real>
constexpr Real if_less(Real a, Real b, Real x, Real y) {
  return PERMEIG_AT_COMPILE_TIME ? (a < b ? x : y) : hardware::if_less(a, b, x, y);
}

template <real_scalar Real>
constexpr Real max(Real a, Real b) {
  return PERMEIG_AT_COMPILE_TIME ? (b < a ? a : b) : hardware::max(a, b);
}

template <real_scalar Real>
constexpr Real min(Real a, Real b) {
  return PERMEIG_AT_COMPILE_TIME ? (a < b ? a : b) : hardware::min(a, b);
}

/// Adds 1 if a and b have opposite signs, to a tally that began at 1 / ε. There, 1 is the last bit.
template <real_scalar Real>
constexpr Real count_if_opposite(Real tally, Real a, Real b) {
  if constexpr (ieee<Real>) {
    using bits = std::make_unsigned_t<typename encoding<Real>::bits>;
    return bit_cast<Real>(bit_cast<bits>(tally) +
                          ((bit_cast<bits>(a) ^ bit_cast<bits>(b)) >> (8 * sizeof a - 1)));
  } else {
    return (a < 0) != (b < 0) ? tally + 1 : tally;
  }
}

template <real_scalar Real>
constexpr bool all_positive(Real x) {
  return x > 0;
}

/// Whether x < low or x > high, for positive numbers. On their bits it is one comparison.
template <real_scalar Real>
constexpr bool outside(Real x, Real low, Real high) {
  if constexpr (ieee<Real>) {
    using bits = std::make_unsigned_t<typename encoding<Real>::bits>;
    if (!PERMEIG_AT_COMPILE_TIME)
      return bit_cast<bits>(x) - bit_cast<bits>(low) > bit_cast<bits>(high) - bit_cast<bits>(low);
  }
  return x < low || x > high;
}

template <real_scalar Real>
constexpr bool is_nan(Real x) {
  if constexpr (ieee<Real>) {
    return magnitude_bits(x) > encoding<Real>::exponent_mask;
  } else {
    return is_nan_wide(x);
  }
}

template <real_scalar Real>
constexpr bool is_finite(Real x) {
  if constexpr (ieee<Real>) {
    return magnitude_bits(x) < encoding<Real>::exponent_mask;
  } else {
    return is_finite_wide(x);
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
