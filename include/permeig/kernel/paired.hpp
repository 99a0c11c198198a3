// Two SIMD registers as one real number. A direct kernel is a long chain of dependent operations, and with
// two chains side by side the processor has something to do while it waits.
#pragma once

#include <permeig/platform/lanes.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Half>
struct paired {
  using lane_type = typename Half::lane_type;
  static constexpr std::size_t width = 2 * Half::width;

  struct mask {
    typename Half::mask low, high;

    explicit mask(bool all) : low(all), high(all) {}
    mask(const typename Half::mask& first, const typename Half::mask& second) : low(first), high(second) {}

    friend mask operator&(const mask& a, const mask& b) { return {a.low & b.low, a.high & b.high}; }
    friend mask operator|(const mask& a, const mask& b) { return {a.low | b.low, a.high | b.high}; }
    friend mask operator~(const mask& a) { return {~a.low, ~a.high}; }
  };

  Half low, high;

  paired() = default;
  paired(lane_type all) : low(all), high(all) {}
  paired(Half first, Half second) : low(first), high(second) {}

  using in = const paired&;
  friend paired operator-(in a) { return {-a.low, -a.high}; }
  friend paired operator+(in a, in b) { return {a.low + b.low, a.high + b.high}; }
  friend paired operator-(in a, in b) { return {a.low - b.low, a.high - b.high}; }
  friend paired operator*(in a, in b) { return {a.low * b.low, a.high * b.high}; }
  friend paired operator/(in a, in b) { return {a.low / b.low, a.high / b.high}; }
  paired& operator+=(in other) { return *this = *this + other; }
  friend mask operator<(in a, in b) { return {a.low < b.low, a.high < b.high}; }
  friend mask operator<=(in a, in b) { return {a.low <= b.low, a.high <= b.high}; }

  friend paired sqrt(in a) { return {sqrt(a.low), sqrt(a.high)}; }
  friend paired abs(in a) { return {abs(a.low), abs(a.high)}; }
  friend paired max(in a, in b) { return {max(a.low, b.low), max(a.high, b.high)}; }
  friend paired min(in a, in b) { return {min(a.low, b.low), min(a.high, b.high)}; }
  friend paired copysign(in a, in sign) { return {copysign(a.low, sign.low), copysign(a.high, sign.high)}; }
  friend paired if_less(in a, in b, in yes, in no) { return select(a < b, yes, no); }
  friend paired binade(in a) { return {binade(a.low), binade(a.high)}; }
  friend paired invert_power_of_two(in a) { return lane_type(1) / a; }

  static paired select(const mask& which, in yes, in no) {
    return {Half::select(which.low, yes.low, no.low), Half::select(which.high, yes.high, no.high)};
  }
  static bool any(const mask& which) { return Half::any(which.low | which.high); }
  void store(lane_type* each) const {
    low.store(each);
    high.store(each + Half::width);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
