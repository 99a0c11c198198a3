// The operations of `rows.hpp` in vector registers. Each entry sees the same arithmetic in the same order.
#pragma once

#include <permeig/kernel/block.hpp>

#include <utility>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
class packed_rows {
  using Real = real_t<Number>;
  static constexpr std::size_t bytes = row_alignment<Number, N>;
  static constexpr std::size_t width = bytes / sizeof(Number);
  using pack = detail::pack<Real, bytes / sizeof(Real)>;

  static pack read(const Number* x) {
    pack value;
    copy_bytes(&value, x, bytes);
    return value;
  }

  static void write(Number* x, pack value) { copy_bytes(x, &value, bytes); }

  /// i · x, for interleaved real and imaginary parts.
  template <std::size_t... Lane>
  static pack times_i(pack x, std::index_sequence<Lane...> /*lanes*/) {
    return shuffle<Real, (Lane ^ 1U)...>(x, x) * pack{Real(Lane % 2 == 0 ? -1 : 1)...};
  }

  static pack multiply_add(pack y, Number factor, pack x) {
    if constexpr (is_complex<Number>) {
      return y + factor.re * x + factor.im * times_i(x, std::make_index_sequence<2 * width>{});
    } else {
      return y + factor * x;
    }
  }

  // A short row is processed whole, because a loop of fixed length unrolls.
  static constexpr bool short_row = N <= 4 * width;
  static std::size_t from(std::size_t begin) { return short_row ? 0 : begin / width * width; }
  static std::size_t to(std::size_t end) { return short_row ? N : end; }

 public:
  static void add_multiple(Number* y, Number factor, const Number* x, std::size_t begin, std::size_t end) {
    for (std::size_t j = from(begin); j < to(end); j += width)
      write(y + j, multiply_add(read(y + j), factor, read(x + j)));
  }

  template <class Block>
  static row<Number, N> combine(const Number* factors, const Block& a, std::size_t first, std::size_t last,
                                std::size_t begin, std::size_t end) {
    row<Number, N> result;
    for (std::size_t j = 0; j < N; j += width) {
      pack sum{};
      if (from(begin) <= j && j < to(end))
        for (std::size_t i = first; i < last; ++i) sum = multiply_add(sum, factors[i], read(a[i] + j));
      write(result.at + j, sum);
    }
    return result;
  }

  static void replace(Number* x, Number factor, Number* y, std::size_t begin, std::size_t end) {
    for (std::size_t j = from(begin); j < to(end); j += width) {
      const pack old = read(x + j);
      const pack fresh = multiply_add(read(y + j), factor, old);
      write(x + j, fresh);
      write(y + j, fresh - old);
    }
  }

  static void copy(Number* target, const Number* source) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width) write(target + j, read(source + j));
  }

  static void rotate_along(Number* done, Number* x, const Number* y, Real c, Real s) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width) {
      const pack p = read(x + j);
      const pack q = read(y + j);
      write(done + j, c * p + s * q);
      write(x + j, c * q - s * p);
    }
  }

  static void rotate(Number* x, Number* y, Real c, Real s) {
    for (std::size_t j = 0; j < N; j += width) {
      const pack p = read(x + j);
      const pack q = read(y + j);
      write(x + j, c * p + s * q);
      write(y + j, c * q - s * p);
    }
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
