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

  using mask = detail::pack<typename encoding<Real>::bits, bytes / sizeof(Real)>;

  static pack magnitude(pack x) { return bit_cast<pack>(bit_cast<mask>(x) & encoding<Real>::magnitude_mask); }

  /// (j, j + 1, …)
  static pack columns_from(std::size_t j) {
    return []<std::size_t... Lane>(std::index_sequence<Lane...>) {
      return pack{Real(Lane)...};
    }(std::make_index_sequence<width>{}) +
           static_cast<Real>(j);
  }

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

  /// Calls f(j, registers) for each panel of a row, where j is its first column. A panel is as much as can
  /// stay in registers during a loop over the rows.
  template <class Function>
  PERMEIG_INLINE static void for_each_panel(Function f) {
    constexpr std::size_t panel = 8, registers = padded<Number, N> / width, whole = registers / panel * panel;
    if constexpr (whole > 0)
      for (std::size_t k = 0; k < whole; k += panel) f(k * width, std::make_index_sequence<panel>{});
    if constexpr (whole < registers) f(whole * width, std::make_index_sequence<registers - whole>{});
  }

 public:
  static void add_multiple(Number* y, Number factor, const Number* x, std::size_t begin, std::size_t end) {
    for (std::size_t j = from(begin); j < to(end); j += width)
      write(y + j, multiply_add(read(y + j), factor, read(x + j)));
  }

  static void subtract_multiple(Number* y, Number factor, const Number* x, std::size_t begin) {
    for (std::size_t j = from(begin); j < N; j += width) write(y + j, read(y + j) - factor * read(x + j));
  }

  static void add_two_multiples(Number* y, Number f, const Number* x, Number g, const Number* z,
                                std::size_t begin, std::size_t end) {
    for (std::size_t j = from(begin); j < to(end); j += width)
      write(y + j, multiply_add(multiply_add(read(y + j), f, read(x + j)), g, read(z + j)));
  }

  /// Each sum waits for its last term, so those of a panel run side by side.
  template <class Block>
  static row<Number, N> combine(const Number* factors, const Block& a, std::size_t first, std::size_t last,
                                std::size_t begin, std::size_t end) {
    row<Number, N> result;
    for_each_panel([&]<std::size_t... K>(std::size_t j, std::index_sequence<K...>) PERMEIG_INLINE {
      pack sum[sizeof...(K)]{};
      if (from(begin) < j + sizeof...(K) * width && j < to(end))
        for (std::size_t i = first; i < last; ++i)
          ((sum[K] = multiply_add(sum[K], factors[i], read(a[i] + j + K * width))), ...);
      (write(result.at + j + K * width, sum[K]), ...);
    });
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

  /// See `rotation_chain`. A panel of the row that is handed on stays in registers.
  static void rotate_chain(block<Number, N>& a, std::size_t first, std::size_t last, const Real* cosines,
                           const Real* sines) {
    for_each_panel([&]<std::size_t... K>(std::size_t j, std::index_sequence<K...>) PERMEIG_INLINE {
      pack x[] = {read(a[first] + j + K * width)...};
      for (std::size_t i = first; i < last; ++i) {
        const Real c = cosines[i], s = sines[i];
        PERMEIG_UNROLL(8)
        for (std::size_t k = 0; k < sizeof...(K); ++k) {
          const pack y = read(a[i + 1] + j + k * width);
          write(a[i] + j + k * width, c * x[k] + s * y);
          x[k] = c * y - s * x[k];
        }
      }
      (write(a[last] + j + K * width, x[K]), ...);
    });
  }

  static void rotate(Number* x, Number* y, Real c, Real s) {
    for (std::size_t j = 0; j < N; j += width) {
      const pack p = read(x + j);
      const pack q = read(y + j);
      write(x + j, c * p + s * q);
      write(y + j, c * q - s * p);
    }
  }

  // The rest are those of `whole_rows.hpp`, for real numbers.

  /// Row i of R. A whole register is cheaper than a part, so the last one reaches into a neighbouring row.
  template <std::size_t R>
  static void read_unpadded(Number* x, const Number* entries, std::size_t i) {
    constexpr std::size_t whole = N / width * width, spare = width - N % width;
    const Number* const source = entries + i * N;
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < whole; j += width) write(x + j, read(source + j));
    if constexpr (whole < N) {
      pack last{};
      if (i + 1 < R) {
        last = columns_from(whole) < Real(N) ? read(source + whole) : last;
      } else if constexpr (R > 1) {
        last = [&]<std::size_t... Lane>(std::index_sequence<Lane...>) {
          return shuffle<Real, (Lane + spare)...>(read(entries + (R * N - width)), last);
        }(std::make_index_sequence<width>{});
      } else {
        copy_bytes(&last, source + whole, (N - whole) * sizeof(Number));
      }
      write(x + whole, last);
    }
  }

  /// `room` numbers may be written.
  static void write_unpadded(Number* target, const Number* x, std::size_t room) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width) {
      const pack value = read(x + j) + Real(0);
      if (j + width <= room) {
        write(target + j, value);
      } else {
        copy_bytes(target + j, &value, N % width * sizeof(Number));
      }
    }
  }

  static void divide(Number* out, const Number* x, Real divisor, std::size_t begin, Real corner) {
    const auto first = static_cast<Real>(begin);
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width) {
      const pack column = columns_from(j);
      const pack part = j + width <= begin ? pack{} : (column < first ? pack{} : read(x + j)) / divisor;
      write(out + j, column + Real(1) == first ? pack{} + corner : part);
    }
  }

  static void magnitudes(Real* out, const Number* x) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width) write(out + j, magnitude(read(x + j)));
  }

  template <std::size_t R>
  static bool zero_or_between(const Number (*x)[padded<Number, N>], Real low, Real high) {
    mask outside{};
    PERMEIG_UNROLL(16)
    for (std::size_t k = 0; k < R * padded<Number, N>; k += width) {
      const mask size = bit_cast<mask>(magnitude(read(x[k / padded<Number, N>] + k % padded<Number, N>)));
      outside |= (size >= magnitude_bits(high)) | ((size < magnitude_bits(low)) & (size != 0));
    }
    return !any_lane(outside);
  }

  static bool agree(const Number* x, const Number* y, Real factor, const Real* size) {
    mask apart{};
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width)
      apart |= bit_cast<mask>(magnitude(read(x + j) - read(y + j)) > factor * read(size + j));
    return !any_lane(apart);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
