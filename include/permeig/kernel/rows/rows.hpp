// Operations on rows of N numbers: the inner loops of every O(N³) kernel.
//
// Each gives the same numbers from either back end. `scalar.hpp` has plain loops, which constant evaluation
// always takes, and `packed.hpp` has the same arithmetic in vector registers.
//
// There is one precondition, which debug builds assert: a row that is added to another is zero outside the
// columns [begin, end), its padding included. So the range only saves work, and at run time it is widened to
// whole registers or to the whole row.
#pragma once

#include <permeig/kernel/rows/packed.hpp>
#include <permeig/kernel/rows/scalar.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A caller that is `Unrolled` has constants for its ranges, so it gains nothing by a whole row.
template <class Number, std::size_t N, bool Unrolled = false>
class rows : public scalar_rows<Number, N, Unrolled> {
  using Real = real_t<Number>;
  using scalar = scalar_rows<Number, N, Unrolled>;
  using fast = std::conditional_t<vectorised<Number, N>, packed_rows<Number, N>, scalar>;
  using fast_if_real = std::conditional_t<is_complex<Number>, scalar, fast>;

  // A short row is cheaper whole, because a loop of fixed length unrolls.
  static constexpr std::size_t width = vectorised<Number, N> ? row_alignment<Number, N> / sizeof(Number) : 1;
  static constexpr bool whole = !Unrolled && (!vectorised<Number, N> || N <= 4 * width);
  static constexpr std::size_t from(std::size_t begin) { return whole ? 0 : begin / width * width; }
  static constexpr std::size_t to(std::size_t end) { return whole ? N : end; }

  static constexpr void expect_zero_outside(const Number* x, std::size_t begin, std::size_t end) {
    if constexpr (debug_build && real_scalar<Real>)
      for (std::size_t j = 0; j < padded<Number, N>; ++j) assume((begin <= j && j < end) || is_zero(x[j]));
  }

 public:
  /// y ← y + f · x, for different rows.
  static constexpr void add_multiple(Number* y, Number f, const Number* x, std::size_t begin = 0,
                                     std::size_t end = N) {
    if (PERMEIG_AT_COMPILE_TIME) return scalar::add_multiple(y, f, x, begin, end);
    expect_zero_outside(x, begin, end);
    fast::add_multiple(y, f, x, from(begin), to(end));
  }

  /// The same for −f, which in vector registers would cost an instruction of its own.
  static constexpr void subtract_multiple(Number* y, Number f, const Number* x, std::size_t begin = 0) {
    if (PERMEIG_AT_COMPILE_TIME) return scalar::add_multiple(y, -f, x, begin, N);
    if constexpr (std::same_as<fast_if_real, scalar>) {
      add_multiple(y, -f, x, begin);
    } else {
      expect_zero_outside(x, begin, N);
      fast::subtract_multiple(y, f, x, from(begin));
    }
  }

  /// y ← y + f · x + g · z, in that order.
  static constexpr void add_two_multiples(Number* y, Number f, const Number* x, Number g, const Number* z,
                                          std::size_t begin, std::size_t end) {
    if (PERMEIG_AT_COMPILE_TIME) return scalar::add_two_multiples(y, f, x, g, z, begin, end);
    expect_zero_outside(x, begin, end);
    expect_zero_outside(z, begin, end);
    fast::add_two_multiples(y, f, x, g, z, from(begin), to(end));
  }

  /// x ← f · x + y, and y ← the change in x.
  static constexpr void replace(Number* x, Number f, Number* y, std::size_t begin = 0, std::size_t end = N) {
    if (PERMEIG_AT_COMPILE_TIME) return scalar::replace(x, f, y, begin, end);
    expect_zero_outside(x, begin, end);
    expect_zero_outside(y, begin, end);
    fast::replace(x, f, y, from(begin), to(end));
  }

  /// Σ f[i] · a[i], over the rows i in [first, last).
  template <class Block>
  static constexpr row<Number, N> combine(const Number* f, const Block& a, std::size_t first = 0,
                                          std::size_t last = N, std::size_t begin = 0, std::size_t end = N) {
    if (PERMEIG_AT_COMPILE_TIME) return scalar::combine(f, a, first, last, begin, end);
    for (std::size_t i = first; i < last; ++i) expect_zero_outside(a.at[i], begin, end);
    return fast::combine(f, a, first, last, from(begin), to(end));
  }

  /// The same for rows that need not be zero anywhere. The result is zero before column `begin`.
  template <class Block>
  static constexpr row<Number, N> combine_from(std::size_t begin, const Number* f, const Block& a,
                                               std::size_t first = 0, std::size_t last = N) {
    if (PERMEIG_AT_COMPILE_TIME) return scalar::combine(f, a, first, last, begin, N);
    row<Number, N> sum = fast::combine(f, a, first, last, from(begin), N);
    fast::clear_before(sum.at, begin);
    return sum;
  }

  /// out ← A B, or with `Add`, out + A B. `out` may be A, but not B.
  template <bool Add>
  static constexpr void multiply(block<Number, N>& out, const block<Number, N>& a,
                                 const block<Number, N>& b) {
    PERMEIG_AT_COMPILE_TIME ? scalar::template multiply<Add>(out, a, b)
                            : fast::template multiply<Add>(out, a, b);
  }

  /// x ← f · x from column `begin` on, and zeros before it.
  static constexpr void scale(Number* x, Real f, std::size_t begin) {
    PERMEIG_AT_COMPILE_TIME ? scalar::scale(x, f) : fast::scale(x, f);
    clear_before(x, begin);
  }

  static constexpr void clear_before(Number* x, std::size_t begin) {
    PERMEIG_AT_COMPILE_TIME ? scalar::clear_before(x, begin) : fast::clear_before(x, begin);
  }

  /// x[j] ← entry. A register would have to wait for a plain store to reach memory.
  static constexpr void set(Number* x, std::size_t j, const Number& entry) {
    PERMEIG_AT_COMPILE_TIME ? scalar::set(x, j, entry) : fast::set(x, j, entry);
  }

  /// Re xᴴy
  static constexpr Real real_inner(const Number* x, const Number* y, std::size_t begin = 0) {
    if (PERMEIG_AT_COMPILE_TIME) return scalar::real_inner(x, y, begin, N);
    expect_zero_outside(x, begin, N);
    return fast::real_inner(x, y, from(begin), N);
  }

  static constexpr void copy(Number* target, const Number* source) {
    PERMEIG_AT_COMPILE_TIME ? scalar::copy(target, source) : fast::copy(target, source);
  }

  /// (x, y) ← (c x + s y, c y − s x)
  static constexpr void rotate(Number* x, Number* y, Real c, Real s) {
    PERMEIG_AT_COMPILE_TIME ? scalar::rotate(x, y, c, s) : fast::rotate(x, y, c, s);
  }

  /// Rotates the rows i and i + 1 by c[i] and s[i], for each i in [first, last) in turn.
  static constexpr void rotate_chain(block<Number, N>& a, std::size_t first, std::size_t last, const Real* c,
                                     const Real* s) {
    PERMEIG_AT_COMPILE_TIME ? scalar::rotate_chain(a, first, last, c, s)
                            : fast::rotate_chain(a, first, last, c, s);
  }

  /// out ← x / divisor, from column `begin` on. Just before that it gets `corner`, and then zeros.
  template <class Divisor>
  static constexpr void divide(Number* out, const Number* x, const Divisor& divisor, std::size_t begin = 0,
                               Number corner = {}) {
    PERMEIG_AT_COMPILE_TIME ? scalar::divide(out, x, divisor, begin, corner)
                            : fast_if_real::divide(out, x, divisor, begin, corner);
  }

  /// Whether each entry of R rows, from column `begin` on, `is_within` a window, of a `unit` if one is given.
  template <int Low, int High, std::size_t R = 1, class... Unit>
  static constexpr bool all_within(const Number (*x)[padded<Number, N>], std::size_t begin = 0,
                                   Unit... unit) {
    return PERMEIG_AT_COMPILE_TIME ? scalar::template all_within<Low, High, R>(x, begin, unit...)
                                   : fast_if_real::template all_within<Low, High, R>(x, begin, unit...);
  }

  /// The largest part of each entry.
  template <std::size_t R>
  PERMEIG_INLINE static constexpr block<Real, R, N> magnitudes(const block<Number, R, N>& a) {
    block<Real, R, N> sizes;
    for_range<unrolled<Number, R> && (N == 1 || vectorised<Number, N>)>(
        0, R, [&](std::size_t i) PERMEIG_INLINE {
          PERMEIG_AT_COMPILE_TIME ? scalar::magnitudes(sizes.at[i], a.at[i])
                                  : fast_if_real::magnitudes(sizes.at[i], a.at[i]);
        });
    return sizes;
  }

  /// Whether x and y differ nowhere by more than factor · size.
  static constexpr bool agree(const Number* x, const Number* y, Real factor, const Real* size) {
    return PERMEIG_AT_COMPILE_TIME ? scalar::agree(x, y, factor, size)
                                   : fast_if_real::agree(x, y, factor, size);
  }

  /// R rows that lie one after another, with zeros as padding.
  template <std::size_t R, class T>
  PERMEIG_INLINE static constexpr void read(const T* a, block<Number, R, N>& out) {
    PERMEIG_AT_COMPILE_TIME ? scalar::read(a, out) : fast_if_real::read(a, out);
  }

  /// The first R rows, with −0 as +0.
  template <std::size_t R, class T, std::size_t Height>
  PERMEIG_INLINE static constexpr void write(const block<Number, Height, N>& x, T* out) {
    PERMEIG_AT_COMPILE_TIME ? scalar::template write<R>(x, out) : fast_if_real::template write<R>(x, out);
  }
};

/// False unless each entry is zero or within [2^Low, 2^High), and so finite.
template <int Low, int High, class T, std::size_t R, std::size_t C>
PERMEIG_INLINE constexpr bool read_within(const T* a, block<number_t<T>, R, C>& out) {
  rows<number_t<T>, C>::read(a, out);
  return rows<number_t<T>, C>::template all_within<Low, High, R>(out.at);
}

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
