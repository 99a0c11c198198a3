// The operations of `rows.hpp` in vector registers. Each entry sees the same arithmetic in the same order.
#pragma once

#include <permeig/kernel/block.hpp>
#include <permeig/number/products.hpp>
#include <permeig/number/window.hpp>

#include <utility>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
class packed_rows {
  using Real = real_t<Number>;
  static constexpr std::size_t bytes = row_alignment<Number, N>;
  static constexpr std::size_t width = bytes / sizeof(Number), lanes = bytes / sizeof(Real);
  using index = typename encoding<Real>::bits;
  using pack = detail::pack<Real, lanes>;
  using mask = detail::pack<index, lanes>;

  static pack magnitude(pack x) {
    clear_signs<Real>(x);
    return x;
  }

  static pack get(const Number* x) {
    pack value;
    copy_bytes(&value, x, bytes);
    return value;
  }

  static void put(Number* x, pack value) { copy_bytes(x, &value, bytes); }

  /// The column of each lane, in the register that begins at column j.
  static mask columns_from(std::size_t j) {
    return []<std::size_t... Lane>(std::index_sequence<Lane...>) {
      return mask{index(Lane * width / lanes)...};
    }(std::make_index_sequence<lanes>{}) +
           static_cast<index>(j);
  }

  /// i · x, for interleaved real and imaginary parts.
  template <std::size_t... Lane>
  static pack times_i(pack x, std::index_sequence<Lane...> /*lanes*/) {
    return shuffle<Real, (Lane ^ 1U)...>(x, x) * pack{Real(Lane % 2 == 0 ? -1 : 1)...};
  }

  static pack multiply_add(pack y, Number factor, pack x) {
    if constexpr (is_complex<Number>) {
      return y + factor.re * x + factor.im * times_i(x, std::make_index_sequence<lanes>{});
    } else {
      return y + factor * x;
    }
  }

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
    for (std::size_t j = begin; j < end; j += width) put(y + j, multiply_add(get(y + j), factor, get(x + j)));
  }

  static void add_two_multiples(Number* y, Number f, const Number* x, Number g, const Number* z,
                                std::size_t begin, std::size_t end) {
    for (std::size_t j = begin; j < end; j += width)
      put(y + j, multiply_add(multiply_add(get(y + j), f, get(x + j)), g, get(z + j)));
  }

  /// Each sum waits for its last term, so those of a panel run side by side.
  template <class Block>
  static row<Number, N> combine(const Number* factors, const Block& a, std::size_t first, std::size_t last,
                                std::size_t begin, std::size_t end) {
    row<Number, N> result;
    for_each_panel([&]<std::size_t... K>(std::size_t j, std::index_sequence<K...>) PERMEIG_INLINE {
      pack sum[sizeof...(K)]{};
      if (begin < j + sizeof...(K) * width && j < end)
        for (std::size_t i = first; i < last; ++i)
          ((sum[K] = multiply_add(sum[K], factors[i], get(a[i] + j + K * width))), ...);
      (put(result.at + j + K * width, sum[K]), ...);
    });
    return result;
  }

  /// Several rows share each load of B, and their sums run side by side.
  template <bool Add>
  static void multiply(block<Number, N>& out, const block<Number, N>& a, const block<Number, N>& b) {
    constexpr std::size_t count = padded<Number, N> / width,
                          height = count > 6 ? 1 : tile_side(N, 12 / count);
    const auto some_rows = [&]<std::size_t Height>(std::size_t first) PERMEIG_INLINE {
      pack sum[Height * count] = {};
      PERMEIG_UNROLL(1)  // Unrolled, it would load all of B at once, and the sums would lose their registers.
      for (std::size_t k = 0; k < N; ++k) {
        PERMEIG_UNROLL(16)
        for (std::size_t t = 0; t < Height * count; ++t)
          sum[t] = multiply_add(sum[t], a.at[first + t / count][k], get(b.at[k] + t % count * width));
      }
      PERMEIG_UNROLL(16)
      for (std::size_t t = 0; t < Height * count; ++t) {
        Number* const target = out.at[first + t / count] + t % count * width;
        put(target, Add ? get(target) + sum[t] : sum[t]);
      }
    };
    for (std::size_t i = 0; i + height <= N; i += height) some_rows.template operator()<height>(i);
    if constexpr (N % height != 0) some_rows.template operator()<N % height>(N - N % height);
  }

  static void clear_before(Number* x, std::size_t begin) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width)
      put(x + j, columns_from(j) < static_cast<index>(begin) ? pack{} : get(x + j));
  }

  static void scale(Number* x, Real f) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width) put(x + j, get(x + j) * f);
  }

  static void set(Number* x, std::size_t column, Number entry) {
    const pack all = [entry]<std::size_t... Lane>(std::index_sequence<Lane...>) {
      return pack{(is_complex<Number> && Lane % 2 == 1 ? imag(entry) : real(entry))...};
    }(std::make_index_sequence<lanes>{});
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width)
      put(x + j, columns_from(j) == static_cast<index>(column) ? all : get(x + j));
  }

  static Real real_inner(const Number* x, const Number* y, std::size_t begin, std::size_t end) {
    constexpr std::size_t part = lanes < 4 ? 2 : 4, step = part * width / lanes;
    detail::pack<Real, part> sums[4 / part] = {}, p, q;
    PERMEIG_UNROLL(8)
    for (std::size_t j = begin; j < end; j += step) {
      copy_bytes(&p, x + j, sizeof p);
      copy_bytes(&q, y + j, sizeof q);
      sums[j / step % (4 / part)] += p * q;
    }
    using two = detail::pack<Real, 2>;
    const two halves = two{sums[0][0], sums[0][1]} + two{sums[2 / part][2 % part], sums[2 / part][3 % part]};
    return halves[0] + halves[1];
  }

  static void replace(Number* x, Number factor, Number* y, std::size_t begin, std::size_t end) {
    for (std::size_t j = begin; j < end; j += width) {
      const pack old = get(x + j);
      const pack fresh = multiply_add(get(y + j), factor, old);
      put(x + j, fresh);
      put(y + j, fresh - old);
    }
  }

  static void copy(Number* target, const Number* source) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width) put(target + j, get(source + j));
  }

  /// A panel of the row that is handed on stays in registers.
  static void rotate_chain(block<Number, N>& a, std::size_t first, std::size_t last, const Real* cosines,
                           const Real* sines) {
    for_each_panel([&]<std::size_t... K>(std::size_t j, std::index_sequence<K...>) PERMEIG_INLINE {
      pack x[] = {get(a[first] + j + K * width)...};
      for (std::size_t i = first; i < last; ++i) {
        const Real c = cosines[i], s = sines[i];
        PERMEIG_UNROLL(8)
        for (std::size_t k = 0; k < sizeof...(K); ++k) {
          const pack y = get(a[i + 1] + j + k * width);
          put(a[i] + j + k * width, c * x[k] + s * y);
          x[k] = c * y - s * x[k];
        }
      }
      (put(a[last] + j + K * width, x[K]), ...);
    });
  }

  static void rotate(Number* x, Number* y, Real c, Real s) {
    for (std::size_t j = 0; j < N; j += width) {
      const pack p = get(x + j);
      const pack q = get(y + j);
      put(x + j, c * p + s * q);
      put(y + j, c * q - s * p);
    }
  }

  // The rest are for real numbers.

  static void subtract_multiple(Number* y, Number factor, const Number* x, std::size_t begin) {
    for (std::size_t j = begin; j < N; j += width) put(y + j, get(y + j) - factor * get(x + j));
  }

  static void divide(Number* out, const Number* x, Real divisor, std::size_t begin, Real corner) {
    const auto first = static_cast<index>(begin);
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width) {
      const mask column = columns_from(j);
      const pack part = j + width <= begin ? pack{} : (column < first ? pack{} : get(x + j)) / divisor;
      put(out + j, column + 1 == first ? pack{} + corner : part);
    }
  }

  template <int Low, int High, std::size_t R>
  static bool all_within(const Number (*x)[padded<Number, N>], std::size_t begin, Real unit = 1) {
    const index shift = magnitude_bits(unit) - magnitude_bits(Real(1)),
                low = index{word_at<Real, Low>} + shift, high = index{word_at<Real, High>} + shift;
    mask outside{};
    PERMEIG_UNROLL(16)
    for (std::size_t k = 0; k < R * padded<Number, N>; k += width) {
      const std::size_t j = k % padded<Number, N>;
      if (j + width <= begin) continue;
      const mask size = bit_cast<mask>(get(x[k / padded<Number, N>] + j)) & encoding<Real>::magnitude_mask;
      const mask beyond =
          power_or_zero<Real, Low> == 0 ? size >= high : (size >= high) | ((size < low) & (size != 0));
      outside |= j >= begin ? beyond : beyond & (columns_from(j) >= static_cast<index>(begin));
    }
    return !any_lane(outside);
  }

  static void magnitudes(Real* out, const Number* x) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width) put(out + j, magnitude(get(x + j)));
  }

  static bool agree(const Number* x, const Number* y, Real factor, const Real* size) {
    mask apart{};
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; j += width)
      apart |= magnitude(get(x + j) - get(y + j)) > factor * get(size + j);
    return !any_lane(apart);
  }

  /// A whole register is cheaper than a part, so the last one of a row reaches into a neighbouring row.
  template <std::size_t R>
  PERMEIG_INLINE static void read(const Real* a, block<Real, R, N>& out) {
    constexpr std::size_t whole = N / width * width, spare = width - N % width;
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = 0; i < R; ++i) {
      const Real* const source = a + i * N;
      PERMEIG_UNROLL(8)
      for (std::size_t j = 0; j < whole; j += width) put(out.at[i] + j, get(source + j));
      if constexpr (whole < N) {
        pack last{};
        if (i + 1 < R) {
          last = columns_from(whole) < index(N) ? get(source + whole) : last;
        } else if constexpr (R > 1) {
          last = [&]<std::size_t... Lane>(std::index_sequence<Lane...>) {
            return shuffle<Real, (Lane + spare)...>(get(a + (R * N - width)), last);
          }(std::make_index_sequence<width>{});
        } else {
          copy_bytes(&last, source + whole, (N - whole) * sizeof(Real));
        }
        put(out.at[i] + whole, last);
      }
    }
  }

  /// Likewise, and the next row then overwrites what spilled into it.
  template <std::size_t R, std::size_t Height>
  PERMEIG_INLINE static void write(const block<Real, Height, N>& x, Real* out) {
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = 0; i < R; ++i) {
      PERMEIG_UNROLL(8)
      for (std::size_t j = 0; j < N; j += width) {
        const pack value = get(x.at[i] + j) + Real(0);
        copy_bytes(out + i * N + j, &value, i * N + j + width <= R * N ? bytes : N % width * sizeof(Real));
      }
    }
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
