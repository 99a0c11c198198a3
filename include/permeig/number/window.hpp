// Tests that a number is of a size that plain arithmetic can take.
//
// They read its bits, which are its logarithm to within a tenth of a binade. So they cost a microcontroller
// few instructions, and NaN, which fails them, is safe even in constant evaluation.
#pragma once

#include <permeig/number/complex.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// 2^Exponent, or zero if that is below the range.
template <class Real, int Exponent>
inline constexpr Real power_or_zero =
    Exponent < range<Real>::lowest ? 0 : raise_two<Real>(Exponent < range<Real>::lowest ? 0 : Exponent);

template <ieee Real>
using word = std::make_unsigned_t<typename encoding<Real>::bits>;

template <ieee Real, int Exponent>
inline constexpr word<Real> word_at = bit_cast<word<Real>>(power_or_zero<Real, Exponent>);

/// Whether 2^Low ≤ x < 2^High.
template <int Low, int High, ieee Real>
constexpr bool is_between(Real x) {
  return bit_cast<word<Real>>(x) - word_at<Real, Low> < word_at<Real, High> - word_at<Real, Low>;
}

/// Whether x is zero, or 2^Low ≤ |x| < 2^High. Doubled, the bits lose their sign.
template <int Low, int High, ieee Real>
constexpr bool is_within(Real x) {
  return 2 * (bit_cast<word<Real>>(x) - word_at<Real, Low>) <
             2 * (word_at<Real, High> - word_at<Real, Low>) ||
         (word_at<Real, Low> > 0 && magnitude_bits(x) == 0);
}

/// The same for x / unit, roughly, without dividing. 2^High · `unit` must be in range.
template <int Low, int High, ieee Real>
constexpr bool is_within(Real x, Real unit) {
  const auto size = word<Real>(magnitude_bits(x)),
             shift = word<Real>(magnitude_bits(unit)) - word_at<Real, 0>;
  return word_at<Real, Low> == 0
             ? size < word_at<Real, High> + shift
             : size - (word_at<Real, Low> + shift) < word_at<Real, High> - word_at<Real, Low> || size == 0;
}

/// For positive p and q far from the ends of the range: true if x² ≤ p q, and false if x² > 4 p q.
template <ieee Real>
constexpr bool is_correlation(Real x, Real p, Real q) {
  return 2 * bit_cast<word<Real>>(x) <=
         bit_cast<word<Real>>(p) + word<Real>{encoding<Real>::fraction_mask} + bit_cast<word<Real>>(q);
}

// The same for `long double`, whose bits cannot be read.

template <int Low, int High, std::same_as<long double> Real>
constexpr bool is_between(Real x) {
  return is_finite(x) && x >= power_or_zero<Real, Low> && x < two_to<Real, High>;
}

template <int Low, int High, std::same_as<long double> Real>
constexpr bool is_within(Real x, Real unit = 1) {
  return is_finite(x) && abs(x) < abs(unit) * two_to<Real, High> &&
         (x == 0 || abs(x) >= abs(unit) * power_or_zero<Real, Low>);
}

template <std::same_as<long double> Real>
constexpr bool is_correlation(Real x, Real p, Real q) {
  return is_finite(x) && abs(x) <= p + q && x / max(p, q) * x <= 2 * min(p, q);
}

template <int Low, int High, class Real, class... Unit>
constexpr bool is_within(const complex<Real>& x, Unit... unit) {
  return is_finite(x) && is_within<Low, High>(largest_part(x), unit...);
}

/// A real number whose magnitude is the largest part of x. Tests on bits need no `abs`.
template <class Number>
constexpr real_t<Number> leading_part(const Number& x) {
  if constexpr (is_complex<Number>) {
    return largest_part(x);
  } else {
    return x;
  }
}

/// Zero, or within 2^±`range::moderate`.
template <class Number>
constexpr bool moderate(const Number& x) {
  return is_within<-range<real_t<Number>>::moderate, range<real_t<Number>>::moderate>(x);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
