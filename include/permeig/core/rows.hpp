// Operations on rows of N numbers: the inner loops of every O(N³) kernel.
//
// A column range [begin, end) is a lower limit on the work: in vector registers, the neighbouring columns
// are processed too. Callers keep those columns zero or never read them.
//
// Complex arithmetic is written out, because constant evaluation charges for every call.
#pragma once

#include <permeig/core/packed_rows.hpp>

namespace permeig::detail {

template <class Number, std::size_t N>
struct rows {
  using Real = real_t<Number>;
  using packed = packed_rows<Number, N>;

  /// y ← y + factor · x
  static constexpr void add_multiple(Number* y, Number factor, const Number* x, std::size_t begin = 0,
                                     std::size_t end = N) {
    if constexpr (vectorised<Number, N>)
      if (!std::is_constant_evaluated()) return packed::add_multiple(y, factor, x, begin, end);
    if constexpr (is_complex<Number>) {
      for (std::size_t j = begin; j < end; ++j)
        y[j] = {y[j].re + factor.re * x[j].re - factor.im * x[j].im, y[j].im + factor.re * x[j].im + factor.im * x[j].re};
    } else {
      for (std::size_t j = begin; j < end; ++j) y[j] += factor * x[j];
    }
  }

  /// y ← Σ factors[i] · a[i], over the rows i in [first, last).
  template <std::size_t R>
  static constexpr void combine(Number* y, const Number* factors, const block<Number, R, N>& a, std::size_t first = 0,
                                std::size_t last = R, std::size_t begin = 0, std::size_t end = N) {
    if constexpr (vectorised<Number, N>)
      if (!std::is_constant_evaluated()) return packed::combine(y, factors, a, first, last, begin, end);
    for (std::size_t j = begin; j < end; ++j) {
      Number sum{};
      if constexpr (is_complex<Number>) {
        for (std::size_t i = first; i < last; ++i)
          sum = {sum.re + factors[i].re * a.at[i][j].re - factors[i].im * a.at[i][j].im,
                 sum.im + factors[i].re * a.at[i][j].im + factors[i].im * a.at[i][j].re};
      } else {
        for (std::size_t i = first; i < last; ++i) sum += factors[i] * a.at[i][j];
      }
      y[j] = sum;
    }
  }

  /// x ← factor · x + y, and y ← the change in x.
  static constexpr void replace(Number* x, Number factor, Number* y, std::size_t begin, std::size_t end) {
    if constexpr (vectorised<Number, N>)
      if (!std::is_constant_evaluated()) return packed::replace(x, factor, y, begin, end);
    add_multiple(y, factor, x, begin, end);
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

  /// x ← factor · x
  static constexpr void scale(Number* x, Real factor) {
    if constexpr (vectorised<Number, N>)
      if (!std::is_constant_evaluated()) return packed::scale(x, factor);
    for (std::size_t j = 0; j < N; ++j) x[j] = factor * x[j];
  }
};

}  // namespace permeig::detail
