// Short vectors of reals, which GCC and Clang keep in registers.
#pragma once

#include <permeig/platform/builtins.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The width of the target's vector registers, or 0 if it has none that we use.
inline constexpr std::size_t register_bytes =
#if defined(PERMEIG_X86) && defined(__AVX512F__)
    64;
#elif defined(PERMEIG_X86) && defined(__AVX__)
    32;
#elif defined(PERMEIG_X86) || defined(PERMEIG_ARM64)
    16;
#else
    0;
#endif

/// Whether a `pack` has arithmetic. In ISO C++ it can only be indexed and shuffled.
inline constexpr bool has_pack_arithmetic = PERMEIG_GNU && register_bytes > 0;

template <class Real, std::size_t Count>
struct pack_of {
#if PERMEIG_GNU
  using type [[gnu::vector_size(Count * sizeof(Real))]] = Real;
#else
  struct type {
    Real at[Count];

    Real operator[](std::size_t i) const { return at[i]; }
  };
#endif
};

template <class Real, std::size_t Count>
using pack = typename pack_of<Real, Count>::type;

/// The chosen elements of x followed by y.
template <class Real, std::size_t... Index, class Pack>
pack<Real, sizeof...(Index)> shuffle(Pack x, Pack y) {
#if PERMEIG_GNU && (defined(__clang__) || __GNUC__ >= 12)
  return __builtin_shufflevector(x, y, Index...);
#else
  constexpr std::size_t count = sizeof(Pack) / sizeof(Real);
  return pack<Real, sizeof...(Index)>{(Index < count ? x[Index % count] : y[Index % count])...};
#endif
}

/// Whether any lane of a comparison of packs is true.
template <class Mask>
bool any_lane(Mask mask) {
  constexpr std::size_t words = sizeof(Mask) / sizeof(std::uint64_t);
  const auto x = bit_cast<pack<std::uint64_t, words>>(mask);
#if PERMEIG_GNU && defined(PERMEIG_X86) && defined(__AVX__)
  if constexpr (words == 4)
    return __builtin_ia32_ptestz256(bit_cast<pack<long long, 4>>(x), bit_cast<pack<long long, 4>>(x)) == 0;
#endif
  if constexpr (words == 2) {
    return (x[0] | x[1]) != 0;
  } else {
    return [&x]<std::size_t... Index>(std::index_sequence<Index...>) {
      return any_lane(shuffle<std::uint64_t, Index...>(x, x) |
                      shuffle<std::uint64_t, (Index + words / 2)...>(x, x));
    }(std::make_index_sequence<words / 2>{});
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
