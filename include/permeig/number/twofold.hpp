// A number with twice the digits, as the sum of two. The caller keeps it 2^(digits / 2) clear of overflow.
#pragma once

#include <permeig/number/doubled.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Real>
struct twofold {
  Real high, low;  ///< `high` is the nearest `Real`.

  twofold() = default;
  constexpr twofold(Real x) : high(x), low(0) {}

  /// A sum of numbers and of products, which becomes a `twofold` only at its end.
  struct sum : doubled<Real, Real> {
    constexpr sum(const twofold& first = Real(0)) : doubled<Real, Real>{first.high, first.low} {}

    constexpr sum(Real larger, Real smaller) : doubled<Real, Real>{larger, smaller} {}

    constexpr sum& add(const twofold& x) {
      doubled<Real, Real>::add(x.high, x.low);
      return *this;
    }

    constexpr sum& add(const twofold& x, const twofold& y) {
      this->add_product(x.high, y.high);
      this->low = this->low + (x.high * y.low + x.low * y.high);
      return *this;
    }
  };

  constexpr twofold(const sum& total) {
    doubled<Real, Real> parts{total.high, Real(0)};
    parts.add(total.low);
    high = parts.high;
    low = parts.low;
  }

  constexpr twofold operator-() const {
    twofold opposite = -high;
    opposite.low = -low;
    return opposite;
  }

  friend constexpr twofold operator+(const twofold& x, const twofold& y) { return sum(x).add(y); }
  friend constexpr twofold operator-(const twofold& x, const twofold& y) { return sum(x).add(-y); }
  friend constexpr twofold operator*(const twofold& x, const twofold& y) { return sum().add(x, y); }
  constexpr twofold& operator+=(const twofold& y) { return *this = *this + y; }

  friend constexpr twofold operator/(const twofold& x, const twofold& y) {
    const Real first = x.high / y.high;
    return sum(first).add(twofold(sum(x).add(-first, y)).high / y.high);
  }

  friend constexpr twofold times_two_to(twofold x, int exponent) {
    x.high = times_two_to(x.high, exponent);
    x.low = times_two_to(x.low, exponent);
    return x;
  }
};

/// `Number` with twice the digits in each part.
template <class Number>
using twofold_t =
    std::conditional_t<is_complex<Number>, complex<twofold<real_t<Number>>>, twofold<real_t<Number>>>;

/// The nearest plain number.
template <class Number>
constexpr auto nearest(const Number& x) {
  if constexpr (is_complex<Number>) {
    return complex<decltype(nearest(x.re))>{nearest(x.re), nearest(x.im)};
  } else if constexpr (real_scalar<Number>) {
    return x;
  } else {
    return x.high;
  }
}

/// A plain number as a `Number` of either length.
template <class Number, class Plain>
constexpr Number lengthened(const Plain& x) {
  if constexpr (is_complex<Number>) {
    return {x.re, x.im};
  } else {
    return x;
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
