// A SIMD register as a real number, with the operations of `number/real.hpp`. Each lane holds one matrix.
#pragma once

#include <permeig/platform/arithmetic.hpp>
#include <permeig/platform/hardware.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Defined only where `register_bytes` is not 0. Elsewhere xsimd is not even included.
template <class Real>
struct lanes;

}  // namespace permeig::detail::inline PERMEIG_BUILD

#if defined(PERMEIG_X86) || defined(PERMEIG_ARM64)

#include <xsimd/xsimd.hpp>

// GCC 12 takes the "undefined" operands inside its own AVX-512 intrinsics for uninitialised variables.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Real>
struct lanes {
#if defined(PERMEIG_ARM64)
  using architecture = xsimd::neon64;  // By name, because the default may be SVE, of another width.
#else
  using architecture = xsimd::default_arch;
#endif
  using batch = xsimd::batch<Real, architecture>;
  using mask = xsimd::batch_bool<Real, architecture>;
  using lane_type = Real;
  static constexpr std::size_t width = batch::size;

  batch x;

  lanes() = default;
  lanes(Real all) : x(all) {}
  explicit lanes(batch each) : x(each) {}

  friend lanes operator-(lanes a) { return lanes(-a.x); }
  friend lanes operator+(lanes a, lanes b) { return lanes(a.x + b.x); }
  friend lanes operator-(lanes a, lanes b) { return lanes(a.x - b.x); }
  friend lanes operator*(lanes a, lanes b) { return lanes(a.x * b.x); }
  lanes& operator+=(lanes other) { return *this = *this + other; }
  friend mask operator<(lanes a, lanes b) { return a.x < b.x; }
  friend mask operator<=(lanes a, lanes b) { return a.x <= b.x; }

  // For `float` on NEON, xsimd only estimates quotients and roots. The kernels need them correctly rounded.
  // On x86 the compiler does the same, if -ffast-math lets it.
  friend lanes operator/(lanes a, lanes b) {
#if defined(PERMEIG_ARM64)
    if constexpr (std::is_same_v<Real, float>) return lanes(batch(vdivq_f32(a.x, b.x)));
#elif PERMEIG_GNU
    if constexpr (std::is_same_v<Real, float> && fast_math<Real>)
      return lanes(batch(hardware::divide_lanes(a.x.data, b.x.data)));
#endif
    return lanes(a.x / b.x);
  }
  friend lanes sqrt(lanes a) {
#if defined(PERMEIG_ARM64)
    if constexpr (std::is_same_v<Real, float>) return lanes(batch(vsqrtq_f32(a.x)));
#elif PERMEIG_GNU
    if constexpr (std::is_same_v<Real, float> && fast_math<Real>)
      return lanes(batch(hardware::sqrt_lanes(a.x.data)));
#endif
    return lanes(xsimd::sqrt(a.x));
  }

  friend lanes abs(lanes a) { return lanes(xsimd::abs(a.x)); }
  friend lanes max(lanes a, lanes b) { return lanes(xsimd::max(a.x, b.x)); }
  friend lanes min(lanes a, lanes b) { return lanes(xsimd::min(a.x, b.x)); }
  friend lanes copysign(lanes a, lanes sign) {
    return lanes(xsimd::abs(a.x) | (sign.x ^ xsimd::abs(sign.x)));
  }
  friend lanes if_less(lanes a, lanes b, lanes yes, lanes no) { return select(a.x < b.x, yes, no); }

  friend lanes binade(lanes a) {
    // Between them, 1 and 2 have every bit of the exponent set.
    using bits = std::conditional_t<std::is_same_v<Real, float>, std::int32_t, std::int64_t>;
    constexpr Real one = 1, two = 2;
    constexpr bits exponent = bit_cast<bits>(one) | bit_cast<bits>(two);
    return lanes(a.x & batch(bit_cast<Real>(exponent)));
  }
  friend lanes invert_power_of_two(lanes a) { return Real(1) / a; }

  static lanes select(mask which, lanes yes, lanes no) { return lanes(xsimd::select(which, yes.x, no.x)); }
  static bool any(mask which) { return xsimd::any(which); }
  void store(Real* each) const { x.store_unaligned(each); }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

#endif
