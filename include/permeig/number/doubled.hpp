// Sums of products with twice the digits, from plain or unbounded numbers (Dekker).
//
// Each product that is formed is exact or negligible, so a compiler that fuses it with a sum does no harm.
#pragma once

#include <permeig/number/pin.hpp>
#include <permeig/number/unbounded.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Rounds each result, for a compiler that may rewrite formulas or keep more digits.
template <class Real>
struct guarded {
  Real value{};

  constexpr guarded() = default;
  constexpr guarded(const Real& x) : value(x) {
    if constexpr (real_scalar<Real>) {
      if (!PERMEIG_AT_COMPILE_TIME) value = through_memory(x);
    } else {
      value.significand = guarded<typename Real::Real>(x.significand).value;
    }
  }

  constexpr operator Real() const { return value; }
  constexpr guarded operator+(const guarded& y) const { return value + y.value; }
  constexpr guarded operator-(const guarded& y) const { return value - y.value; }
  constexpr guarded operator*(const guarded& y) const { return value * y.value; }
};

/// The real number high + low. Part is `Real` or `unbounded<Real>`.
template <class Real, class Part>
struct doubled {
  using Exact = std::conditional_t<fast_math<Real> || has_excess_precision<Real>, guarded<Part>, Part>;

  Exact high, low;

  /// What `high` cannot hold of x is found exactly (Knuth). `minor` may be rounded.
  constexpr void add(const Exact& x, const Exact& minor = {}) {
    PERMEIG_AS_WRITTEN
    const Exact sum = high + x, taken = sum - high;
    *this = {sum, low + ((high - (sum - taken)) + (x - taken) + minor)};
  }

  /// Each factor is split into two numbers with half the digits (Veltkamp).
  constexpr void add_product(const Exact& x, const Exact& y) {
    PERMEIG_AS_WRITTEN
    const Exact splitter = Part(+two_to<Real, (limits<Real>::digits + 1) / 2>), far_x = x * splitter + x,
                far_y = y * splitter + y, x1 = far_x - (far_x - x), x2 = x - x1, y1 = far_y - (far_y - y),
                y2 = y - y1;
    add(x1 * y1);
    add(x1 * y2 + x2 * y1, x2 * y2);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
