// One step of the QR algorithm with permutations, equations (8) and (9) of the paper.
#pragma once

#include <permeig/kernel/reflection.hpp>
#include <permeig/permute/permutation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A ← P A in the first `width` columns. Row i is fetched from wherever earlier exchanges have left it.
template <class Number, std::size_t N>
constexpr void reorder_rows(block<Number, N>& a, const permutation<N>& p, std::size_t width) {
  for (std::size_t i = 0; i < N; ++i) {
    std::size_t source = p.indices[i];
    while (source < i) source = p.indices[source];
    assume(source < N);
    if (source == i) continue;
    for (std::size_t j = 0; j < width; ++j) {
      const Number kept = a.at[i][j];
      a.at[i][j] = a.at[source][j];
      a.at[source][j] = kept;
    }
  }
}

template <class Number, std::size_t N>
constexpr void add_to_diagonal(block<Number, N>& a, real_t<Number> shift, std::size_t n = N) {
  assume(n <= N);
  for (std::size_t i = 0; i < n; ++i) a.at[i][i] = a.at[i][i] + shift;
}

/// Factors P A Pᴴ = Q R, with R's diagonal non-negative, and sets A ← R Q and basis ← Qᴴ P · basis.
/// A is Hermitian and zero outside its leading n × n part, and P fixes the places beyond that.
template <bool WithBasis, class Number, std::size_t N>
constexpr void permuted_qr_step(block<Number, N>& a, block<Number, N>& basis, const permutation<N>& p,
                                std::size_t n = N) {
  if (p != permutation<N>{}) {
    reorder_rows(a, p, n);
    take_adjoint(a, n);
    reorder_rows(a, p, n);
    if constexpr (WithBasis) reorder_rows(basis, p, N);
  }

  // Qᴴ = S Hₙ₋₁ ⋯ H₀, where the signs S make R's diagonal non-negative.
  reflector<Number, N> reflectors[N];
  for (std::size_t k = 0; k < n; ++k) {
    reflectors[k] = eliminate_column(a, k, n, n);
    if (reflectors[k].beta < 0) rows<Number, N>::negate(a[k], n);
  }

  // R Q is Hermitian, so it equals Qᴴ Rᴴ, which takes only row operations.
  take_adjoint(a, n);
  for (std::size_t k = 0; k < n; ++k) {
    const auto multiply = [&h = reflectors[k], k](block<Number, N>& target, std::size_t width) {
      h.apply(target, 0, width);
      if (h.beta < 0) rows<Number, N>::negate(target[k], width);
    };
    multiply(a, n);
    if constexpr (WithBasis) multiply(basis, N);
  }

  // Keep the upper triangle: its last column is rₙₙ times a unit vector, and so is accurate however small.
  for (std::size_t i = 0; i < n; ++i) {
    a.at[i][i] = from_real<Number>(real(a.at[i][i]));
    for (std::size_t j = 0; j < i; ++j) a.at[i][j] = conj(a.at[j][i]);
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
