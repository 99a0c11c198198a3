// One step of the QR algorithm with permutations, equations (8) and (9) of the paper.
#pragma once

#include <permeig/factor/householder.hpp>
#include <permeig/permute/permutation.hpp>

namespace permeig::detail {

/// A ← P A, in place: row i is fetched from wherever earlier exchanges have left it.
template <class Number, std::size_t N>
constexpr void reorder_rows(block<Number, N>& a, const permutation<N>& p) {
  for (std::size_t i = 0; i < N; ++i) {
    std::size_t source = p.indices[i];
    while (source < i) source = p.indices[source];
    if (source != i)
      for (std::size_t j = 0; j < N; ++j) std::swap(a.at[i][j], a.at[source][j]);
  }
}

template <class Number, std::size_t N>
constexpr void add_to_diagonal(block<Number, N>& a, real_t<Number> shift, std::size_t n = N) {
  for (std::size_t i = 0; i < n; ++i) a.at[i][i] = a.at[i][i] + shift;
}

/// Factors P A Pᴴ = Q R, with R's diagonal non-negative, and sets A ← R Q and basis ← Qᴴ P · basis.
/// A is Hermitian and zero outside its leading n × n part, and P fixes the places beyond that.
template <bool WithBasis, class Number, std::size_t N>
constexpr void permuted_qr_step(block<Number, N>& a, block<Number, N>& basis, const permutation<N>& p,
                                std::size_t n = N) {
  using Real = real_t<Number>;
  if (p != permutation<N>{}) {
    reorder_rows(a, p);
    take_adjoint(a, n);
    reorder_rows(a, p);
    if constexpr (WithBasis) reorder_rows(basis, p);
  }

  // Qᴴ = S Hₙ₋₁ ⋯ H₀, where the signs S make R's diagonal non-negative.
  reflector<Number, N> reflectors[N];
  Real signs[N] = {};
  for (std::size_t k = 0; k < n; ++k) {
    reflectors[k] = eliminate_column(a, k, n, n);
    signs[k] = if_less(reflectors[k].beta, Real(0), Real(-1), Real(1));
    rows<Number, N>::scale(a[k], signs[k]);
  }

  // R Q is Hermitian, so it equals Qᴴ Rᴴ, which takes only row operations.
  take_adjoint(a, n);
  for (std::size_t k = 0; k < n; ++k) {
    reflectors[k].apply(a, 0, n);
    rows<Number, N>::scale(a[k], signs[k]);
    if constexpr (WithBasis) {
      reflectors[k].apply(basis);
      rows<Number, N>::scale(basis[k], signs[k]);
    }
  }

  // Keep the upper triangle: its last column is rₙₙ times a unit vector, and so is accurate however small.
  for (std::size_t i = 0; i < n; ++i) {
    a.at[i][i] = from_real<Number>(real(a.at[i][i]));
    for (std::size_t j = 0; j < i; ++j) a.at[i][j] = conj(a.at[j][i]);
  }
}

}  // namespace permeig::detail
