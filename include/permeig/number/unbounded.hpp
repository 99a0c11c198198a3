// Numbers that neither overflow nor underflow, for work that no scaling can keep in range.
//
// With plain numbers an algorithm gives up at the first value that leaves its window, and its caller starts
// again with unbounded ones, which round in the same way.
#pragma once

#include <permeig/number/window.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// x / y, for moderate y ≠ 0.
template <class Number, class Divisor>
constexpr Number quotient(const Number& x, const Divisor& y) {
  if constexpr (is_complex<Divisor>) {
    return x * conj(y) / abs2(y);
  } else {
    return x / y;
  }
}

/// significand · 2^exponent, with a moderate significand and an exponent that is a multiple of `stride`.
template <class Number>
struct unbounded {
  using Real = real_t<Number>;
  static constexpr int stride = 2 * range<Real>::moderate;

  Number significand{};
  int exponent = 0;

  constexpr unbounded() = default;

  /// From finite x.
  constexpr explicit unbounded(const Number& x, int multiple_of_stride = 0)
      : significand(x), exponent(multiple_of_stride) {
    if (!moderate(x)) moderate_significand();
  }

  /// x · 2^power
  static constexpr unbounded scaled(const Number& x, int power) {
    return unbounded(x) *
           unbounded(from_real<Number>(raise_two<Real>(power % stride)), power - power % stride);
  }

  constexpr unbounded operator*(const unbounded& y) const {
    return unbounded(significand * y.significand, exponent + y.exponent);
  }

  constexpr unbounded operator+(const unbounded& y) const {
    PERMEIG_AS_WRITTEN
    return exponent == y.exponent ? unbounded(significand + y.significand, exponent) : add_unlike(*this, y);
  }

  constexpr unbounded& operator+=(const unbounded& y) { return *this = *this + y; }

  constexpr unbounded operator-() const {
    unbounded opposite = *this;
    opposite.significand = -significand;
    return opposite;
  }

  constexpr unbounded operator-(const unbounded& y) const {
    PERMEIG_AS_WRITTEN
    return exponent == y.exponent ? unbounded(significand - y.significand, exponent) : *this + -y;
  }
  constexpr bool operator<(const unbounded& y) const { return (*this - y).significand < 0; }

 private:
  // These two are rare, and copies of them at every operation would fill a microcontroller.

  /// Two strides cover the range.
  PERMEIG_NOINLINE constexpr void moderate_significand() {
    for (int turn = 0; turn < 2 && !moderate(significand); ++turn) {
      const bool large = largest_part(significand) > 1;
      significand = significand * (large ? two_to<Real, -stride> : two_to<Real, stride>);
      exponent += large ? stride : -stride;
    }
  }

  PERMEIG_NOINLINE static constexpr unbounded add_unlike(unbounded high, unbounded low) {
    PERMEIG_AS_WRITTEN
    if (high.exponent < low.exponent) {
      const unbounded kept = high;
      high = low;
      low = kept;
    }
    if (is_zero(high.significand)) return low;
    if (high.exponent - low.exponent > stride) return high;
    return unbounded(high.significand + low.significand * two_to<Real, -stride>, high.exponent);
  }
};

template <class Number>
constexpr bool is_zero(const unbounded<Number>& x) {
  return is_zero(x.significand);
}

template <class Number>
constexpr unbounded<Number> quotient(const unbounded<Number>& x, const unbounded<Number>& y) {
  return unbounded<Number>(quotient(x.significand, y.significand), x.exponent - y.exponent);
}

template <class Number>
constexpr unbounded<Number> divide(const unbounded<Number>& x, const unbounded<Number>& y) {
  return quotient(x, y);
}

template <class Number>
constexpr unbounded<real_t<Number>> largest_part(const unbounded<Number>& x) {
  return unbounded<real_t<Number>>(largest_part(x.significand), x.exponent);
}

template <class Number>
constexpr unbounded<real_t<Number>> abs2(const unbounded<Number>& x) {
  return unbounded<real_t<Number>>(abs2(x.significand), 2 * x.exponent);
}

template <class Number>
constexpr unbounded<Number> conj(unbounded<Number> x) {
  x.significand = conj(x.significand);
  return x;
}

/// Stores x, with −0 as +0, or returns false if it does not fit.
template <class T>
[[nodiscard]] constexpr bool store_if_finite(const unbounded<number_t<T>>& x, T& out) {
  if (!fits(x.significand, x.exponent)) return false;
  out = store<T>(times_two_to(x.significand, is_zero(x) ? 0 : x.exponent) + number_t<T>{});
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
