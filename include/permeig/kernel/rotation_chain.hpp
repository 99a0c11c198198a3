// The rotations of one QR sweep, applied to the rows of a basis.
#pragma once

#include <permeig/kernel/rows.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Rotation i takes rows (x, y) = (i, i + 1) to (c x + s y, c y − s x), for i from `first` to `last` − 1.
/// Nothing else may touch those rows between `start` and `finish`.
///
/// Rows in vector registers are rotated in `finish`. Done at once, their work would wait for the root and
/// the division and fill the processor's queue, so that the next rotation could not begin. Scalar rows and
/// constant evaluation rotate in `add`, which takes fewer instructions. The arithmetic is the same.
template <class Number, std::size_t N>
class rotation_chain {
  using Real = real_t<Number>;
  static constexpr bool deferred = vectorised<Number, N>;

  row<Number, N> carried_;  // The row that each rotation hands to the next.
  Real c_[deferred ? N : 1], s_[deferred ? N : 1];

 public:
  constexpr void start(const block<Number, N>& a, std::size_t first) {
    if (!deferred || std::is_constant_evaluated()) rows<Number, N>::copy(carried_.at, a.at[first]);
  }

  constexpr void add(block<Number, N>& a, std::size_t i, Real c, Real s) {
    if (deferred && !std::is_constant_evaluated()) {
      c_[i] = c;
      s_[i] = s;
    } else {
      Number *const done = a.at[i], *const x = carried_.at, *const y = a.at[i + 1];
      PERMEIG_UNROLL(8)
      for (std::size_t j = 0; j < N; ++j) done[j] = c * x[j] + s * y[j];
      PERMEIG_UNROLL(8)
      for (std::size_t j = 0; j < N; ++j) x[j] = c * y[j] - s * x[j];
    }
  }

  constexpr void finish(block<Number, N>& a, [[maybe_unused]] std::size_t first, std::size_t last) const {
    if constexpr (deferred)
      if (!std::is_constant_evaluated()) return packed_rows<Number, N>::rotate_chain(a, first, last, c_, s_);
    rows<Number, N>::copy(a.at[last], carried_.at);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
