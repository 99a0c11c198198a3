// A SIMD register as a real number, with the operations of `number/real.hpp`. Each lane belongs to one
// matrix.
#pragma once

#include <permeig/number/real.hpp>

#include <xsimd/xsimd.hpp>

// GCC 12 takes the "undefined" operands inside its own AVX-512 intrinsics for uninitialised variables.
#pragma GCC diagnostic push
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

namespace permeig::detail::inline PERMEIG_BUILD {

template <ieee Real, class Arch>
struct lanes {
  using batch = xsimd::batch<Real, Arch>;
  using mask = xsimd::batch_bool<Real, Arch>;
  static constexpr std::size_t width = batch::size;

  batch x;

  lanes() = default;
  lanes(Real all) : x(all) {}
  explicit lanes(batch each) : x(each) {}

  friend lanes operator-(lanes a) { return lanes(-a.x); }
  friend lanes operator+(lanes a, lanes b) { return lanes(a.x + b.x); }
  friend lanes operator-(lanes a, lanes b) { return lanes(a.x - b.x); }
  friend lanes operator*(lanes a, lanes b) { return lanes(a.x * b.x); }
  friend mask operator<(lanes a, lanes b) { return a.x < b.x; }
  friend mask operator<=(lanes a, lanes b) { return a.x <= b.x; }

  // For `float` on NEON, xsimd only estimates quotients and roots. The kernels need them correctly rounded.
  friend lanes operator/(lanes a, lanes b) { return lanes(batch(a.x.data / b.x.data)); }
  friend lanes sqrt(lanes a) {
#if defined(__aarch64__)
    if constexpr (std::same_as<Real, float>) return lanes(batch(vsqrtq_f32(a.x.data)));
#endif
    return lanes(xsimd::sqrt(a.x));
  }

  friend lanes abs(lanes a) { return lanes(xsimd::abs(a.x)); }
  friend lanes max(lanes a, lanes b) { return lanes(xsimd::max(a.x, b.x)); }
  friend lanes min(lanes a, lanes b) { return lanes(xsimd::min(a.x, b.x)); }
  friend lanes copysign(lanes a, lanes sign) {
    return lanes(xsimd::abs(a.x) | (sign.x ^ xsimd::abs(sign.x)));
  }
  friend lanes if_less(lanes a, lanes b, lanes yes, lanes no) {
    return lanes(xsimd::select(a.x < b.x, yes.x, no.x));
  }

  friend lanes binade(lanes a) {
    constexpr auto exponent_bits = std::bit_cast<Real>(encoding<Real>::exponent_mask);
    return lanes(a.x & batch(exponent_bits));
  }
  friend lanes invert_power_of_two(lanes a) { return Real(1) / a; }
};

template <class Real, class Arch>
struct lane_of<lanes<Real, Arch>> {
  using type = Real;
};

}  // namespace permeig::detail::inline PERMEIG_BUILD

#pragma GCC diagnostic pop
