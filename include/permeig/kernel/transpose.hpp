// Between records that lie one after another in memory, and registers that hold one field of each.
#pragma once

#include <permeig/number/ieee.hpp>
#include <permeig/platform/vector.hpp>

#include <bit>
#include <cstddef>
#include <utility>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Moves `Fields` consecutive reals of each of `Width` records. The register of field f is number
/// `first` + f · `Step` in an array.
///
/// The fields go in tiles of a power of two. A register takes one tile from each of several records, and
/// log₂(tile) rounds of shuffles then transpose all those squares at once. What is left goes in a narrower
/// tile, which overlaps the one before it, so that no byte outside the fields is touched.
template <ieee Real, std::size_t Width, std::size_t Fields, std::size_t Step>
class transposer {
  static constexpr std::size_t tile = std::bit_floor(Fields < Width ? Fields : Width);
  static constexpr std::size_t tiles = Fields / tile;
  static constexpr std::size_t narrowest = tile < 4 ? tile : 4;
  static constexpr std::size_t rest = std::bit_ceil(Fields % tile < narrowest ? narrowest : Fields % tile);

  using whole = pack<Real, Width>;

  /// Count / tile tiles, `step` bytes apart, side by side.
  template <std::size_t Count>
  static pack<Real, Count> read(const std::byte* source, std::size_t step) {
    if constexpr (Count == tile) {
      pack<Real, Count> part;
      copy_bytes(&part, source, sizeof part);
      return part;
    } else {
      return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
        return shuffle<Real, Index...>(read<Count / 2>(source, step),
                                       read<Count / 2>(source + Count / 2 / tile * step, step));
      }(std::make_index_sequence<Count>{});
    }
  }

  template <std::size_t Count>
  static void write(std::byte* target, std::size_t step, pack<Real, Count> x) {
    if constexpr (Count == tile) {
      copy_bytes(target, &x, sizeof x);
    } else {
      [&]<std::size_t... Index>(std::index_sequence<Index...>) {
        write<Count / 2>(target, step, shuffle<Real, Index...>(x, x));
        write<Count / 2>(target + Count / 2 / tile * step, step, shuffle<Real, (Index + Count / 2)...>(x, x));
      }(std::make_index_sequence<Count / 2>{});
    }
  }

  /// Exchanges bit `Bit` of the register's number with that of the lane's, and then each higher bit.
  template <std::size_t Bit, std::size_t... Lane>
  static void transpose(whole (&x)[tile], std::index_sequence<Lane...> all) {
    if constexpr (Bit < tile) {
      PERMEIG_UNROLL(16)
      for (std::size_t i = 0; i < tile; ++i) {
        if ((i & Bit) != 0) continue;
        const whole p = x[i], q = x[i + Bit];
        x[i] = shuffle<Real, ((Lane & Bit) == 0 ? Lane : Width + Lane - Bit)...>(p, q);
        x[i + Bit] = shuffle<Real, ((Lane & Bit) == 0 ? Lane + Bit : Width + Lane)...>(p, q);
      }
      transpose<2 * Bit>(x, all);
    }
  }

 public:
  /// The records are `stride` bytes apart.
  static void gather(const void* records, std::size_t stride, void* registers, std::size_t first) {
    for (std::size_t t = 0; t < tiles; ++t) {
      const std::byte* const source = static_cast<const std::byte*>(records) + t * tile * sizeof(Real);
      whole x[tile];
      PERMEIG_UNROLL(16)
      for (std::size_t i = 0; i < tile; ++i) x[i] = read<Width>(source + i * stride, tile * stride);
      transpose<1>(x, std::make_index_sequence<Width>{});
      PERMEIG_UNROLL(16)
      for (std::size_t i = 0; i < tile; ++i)
        copy_bytes(static_cast<std::byte*>(registers) + (first + (t * tile + i) * Step) * sizeof(whole),
                   &x[i], sizeof(whole));
    }
    if constexpr (Fields % tile != 0)
      transposer<Real, Width, rest, Step>::gather(
          static_cast<const std::byte*>(records) + (Fields - rest) * sizeof(Real), stride, registers,
          first + (Fields - rest) * Step);
  }

  static void scatter(const void* registers, std::size_t first, void* records, std::size_t stride) {
    for (std::size_t t = 0; t < tiles; ++t) {
      std::byte* const target = static_cast<std::byte*>(records) + t * tile * sizeof(Real);
      whole x[tile];
      PERMEIG_UNROLL(16)
      for (std::size_t i = 0; i < tile; ++i)
        copy_bytes(&x[i],
                   static_cast<const std::byte*>(registers) + (first + (t * tile + i) * Step) * sizeof(whole),
                   sizeof(whole));
      transpose<1>(x, std::make_index_sequence<Width>{});
      PERMEIG_UNROLL(16)
      for (std::size_t i = 0; i < tile; ++i) write<Width>(target + i * stride, tile * stride, x[i]);
    }
    if constexpr (Fields % tile != 0)
      transposer<Real, Width, rest, Step>::scatter(
          registers, first + (Fields - rest) * Step,
          static_cast<std::byte*>(records) + (Fields - rest) * sizeof(Real), stride);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
