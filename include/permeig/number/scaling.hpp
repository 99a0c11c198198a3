// Finding the size of the data, and the power of two that brings it into a safe range.
#pragma once

#include <permeig/number/complex.hpp>

#include <array>
#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The largest real or imaginary part among `count` scalars. It is NaN if any is, and no arithmetic touches
/// them, so NaN is safe in constant evaluation.
template <scalar T>
constexpr real_t<T> largest_part(const T* x, std::size_t count) {
  using Real = real_t<T>;
  if constexpr (ieee<Real>) {
    // Shifted, the bits lose their sign and keep their order.
    using bits = std::make_unsigned_t<typename encoding<Real>::bits>;
    bits largest = 0;
    for (std::size_t k = 0; k < count; ++k) {
      if constexpr (is_complex<T>) {
        const bits re = bit_cast<bits>(x[k].real()) << 1U, im = bit_cast<bits>(x[k].imag()) << 1U;
        const bits size = re > im ? re : im;
        largest = size > largest ? size : largest;
      } else {
        const bits size = bit_cast<bits>(x[k]) << 1U;
        largest = size > largest ? size : largest;
      }
    }
    return bit_cast<Real>(largest >> 1U);
  } else {
    Real largest = 0;
    for (std::size_t k = 0; k < count; ++k) {
      if (is_nan(real(load(x[k]))) || is_nan(imag(load(x[k])))) return not_a_number<Real>;
      largest = max(largest, largest_part(load(x[k])));
    }
    return largest;
  }
}

template <class T, std::size_t N>
constexpr bool all_finite(const std::array<T, N>& x) {
  return is_finite(largest_part(x.data(), N));
}

/// A power of two and its reciprocal, both normal.
template <class Real>
struct scaling {
  Real inward;   ///< Multiplies the caller's data on its way into a kernel.
  Real outward;  ///< Multiplies the kernel's results on their way out.

  /// The largest scaled magnitude that can be scaled back.
  [[nodiscard]] constexpr Real ceiling() const { return largest_finite<Real> * min(inward, Real(1)); }
};

/// The scaling that takes `largest` into [1, 2) · 2^Target, or as near as a normal factor can. With
/// Target = 0, the largest numbers land in [2, 4) and subnormals in [ε, 1).
template <int Target = 0, class Real>
constexpr scaling<Real> scaling_for(const Real& largest) {
  const Real lowest = two_to<Real, range<Real>::lowest + Target>;
  const Real highest = two_to<Real, range<Real>::highest - (Target == 0 ? 1 : 0)>;
  const Real outward = binade(min(max(largest, lowest), highest)) * two_to<Real, -Target>;
  return {invert_power_of_two(outward), outward};
}

/// x ← x · 2^exponent for finite x, or returns false if an entry does not fit.
template <class T, std::size_t N>
[[nodiscard]] constexpr bool scale_by_two_to(std::array<T, N>& x, int exponent) {
  using Real = real_t<T>;
  if (exponent > 0 && !fits(largest_part(x.data(), N), exponent)) return false;
  constexpr int stride = -range<Real>::lowest;
  for (int step = 0; exponent != 0; exponent -= step) {
    step = exponent % stride != 0 ? exponent % stride : (exponent > 0 ? stride : -stride);
    const Real factor = raise_two<Real>(step);
    for (T& entry : x) entry = store<T>(load(entry) * factor);
  }
  return true;
}

/// Undoes `scale` in place, likewise.
template <class T, std::size_t N>
[[nodiscard]] constexpr bool scale_back(std::array<T, N>& x, const scaling<real_t<T>>& scale) {
  return scale_by_two_to(x, exponent_of(scale.outward));
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
