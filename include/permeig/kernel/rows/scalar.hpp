// The operations of `rows.hpp` as plain loops, and those that need no other form.
//
// Complex arithmetic is written out, because constant evaluation charges for every call.
#pragma once

#include <permeig/kernel/block.hpp>
#include <permeig/number/unbounded.hpp>
#include <permeig/number/unroll.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N, bool Unrolled>
struct scalar_rows {
  using Real = real_t<Number>;

  static constexpr void add_multiple(Number* PERMEIG_RESTRICT y, Number f, const Number* x, std::size_t begin,
                                     std::size_t end) {
    if constexpr (is_complex<Number>) {
      const Number* const last = x + end;
      for (x += begin, y += begin; x != last; ++x, ++y)
        *y = {y->re + f.re * x->re - f.im * x->im, y->im + f.re * x->im + f.im * x->re};
    } else {
      PERMEIG_UNROLL(16)
      for (std::size_t j = begin; j < end; ++j) y[j] += f * x[j];
    }
  }

  static constexpr void add_two_multiples(Number* PERMEIG_RESTRICT y, Number f, const Number* x, Number g,
                                          const Number* z, std::size_t begin, std::size_t end) {
    if constexpr (is_complex<Number>) {
      for (std::size_t j = begin; j < end; ++j)
        y[j] = {y[j].re + f.re * x[j].re - f.im * x[j].im + g.re * z[j].re - g.im * z[j].im,
                y[j].im + f.re * x[j].im + f.im * x[j].re + g.re * z[j].im + g.im * z[j].re};
    } else {
      PERMEIG_UNROLL(16)
      for (std::size_t j = begin; j < end; ++j) y[j] = y[j] + f * x[j] + g * z[j];
    }
  }

  static constexpr void replace(Number* x, Number f, Number* y, std::size_t begin, std::size_t end) {
    add_multiple(y, f, x, begin, end);
    PERMEIG_UNROLL(16)
    for (std::size_t j = begin; j < end; ++j) {
      const Number old = x[j];
      x[j] = y[j];
      y[j] = y[j] - old;
    }
  }

  template <class Block>
  static constexpr row<Number, N> combine(const Number* f, const Block& a, std::size_t first,
                                          std::size_t last, std::size_t begin, std::size_t end) {
    row<Number, N> sum;
    clear(sum.at);
    // Constant evaluation charges for each pass over a row, so several rows share one.
    for (; PERMEIG_AT_COMPILE_TIME && !is_complex<Number> && first + 3 < last; first += 4) {
      const Number p = f[first], q = f[first + 1], r = f[first + 2], s = f[first + 3];
      const Number *const w = a.at[first], *const x = a.at[first + 1], *const y = a.at[first + 2],
                          *const z = a.at[first + 3];
      for (std::size_t j = begin; j < end; ++j)
        sum.at[j] = sum.at[j] + p * w[j] + q * x[j] + r * y[j] + s * z[j];
    }
    for (; PERMEIG_AT_COMPILE_TIME && first + 1 < last; first += 2)
      add_two_multiples(sum.at, f[first], a.at[first], f[first + 1], a.at[first + 1], begin, end);
    if constexpr (Unrolled) {
      PERMEIG_UNROLL(16)
      for (std::size_t i = first; i < last; ++i) add_multiple(sum.at, f[i], a.at[i], begin, end);
    } else {
      for (std::size_t i = first; i < last; ++i) add_multiple(sum.at, f[i], a.at[i], begin, end);
    }
    return sum;
  }

  template <bool Add>
  static constexpr void multiply(block<Number, N>& out, const block<Number, N>& a,
                                 const block<Number, N>& b) {
    for (std::size_t i = 0; i < N; ++i) {
      const row<Number, N> sum = combine(a.at[i], b, 0, N, 0, N);
      PERMEIG_UNROLL(16)
      for (std::size_t j = 0; j < N; ++j) out.at[i][j] = Add ? out.at[i][j] + sum.at[j] : sum.at[j];
    }
  }

  static constexpr void clear_before(Number* x, std::size_t begin) {
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < N; ++j) x[j] = j < begin ? Number{} : x[j];
  }

  static constexpr void rotate(Number* x, Number* y, Real c, Real s) {
    for (std::size_t j = 0; j < N; ++j) {
      const Number p = x[j], q = y[j];
      x[j] = c * p + s * q;
      y[j] = c * q - s * p;
    }
  }

  /// (done, x) ← (c x + s y, c y − s x). In a chain of rotations, x can stay in registers.
  PERMEIG_INLINE static constexpr void rotate_onward(Number* done, Number* x, const Number* y, Real c,
                                                     Real s) {
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < N; ++j) done[j] = c * x[j] + s * y[j];
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < N; ++j) x[j] = c * y[j] - s * x[j];
  }

  static constexpr void rotate_chain(block<Number, N>& a, std::size_t first, std::size_t last,
                                     const Real* cosines, const Real* sines) {
    Number x[N];
    copy(x, a.at[first]);
    for (std::size_t i = first; i < last; ++i) rotate_onward(a.at[i], x, a.at[i + 1], cosines[i], sines[i]);
    copy(a.at[last], x);
  }

  template <class Divisor>
  static constexpr void divide(Number* out, const Number* x, const Divisor& divisor, std::size_t begin,
                               Number corner) {
    if constexpr (std::same_as<Divisor, complex<Real>>) {  // Its square must stay in range.
      const Real unit = binade(largest_part(divisor));
      const Number factor = conj(divisor) / unit;
      for (std::size_t j = begin; j < N; ++j) out[j] = x[j] * factor;
      return divide(out, out, abs2(factor) * unit, begin, corner);
    }
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < padded<Number, N>; ++j)
      out[j] = j >= begin && j < N ? quotient(x[j], divisor) : (j + 1 == begin ? corner : Number{});
  }

  template <int Low, int High, std::size_t R, class... Unit>
  static constexpr bool all_within(const Number (*x)[padded<Number, N>], std::size_t begin, Unit... unit) {
    return every_step<Number, R, unrolled<Number, R * N / 2>>([&](std::size_t i) PERMEIG_INLINE {
      PERMEIG_UNROLL(16)
      for (std::size_t j = 0; j < N; ++j)
        if (j >= begin && !is_within<Low, High>(x[i][j], unit...)) return false;
      return true;
    });
  }

  static constexpr void magnitudes(Real* out, const Number* x) {
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < padded<Real, N>; ++j) out[j] = j < N ? largest_part(x[j]) : 0;
  }

  static constexpr bool agree(const Number* x, const Number* y, Real factor, const Real* size) {
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < N; ++j)
      if (largest_part(x[j] - y[j]) > factor * size[j]) return false;
    return true;
  }

  template <class T, std::size_t R>
  static constexpr void read(const T* source, block<Number, R, N>& out) {
    every_step<Number, R, unrolled<Number, R> && (Unrolled || N == 1 || register_bytes > 0)>(
        [&](std::size_t i) PERMEIG_INLINE {
          PERMEIG_UNROLL(16)
          for (std::size_t j = 0; j < padded<Number, N>; ++j)
            out.at[i][j] = j < N ? load(source[i * N + j]) : Number{};
          return true;
        });
  }

  template <std::size_t R, class T, std::size_t Height>
  static constexpr void write(const block<Number, Height, N>& x, T* target) {
    every_step<Number, R, unrolled<Number, R> && (Unrolled || N == 1 || register_bytes > 0)>(
        [&](std::size_t i) PERMEIG_INLINE {
          PERMEIG_UNROLL(16)
          for (std::size_t j = 0; j < N; ++j) target[i * N + j] = store<T>(x.at[i][j] + Number{});
          return true;
        });
  }

  /// xᴴy over [begin, end). Two sums take the terms in turn, which halves the wait.
  static constexpr Number inner(const Number* x, const Number* y, std::size_t begin, std::size_t end) {
    assume(begin <= end && end <= N);
    Number even{}, odd{};
    std::size_t j = begin;
    for (; j + 1 < end; j += 2) {
      if constexpr (is_complex<Number>) {
        even = even + conj(x[j]) * y[j];
        odd = odd + conj(x[j + 1]) * y[j + 1];
      } else {
        even += x[j] * y[j];
        odd += x[j + 1] * y[j + 1];
      }
    }
    return j < end ? even + odd + conj(x[j]) * y[j] : even + odd;
  }

  /// Four sums take the real products in turn, as the lanes of a register would.
  static constexpr Real real_inner(const Number* x, const Number* y, std::size_t begin, std::size_t end) {
    Real sums[4] = {Real(0), Real(0), Real(0), Real(0)};
    PERMEIG_UNROLL(16)
    for (std::size_t j = begin; j < end; ++j) {
      if constexpr (is_complex<Number>) {
        sums[j % 2 * 2] += x[j].re * y[j].re;
        sums[j % 2 * 2 + 1] += x[j].im * y[j].im;
      } else {
        sums[j % 4] += x[j] * y[j];
      }
    }
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
  }

  static constexpr void scale(Number* x, Real f) {
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < N; ++j) x[j] = x[j] * f;
  }

  static constexpr void set(Number* x, std::size_t j, const Number& entry) { x[j] = entry; }

  static constexpr void copy(Number* target, const Number* source) {
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < N; ++j) target[j] = source[j];
  }

  static constexpr void negate(Number* x, std::size_t end = N) {
    for (std::size_t j = 0; j < end; ++j) x[j] = -x[j];
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
