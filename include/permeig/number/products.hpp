// Sums of products over row-major arrays. In vector registers, each sum keeps its order.
#pragma once

#include <permeig/number/complex.hpp>
#include <permeig/platform/vector.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Σ x[j] · y[j] over j < N. Real terms go to four sums in turn, which one register holds, so that no
/// addition waits for the last.
template <std::size_t N, class T>
PERMEIG_INLINE constexpr number_t<T> row_product(const T* x, const T* y) {
  constexpr std::size_t fours = is_complex<T> ? 0 : N / 4 * 4;
  number_t<T> sum{};
  if constexpr (fours > 0) {
    if (std::is_constant_evaluated() || !(has_pack_arithmetic && ieee<T>)) {
      T part[4] = {};
      for (std::size_t j = 0; j < fours; j += 4) {
        PERMEIG_UNROLL(4)
        for (std::size_t k = 0; k < 4; ++k) part[k] += x[j + k] * y[j + k];
      }
      sum = (part[0] + part[2]) + (part[1] + part[3]);
    } else if constexpr (has_pack_arithmetic && ieee<T>) {
      pack<T, 4> part{}, p{}, q{};
      PERMEIG_UNROLL(4)
      for (std::size_t j = 0; j < fours; j += 4) {
        copy_bytes(&p, x + j, sizeof p);
        copy_bytes(&q, y + j, sizeof q);
        part = part + p * q;
      }
      const pack<T, 2> halves = pack<T, 2>{part[0], part[1]} + pack<T, 2>{part[2], part[3]};
      sum = halves[0] + halves[1];
    }
  }
  for (std::size_t j = fours; j < N; ++j) sum = sum + load(x[j]) * load(y[j]);
  return sum;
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
        sum = sum + a[i * K + k] * part;
      }
      copy_bytes(out + i * C + j, &sum, sizeof sum);
    }
  if constexpr (end < C) multiply_in_packs<R, K, C, end, Width / 2>(a, b, out);
}

/// out ← A B, for R × K and K × C arrays.
template <std::size_t R, std::size_t K, std::size_t C, class T>
PERMEIG_INLINE constexpr void multiply(const T* a, const T* b, T* PERMEIG_RESTRICT out) {
  if constexpr (has_pack_arithmetic && ieee<T> && C > 3)
    if (!std::is_constant_evaluated())
      return multiply_in_packs<R, K, C, 0, register_bytes / sizeof(T)>(a, b, out);
  for (std::size_t i = 0; i < R; ++i)
    for (std::size_t j = 0; j < C; ++j) {
      number_t<T> sum{};
      PERMEIG_UNROLL(8)
      for (std::size_t k = 0; k < K; ++k) sum = sum + load(a[i * K + k]) * load(b[k * C + j]);
      out[i * C + j] = store<T>(sum);
    }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
