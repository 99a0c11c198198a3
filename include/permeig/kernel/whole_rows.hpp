// Whole rows as elimination needs them: copied from and to a matrix, divided by a pivot, and tested.
#pragma once

#include <permeig/kernel/rows.hpp>
#include <permeig/matrix/matrix.hpp>
#include <permeig/number/unbounded.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
class whole_rows {
  using Real = real_t<Number>;
  using packed = packed_rows<Number, N>;
  static constexpr bool in_packs = vectorised<Number, N> && !is_complex<Number>;

 public:
  /// x ← row i of A, with zeros as padding.
  template <class T, std::size_t R>
  static constexpr void read(Number* x, const matrix<T, R, N>& a, std::size_t i) {
    const T* const source = a.data() + i * N;
    if constexpr (in_packs)
      if (!std::is_constant_evaluated()) return packed::template read_unpadded<R>(x, a.data(), i);
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; ++j) x[j] = load(source[j]);
    for (std::size_t j = N; j < padded<Number, N>; ++j) x[j] = {};
  }

  /// Row i of A ← x, with −0 as +0. It may spoil the rows below, so they must be written later.
  template <class T, std::size_t R>
  static constexpr void write(matrix<T, R, N>& a, std::size_t i, const Number* x) {
    T* const target = a.data() + i * N;
    if constexpr (in_packs)
      if (!std::is_constant_evaluated()) return packed::write_unpadded(target, x, (R - i) * N);
    for (std::size_t j = 0; j < N; ++j) target[j] = store<T>(x[j] + Number{});
  }

  /// out ← x / divisor, from column `begin` on. Just before that it gets `corner`, and then zeros.
  template <class Divisor>
  static constexpr void divide(Number* out, const Number* x, const Divisor& divisor, std::size_t begin = 0,
                               Number corner = {}) {
    if constexpr (in_packs)
      if (!std::is_constant_evaluated()) return packed::divide(out, x, divisor, begin, corner);
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t j = 0; j < padded<Number, N>; ++j)
      out[j] = j >= begin && j < N ? quotient(x[j], divisor) : (j + 1 == begin ? corner : Number{});
  }

  /// out ← the largest part of each entry.
  static constexpr void magnitudes(Real* out, const Number* x) {
    if constexpr (in_packs)
      if (!std::is_constant_evaluated()) return packed::magnitudes(out, x);
    for (std::size_t j = 0; j < padded<Real, N>; ++j) out[j] = j < N ? largest_part(x[j]) : 0;
  }

  /// Of R rows in a block.
  template <std::size_t R = 1>
  static constexpr bool all_moderate(const Number (*x)[padded<Number, N>]) {
    if constexpr (in_packs)
      if (!std::is_constant_evaluated())
        return packed::template zero_or_between<R>(x, two_to<Real, -range<Real>::moderate>,
                                                   two_to<Real, range<Real>::moderate>);
    for (std::size_t i = 0; i < R; ++i)
      for (std::size_t j = 0; j < N; ++j)
        if (!moderate(x[i][j])) return false;
    return true;
  }

  /// Whether x and y differ nowhere by more than factor · size.
  static constexpr bool agree(const Number* x, const Number* y, Real factor, const Real* size) {
    if constexpr (in_packs)
      if (!std::is_constant_evaluated()) return packed::agree(x, y, factor, size);
    for (std::size_t j = 0; j < N; ++j)
      if (largest_part(x[j] - y[j]) > factor * size[j]) return false;
    return true;
  }
};

template <class T, std::size_t R, std::size_t C>
PERMEIG_INLINE constexpr void read_rows(const matrix<T, R, C>& a, block<number_t<T>, R, C>& out) {
  PERMEIG_UNROLL_WITH_VECTORS
  for (std::size_t i = 0; i < R; ++i) whole_rows<number_t<T>, C>::read(out.at[i], a, i);
}

/// False if an entry is not moderate, which also covers those that are not finite.
template <class T, std::size_t R, std::size_t C>
PERMEIG_INLINE constexpr bool read_if_moderate(const matrix<T, R, C>& a, block<number_t<T>, R, C>& out) {
  read_rows(a, out);
  return whole_rows<number_t<T>, C>::template all_moderate<R>(out.at);
}

/// The first R rows.
template <class T, std::size_t R, std::size_t C, std::size_t Height>
PERMEIG_INLINE constexpr void write_rows(const block<number_t<T>, Height, C>& x, matrix<T, R, C>& out) {
  PERMEIG_UNROLL_WITH_VECTORS
  for (std::size_t i = 0; i < R; ++i) whole_rows<number_t<T>, C>::write(out, i, x.at[i]);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
