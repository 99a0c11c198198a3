// Operations on rows of N numbers: the inner loops of every O(N³) kernel.
//
// A column range [begin, end) is a lower limit on the work. Constant evaluation keeps to it, but at run
// time whole registers or an unrolled whole row are cheaper. So callers keep the other columns zero, or
// make no use of them. In the result of `combine`, each holds either its sum or zero.
//
// Complex arithmetic is written out, because constant evaluation charges for every call.
#pragma once

#include <permeig/kernel/packed_rows.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
class rows {
  using Real = real_t<Number>;
  using packed = packed_rows<Number, N>;

 public:
  /// y ← y + factor · x, for different rows.
  static constexpr void add_multiple(Number* PERMEIG_RESTRICT y, Number factor, const Number* x,
                                     std::size_t begin = 0, std::size_t end = N) {
    if (!std::is_constant_evaluated()) {
      if constexpr (vectorised<Number, N>) return packed::add_multiple(y, factor, x, begin, end);
      begin = 0;
      end = N;
    }
    if constexpr (is_complex<Number>) {
      for (std::size_t j = begin; j < end; ++j)
        y[j] = {y[j].re + factor.re * x[j].re - factor.im * x[j].im,
                y[j].im + factor.re * x[j].im + factor.im * x[j].re};
    } else {
      PERMEIG_UNROLL(8)
      for (std::size_t j = begin; j < end; ++j) y[j] += factor * x[j];
    }
  }

  /// y ← y − factor · x, from column `begin` on.
  static constexpr void subtract_multiple(Number* PERMEIG_RESTRICT y, Number factor, const Number* x,
                                          std::size_t begin = 0) {
    if constexpr (vectorised<Number, N> && !is_complex<Number>)
      if (!std::is_constant_evaluated()) return packed::subtract_multiple(y, factor, x, begin);
    if constexpr (is_complex<Number>) {
      add_multiple(y, -factor, x, begin);
    } else {
      for (std::size_t j = begin; j < N; ++j) y[j] -= factor * x[j];
    }
  }

  /// y ← y + f · x + g · z, in that order. Without vector registers, zeros are worth skipping half a row for.
  static constexpr void add_two_multiples(Number* PERMEIG_RESTRICT y, Number f, const Number* x, Number g,
                                          const Number* z, std::size_t begin, std::size_t end) {
    if constexpr (vectorised<Number, N>)
      if (!std::is_constant_evaluated()) return packed::add_two_multiples(y, f, x, g, z, begin, end);
    if constexpr (is_complex<Number>) {
      for (std::size_t j = begin; j < end; ++j)
        y[j] = {y[j].re + f.re * x[j].re - f.im * x[j].im + g.re * z[j].re - g.im * z[j].im,
                y[j].im + f.re * x[j].im + f.im * x[j].re + g.re * z[j].im + g.im * z[j].re};
    } else if (std::is_constant_evaluated()) {
      for (std::size_t j = begin; j < end; ++j) y[j] = y[j] + f * x[j] + g * z[j];
    } else {
      if (begin < N / 2) {
        PERMEIG_UNROLL(4)
        for (std::size_t j = 0; j < N / 2; ++j) y[j] = y[j] + f * x[j] + g * z[j];
      }
      PERMEIG_UNROLL(4)
      for (std::size_t j = N / 2; j < N; ++j) y[j] = y[j] + f * x[j] + g * z[j];
    }
  }

  /// Σ factors[i] · a[i], over the rows i in [first, last).
  template <class Block>
  static constexpr row<Number, N> combine(const Number* factors, const Block& a, std::size_t first = 0,
                                          std::size_t last = N, std::size_t begin = 0, std::size_t end = N) {
    if constexpr (vectorised<Number, N>)
      if (!std::is_constant_evaluated()) return packed::combine(factors, a, first, last, begin, end);
    row<Number, N> sum;
    clear(sum.at);
    if (std::is_constant_evaluated())  // It charges for each pass over a row, so two rows share one.
      for (; first + 1 < last; first += 2)
        add_two_multiples(sum.at, factors[first], a.at[first], factors[first + 1], a.at[first + 1], begin,
                          end);
    for (std::size_t i = first; i < last; ++i) add_multiple(sum.at, factors[i], a.at[i], begin, end);
    return sum;
  }

  /// xᴴy. Two sums take the terms in turn, which halves the wait.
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

  /// Re xᴴy, for an x that is zero outside the range.
  static constexpr Real real_inner(const Number* x, const Number* y, std::size_t begin, std::size_t end) {
    if (!std::is_constant_evaluated() && !vectorised<Number, N> && N <= 8) {
      begin = 0;
      end = N;
    }
    Real sum = 0;
    PERMEIG_UNROLL(8)
    for (std::size_t j = begin; j < end; ++j) sum += real_dot(x[j], y[j]);
    return sum;
  }

  /// x ← factor · x + y, and y ← the change in x.
  static constexpr void replace(Number* x, Number factor, Number* y, std::size_t begin, std::size_t end) {
    if (!std::is_constant_evaluated()) {
      if constexpr (vectorised<Number, N>) return packed::replace(x, factor, y, begin, end);
      begin = 0;
      end = N;
    }
    add_multiple(y, factor, x, begin, end);
    PERMEIG_UNROLL(8)
    for (std::size_t j = begin; j < end; ++j) {
      const Number old = x[j];
      x[j] = y[j];
      y[j] = y[j] - old;
    }
  }

  /// (x, y) ← (c x + s y, c y − s x)
  static constexpr void rotate(Number* x, Number* y, Real c, Real s) {
    if constexpr (vectorised<Number, N>)
      if (!std::is_constant_evaluated()) return packed::rotate(x, y, c, s);
    for (std::size_t j = 0; j < N; ++j) {
      const Number p = x[j], q = y[j];
      x[j] = c * p + s * q;
      y[j] = c * q - s * p;
    }
  }

  static constexpr void clear(Number* x) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < padded<Number, N>; ++j) x[j] = Number{};
  }

  static constexpr void copy(Number* target, const Number* source) {
    if constexpr (vectorised<Number, N>)
      if (!std::is_constant_evaluated()) return packed::copy(target, source);
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; ++j) target[j] = source[j];
  }

  static constexpr void negate(Number* x, std::size_t end = N) {
    for (std::size_t j = 0; j < end; ++j) x[j] = -x[j];
  }
};

/// A B. Zeros in A cost nothing.
template <class Number, std::size_t N>
constexpr block<Number, N> product(const block<Number, N>& a, const block<Number, N>& b) {
  block<Number, N> result{};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t k = 0; k < N; ++k)
      if (!is_zero(a.at[i][k])) rows<Number, N>::add_multiple(result.at[i], a.at[i][k], b.at[k]);
  return result;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
