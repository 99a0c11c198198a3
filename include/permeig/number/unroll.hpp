// The loops of a small elimination, unrolled where that pays.
#pragma once

#include <permeig/number/complex.hpp>
#include <permeig/platform/vector.hpp>

#include <cstddef>
#include <utility>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Unrolled, the inner loops of an elimination have fixed lengths, and its rows stay in registers.
template <class Number, std::size_t N>
inline constexpr bool unrolled = ieee<Number> && N <= PERMEIG_UNROLLED_ORDER;

/// The same for a kernel whose steps are long, so that only plentiful flash allows it.
template <class Number, std::size_t N>
inline constexpr bool long_steps_unrolled = unrolled<Number, 2 * N> && register_bytes > 0;

/// Calls step(0), …, step(N − 1) for as long as they return true, and returns whether all did.
template <class Number, std::size_t N, bool Unrolled = unrolled<Number, N>, class Step>
PERMEIG_INLINE constexpr bool every_step(Step step) {
  if constexpr (Unrolled) {
    return [&step]<std::size_t... Index>(std::index_sequence<Index...>)
               PERMEIG_FLATTEN_LAMBDA { return (step(Index) && ...); }(std::make_index_sequence<N>{});
  } else {
    for (std::size_t k = 0; k < N; ++k)
      if (!step(k)) return false;
    return true;
  }
}

/// An inner loop of such a step, whose bounds are constants if that is `Unrolled`.
template <bool Unrolled, class Body>
PERMEIG_INLINE constexpr void for_range(std::size_t begin, std::size_t end, Body body) {
  if constexpr (Unrolled) {
    PERMEIG_UNROLL(16)
    for (std::size_t i = begin; i < end; ++i) body(i);
  } else {
    for (std::size_t i = begin; i < end; ++i) body(i);
  }
}

/// The i in [begin, end) with the largest |size(i)|, but for its last seven bits, which hold i instead.
/// Then no branch waits on a comparison that is a matter of chance.
template <bool Unrolled = false, class Size>
PERMEIG_INLINE constexpr std::size_t place_of_largest(std::size_t begin, std::size_t end, Size size) {
  using Real = decltype(size(begin));
  if constexpr (ieee<Real>) {
    using bits = typename encoding<Real>::bits;
    bits best = 0;
    for_range<Unrolled>(begin, end, [&](std::size_t i) PERMEIG_INLINE {
      const bits key = (magnitude_bits(size(i)) | 127) - static_cast<bits>(i);
      best = key > best ? key : best;
    });
    return static_cast<std::size_t>(~best & 127);
  } else {
    std::size_t best = begin;
    for (std::size_t i = begin + 1; i < end; ++i) best = abs(size(best)) < abs(size(i)) ? i : best;
    return best;
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
