// Sums of products over row-major arrays. In vector registers, each sum keeps its order.
#pragma once

#include <permeig/number/complex.hpp>
#include <permeig/platform/vector.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// In place, because compilers warn of an argument that is wider than the target's registers.
template <ieee Real, class Pack>
void clear_signs(Pack& x) {
  pack<typename encoding<Real>::bits, sizeof(Pack) / sizeof(Real)> bits;
  copy_bytes(&bits, &x, sizeof x);
  bits &= encoding<Real>::magnitude_mask;
  copy_bytes(&x, &bits, sizeof x);
}

enum class terms { plain, conjugated, magnitudes };

/// x · y, or x · conj(y), or the product of their largest parts.
template <terms Kind, class T>
constexpr number_t<T> term(const T& x, const T& y) {
  if constexpr (Kind == terms::magnitudes)
    return from_real<number_t<T>>(largest_part(load(x)) * largest_part(load(y)));
  return load(x) * (Kind == terms::conjugated ? conj(load(y)) : load(y));
}

/// Whether the terms of `row_product` are summed in a vector register.
template <class T, std::size_t N>
inline constexpr bool sums_in_pack = has_pack_arithmetic && ieee<T> && N >= 4;

/// Term j goes to lane j mod 4. The last lanes may get −0, which changes no sum.
template <std::size_t N, terms Kind, class T>
PERMEIG_INLINE void sum_in_fours(const T* x, const T* y, pack<T, 4>& sums) {
  PERMEIG_UNROLL(4)
  for (std::size_t j = 0; j < N; j += 4) {
    pack<T, 4> p, q;
    if (j + 4 <= N) {
      copy_bytes(&p, x + j, sizeof p);
      copy_bytes(&q, y + j, sizeof q);
    } else {
      p = pack<T, 4>{x[j], N % 4 > 1 ? x[j + 1] : 0, N % 4 > 2 ? x[j + 2] : 0, 0};
      q = pack<T, 4>{y[j], N % 4 > 1 ? y[j + 1] : -T(0), N % 4 > 2 ? y[j + 2] : -T(0), -T(0)};
    }
    p *= q;
    if (Kind == terms::magnitudes) clear_signs<T>(p);
    sums = j == 0 ? p : sums + p;
  }
}

/// The sum of N such terms. Real ones go to four sums in turn, so that no addition waits for the last.
template <std::size_t N, terms Kind = terms::plain, class T>
PERMEIG_INLINE constexpr number_t<T> row_product(const T* x, const T* y) {
  if constexpr (sums_in_pack<T, N>) {
    if (!PERMEIG_AT_COMPILE_TIME) {
      pack<T, 4> sums{};
      sum_in_fours<N, Kind>(x, y, sums);
      const pack<T, 2> halves = pack<T, 2>{sums[0], sums[1]} + pack<T, 2>{sums[2], sums[3]};
      return halves[0] + halves[1];
    }
  }
  constexpr std::size_t count = is_complex<T> || N < 4 ? 1 : 4;
  number_t<T> sums[4] = {};
  PERMEIG_UNROLL(16)
  for (std::size_t j = 0; j < N; ++j)
    sums[j % count] = j < count ? term<Kind>(x[j], y[j]) : sums[j % count] + term<Kind>(x[j], y[j]);
  return count == 1 ? sums[0] : (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

/// The `row_product` of x with each of four rows, which share the shuffles of their last additions.
template <std::size_t N, class T>
PERMEIG_INLINE void four_row_products(const T* a, const T* x, T* out) {
  using four = pack<T, 4>;
  four s[4];
  PERMEIG_UNROLL(4)
  for (std::size_t i = 0; i < 4; ++i) sum_in_fours<N, terms::plain>(a + i * N, x, s[i]);
  const four p = four{s[0][0], s[0][1], s[2][0], s[2][1]} + four{s[0][2], s[0][3], s[2][2], s[2][3]};
  const four q = four{s[1][0], s[1][1], s[3][0], s[3][1]} + four{s[1][2], s[1][3], s[3][2], s[3][3]};
  const four sums = four{p[0], q[0], p[2], q[2]} + four{p[1], q[1], p[3], q[3]};
  copy_bytes(out, &sums, sizeof sums);
}

/// out ← A x, for an R × N array.
template <std::size_t R, std::size_t N, class T>
PERMEIG_FLATTEN_WITH_VECTORS PERMEIG_INLINE constexpr void multiply_vector(const T* a, const T* x,
                                                                           T* PERMEIG_RESTRICT out) {
  std::size_t i = 0;
  if constexpr (sums_in_pack<T, N> && R >= 4) {
    for (; !PERMEIG_AT_COMPILE_TIME && i + 4 <= R; i += 4) four_row_products<N>(a + i * N, x, out + i);
  }
  for (; i < R; ++i) out[i] = store<T>(row_product<N>(a + i * N, x));
}

/// The columns from `From` on of the R × C product of A and B, `Width` at a time and then fewer. Left to
/// vectorise this by itself, GCC 12 with AVX-512 may store the narrower part as if it were aligned.
template <std::size_t R, std::size_t K, std::size_t C, std::size_t From, std::size_t Width, class Real>
PERMEIG_INLINE void multiply_in_packs(const Real* a, const Real* b, Real* PERMEIG_RESTRICT out) {
  constexpr std::size_t end = C - (C - From) % Width;
  for (std::size_t j = From; j < end; j += Width)
    for (std::size_t i = 0; i < R; ++i) {
      std::conditional_t<Width == 1, Real, pack<Real, Width>> sum{}, part{};
      PERMEIG_UNROLL(16)
      for (std::size_t k = 0; k < K; ++k) {
        copy_bytes(&part, b + k * C + j, sizeof part);
        sum = k == 0 ? a[i * K] * part : sum + a[i * K + k] * part;
      }
      copy_bytes(out + i * C + j, &sum, sizeof sum);
    }
  if constexpr (end < C) multiply_in_packs<R, K, C, end, Width / 2>(a, b, out);
}

/// The same for a tile of Rows × Columns entries, whose sums stay in registers. So each number that is loaded
/// serves several products.
template <std::size_t Rows, std::size_t Columns, std::size_t K, std::size_t C, class T>
PERMEIG_INLINE constexpr void multiply_tile(const T* a, const T* b, T* PERMEIG_RESTRICT out) {
  number_t<T> sum[Rows][Columns];
  const auto add_terms = [&](std::size_t k, bool first) PERMEIG_INLINE {
    PERMEIG_UNROLL(4)
    for (std::size_t i = 0; i < Rows; ++i) {
      const number_t<T> factor = load(a[i * K + k]);
      PERMEIG_UNROLL(8)
      for (std::size_t j = 0; j < Columns; ++j)
        sum[i][j] = first ? factor * load(b[j]) : sum[i][j] + factor * load(b[k * C + j]);
    }
  };
  add_terms(0, true);
  if constexpr (K <= 3) {
    PERMEIG_UNROLL(2)
    for (std::size_t k = 1; k < K; ++k) add_terms(k, false);
  } else {
    for (std::size_t k = 1; k < K; ++k) add_terms(k, false);
  }
  PERMEIG_UNROLL(4)
  for (std::size_t i = 0; i < Rows; ++i) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < Columns; ++j) out[i * C + j] = store<T>(sum[i][j]);
  }
}

/// The least side that covers `count` with as few tiles as a side of `most` does.
constexpr std::size_t tile_side(std::size_t count, std::size_t most) {
  return (count - 1) / ((count - 1) / most + 1) + 1;
}

/// out ← A B, for R × K and K × C arrays.
template <std::size_t R, std::size_t K, std::size_t C, class T>
PERMEIG_FLATTEN PERMEIG_INLINE constexpr void multiply(const T* a, const T* b, T* PERMEIG_RESTRICT out) {
  if constexpr (has_pack_arithmetic && ieee<T> && C > 2)
    if (!PERMEIG_AT_COMPILE_TIME) return multiply_in_packs<R, K, C, 0, register_bytes / sizeof(T)>(a, b, out);
  constexpr std::size_t columns = tile_side(C, is_complex<T> ? 2 : (C > 12 ? 6 : 8)),
                        height = tile_side(R, columns > 6   ? 2
                                              : columns > 4 ? 3
                                                            : 4);
  for (std::size_t p = 0; p < R; p += height)
    for (std::size_t q = 0; q < C; q += columns) {
      // The last tiles overlap those before them, which costs less flash than more shapes.
      const std::size_t i = R % height == 0 || p < R - height ? p : R - height,
                        j = C % columns == 0 || q < C - columns ? q : C - columns;
      multiply_tile<height, columns, K, C>(a + i * K, b + j, out + i * C + j);
    }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
