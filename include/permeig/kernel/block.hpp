// The kernels' working storage: plain arrays, which cost far less than std::array in constant evaluation.
#pragma once

#include <permeig/number/complex.hpp>
#include <permeig/platform/vector.hpp>

#include <bit>
#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Whether rows of N numbers are processed in vector registers.
template <class Number, std::size_t N>
inline constexpr bool vectorised = has_pack_arithmetic && N > 3 && ieee<real_t<Number>>;

/// Vectorised rows are padded to whole registers, or to the narrowest one that holds them.
template <class Number, std::size_t N>
inline constexpr std::size_t row_alignment =
    !vectorised<Number, N>
        ? alignof(Number)
        : (N * sizeof(Number) < register_bytes ? std::bit_ceil(N * sizeof(Number)) : register_bytes);

template <class Number, std::size_t N, std::size_t Granule = row_alignment<Number, N> / sizeof(Number)>
inline constexpr std::size_t padded = Granule > 1 ? (N + Granule - 1) / Granule* Granule : N;

template <class Number, std::size_t N>
struct row {
  alignas(row_alignment<Number, N>) Number at[padded<Number, N>];

  constexpr operator Number*() { return at; }
  constexpr operator const Number*() const { return at; }
};

template <class Number, std::size_t R, std::size_t C = R>
struct block {
  alignas(row_alignment<Number, C>) Number at[R][padded<Number, C>];

  constexpr Number* operator[](std::size_t i) { return at[i]; }
  constexpr const Number* operator[](std::size_t i) const { return at[i]; }
};

/// Memory of the caller's, read as an N × N block.
template <class Number, std::size_t N>
struct borrowed_block {
  struct {
    Number* first;

    constexpr Number* operator[](std::size_t i) const { return first + i * N; }
  } at;

  constexpr Number* operator[](std::size_t i) const { return at[i]; }
};

template <class Value>
constexpr void exchange(Value& x, Value& y) {
  const Value kept = x;
  x = y;
  y = kept;
}

/// Sets a row to zero. On a microcontroller, a few stores are much cheaper than a call to `memset`.
template <class Number, std::size_t Length>
constexpr void clear(Number (&x)[Length]) {
  PERMEIG_UNROLL(8)
  for (std::size_t j = 0; j < Length; ++j) x[j] = Number{};
}

template <class Number, std::size_t N>
constexpr void set_identity(block<Number, N>& a) {
  for (std::size_t i = 0; i < N; ++i) {
    clear(a.at[i]);
    a.at[i][i] = from_real<Number>(1);
  }
}

/// A ← Aᴴ in the leading n × n part.
template <class Number, std::size_t N>
constexpr void take_adjoint(block<Number, N>& a, std::size_t n = N) {
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t j = 0; j <= i; ++j) {
      const Number lower = a.at[i][j];
      a.at[i][j] = conj(a.at[j][i]);
      a.at[j][i] = conj(lower);
    }
}

template <class Number, std::size_t N>
constexpr block<Number, N> adjoint_of(const block<Number, N>& a) {
  block<Number, N> result = a;
  take_adjoint(result);
  return result;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
