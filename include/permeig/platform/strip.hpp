// One vector register as a real number, for the parts of a single problem that can run side by side. Unlike
// `lanes`, it needs no library. Each lane gets the same bits as a scalar would.
#pragma once

#include <permeig/platform/hardware.hpp>
#include <permeig/platform/vector.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Defined only if `has_pack_arithmetic`.
template <class Real, std::size_t Width>
struct strip;

#if PERMEIG_GNU && (defined(PERMEIG_X86) || defined(PERMEIG_ARM64))

template <class Real, std::size_t Width>
struct strip {
  using lane_type = Real;
  using reals = pack<Real, Width>;
  using words = pack<std::conditional_t<sizeof(Real) == 4, std::uint32_t, std::uint64_t>, Width>;

  reals x;

  strip() = default;
  PERMEIG_INLINE strip(Real all) : x(all - reals{}) {}
  PERMEIG_INLINE strip(reals each) : x(each) {}

  // clang-format off
  PERMEIG_INLINE friend strip operator-(strip a) { return -a.x; }
  PERMEIG_INLINE friend strip operator+(strip a, strip b) { return a.x + b.x; }
  PERMEIG_INLINE friend strip operator-(strip a, strip b) { return a.x - b.x; }
  PERMEIG_INLINE friend strip operator*(strip a, strip b) { return a.x * b.x; }
  PERMEIG_INLINE friend strip operator/(strip a, strip b) { return a.x / b.x; }

  PERMEIG_INLINE friend strip sqrt(strip a) { return hardware::sqrt_lanes(a.x); }
  PERMEIG_INLINE friend strip abs(strip a) { return of_bits(a.bits() & ~sign()); }
  PERMEIG_INLINE friend strip max(strip a, strip b) { return b.x < a.x ? a.x : b.x; }
  PERMEIG_INLINE friend strip min(strip a, strip b) { return a.x < b.x ? a.x : b.x; }
  PERMEIG_INLINE friend strip copysign(strip a, strip b) { return of_bits(abs(a).bits() | (b.bits() & sign())); }
  PERMEIG_INLINE friend strip if_less(strip a, strip b, strip yes, strip no) { return a.x < b.x ? yes.x : no.x; }
  // clang-format on

  PERMEIG_INLINE friend strip count_if_opposite(strip tally, strip a, strip b) {
    return of_bits(tally.bits() + ((a.bits() ^ b.bits()) >> (8 * sizeof(Real) - 1)));
  }

  PERMEIG_INLINE friend bool all_positive(strip a) { return !any_lane(!(a.x > 0)); }

 private:
  [[nodiscard]] PERMEIG_INLINE words bits() const { return bit_cast<words>(x); }
  PERMEIG_INLINE static strip of_bits(words each) { return bit_cast<reals>(each); }
  PERMEIG_INLINE static words sign() { return (words{} + 1) << (8 * sizeof(Real) - 1); }
};

#endif

}  // namespace permeig::detail::inline PERMEIG_BUILD
