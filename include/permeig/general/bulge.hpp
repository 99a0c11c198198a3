// A reflection of two or three neighbouring places, entry by entry: the inner loop of Hessenberg QR.
#pragma once

#include <permeig/kernel/reflection.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The first row of H, and the multiples of the change in a vector's first entry that its others lose.
template <class Number, std::size_t Size>
struct bulge_reflection {
  Number first[Size], lost[Size];
  real_t<Number> beta;

  /// From the `reflector` with H x = β e.
  constexpr explicit bulge_reflection(const block<Number, Size, 1>& x) {
    const reflector<Number, Size> h(x, 0, 0, Size);
    beta = h.beta;
    first[0] = lost[0] = h.corner;
    for (std::size_t i = 1; i < Size; ++i) lost[i] = h.tau * conj(first[i] = h.u_adjoint.at[i]);
  }

  /// A ← H A in the rows from k on, and the columns [from, to).
  template <std::size_t N>
  constexpr void apply_to_rows(block<Number, N>& a, std::size_t k, std::size_t from, std::size_t to) const {
    const bulge_reflection h = *this;  // A copy cannot alias A.
    if constexpr (Size == 2) {
      for (std::size_t j = from; j < to; ++j) h.apply(a.at[k][j], a.at[k + 1][j]);
    } else {
      for (std::size_t j = from; j < to; ++j) h.apply(a.at[k][j], a.at[k + 1][j], a.at[k + 2][j]);
    }
  }

  /// A ← A Hᴴ in the columns from k on, and the rows [from, to).
  template <std::size_t N>
  constexpr void apply_adjoint_to_columns(block<Number, N>& a, std::size_t k, std::size_t from,
                                          std::size_t to) const {
    bulge_reflection h = *this;
    for (std::size_t i = 0; is_complex<Number> && i < Size; ++i) {
      h.first[i] = conj(first[i]);
      h.lost[i] = conj(lost[i]);
    }
    if constexpr (Size == 2) {
      for (std::size_t i = from; i < to; ++i) h.apply(a.at[i][k], a.at[i][k + 1]);
    } else {
      for (std::size_t i = from; i < to; ++i) h.apply(a.at[i][k], a.at[i][k + 1], a.at[i][k + 2]);
    }
  }

  template <std::size_t N>
  constexpr void apply_to_whole_rows(block<Number, N>& a, std::size_t k) const {
    if constexpr (is_complex<Number>) {
      row<Number, N> sum = {};
      rows<Number, N>::add_multiple(sum.at, first[1], a.at[k + 1]);
      rows<Number, N>::replace(a.at[k], first[0], sum.at);
      rows<Number, N>::add_multiple(a.at[k + 1], -lost[1], sum.at);
    } else {
      apply_to_rows(a, k, 0, PERMEIG_AT_COMPILE_TIME ? N : padded<Number, N>);
    }
  }

  // Constant evaluation charges for every call and statement, so each case has its own, written out.

  constexpr void apply(Number& x, Number& y, Number& z) const {
    const Number fresh = first[0] * x + (first[1] * y + first[2] * z), change = fresh - x;
    x = fresh;
    y -= lost[1] * change;
    z -= lost[2] * change;
  }

  constexpr void apply(Number& x, Number& y) const
    requires(!is_complex<Number>)
  {
    const Number fresh = first[0] * x + first[1] * y;
    y -= lost[1] * (fresh - x);
    x = fresh;
  }

  constexpr void apply(Number& x, Number& y) const
    requires is_complex<Number>
  {
    const Number fresh{(first[0].re * x.re + first[1].re * y.re) - (first[0].im * x.im + first[1].im * y.im),
                       (first[0].re * x.im + first[1].re * y.im) + (first[0].im * x.re + first[1].im * y.re)},
        change{fresh.re - x.re, fresh.im - x.im};
    y = {y.re - lost[1].re * change.re + lost[1].im * change.im,
         y.im - lost[1].re * change.im - lost[1].im * change.re};
    x = fresh;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
