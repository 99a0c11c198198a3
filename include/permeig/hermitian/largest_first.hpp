// Jacobi's original method, for a small real matrix that is graded. It needs few rotations there, and costs
// less flash than QR.
//
// The largest entry always goes first. In any other order, a rotation could mix a large coupling into a small
// one, and an indefinite matrix would lose its small eigenvalues.
//
// If a(p, q) dwarfs the diagonal, as in a bordered matrix, the pair's eigenvalues have opposite signs, and
// what they add to the other variables nearly cancels. So the heavier row is first gathered into a(p, q), as
// on the way to tridiagonal form, and has nothing left to add.
#pragma once

#include <permeig/hermitian/jacobi_step.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Annihilates a(i, k) by a rotation G of the places q and k: A ← G A Gᵀ and basis ← G · basis. With i = q
/// it is Jacobi's. Otherwise it gathers b = a(i, k) into x = a(i, q), as does the one that diagonalises
/// [x, b; b, b²/x]. That needs |b| ≤ |x|, and the difference of its diagonal must have the sign
/// of x, even in a tie.
template <class Real, std::size_t N, bool WithVectors>
PERMEIG_NOINLINE constexpr void annihilate(workspace<Real, N, WithVectors>& work, std::size_t i,
                                           std::size_t k, std::size_t q) {
  auto& a = work.a.at;
  const Real x = a[i][q], b = a[i][k];
  const Real difference = i == q ? x - a[k][k] : x * abs(1 - abs2(b / x));
  const auto g = diagonalizing_rotation<Real, 0>(difference * half<Real>, b);
  for (auto& row : a) g.apply(row[q], row[k]);
  for (std::size_t j = 0; j < N; ++j) {
    g.apply(a[q][j], a[k][j]);
    if constexpr (WithVectors) g.apply(work.basis[q][j], work.basis[k][j]);
  }
  a[k][i] = a[i][k] = 0;
}

template <class Real, std::size_t N, bool WithVectors>
constexpr outcome rotate_largest_first(workspace<Real, N, WithVectors>& work, unsigned cap) {
  auto& a = work.a.at;
  for (auto& row : a)
    for (std::size_t j = 0; j < N; ++j) row[j] *= two_to<Real, lift<Real>>;
  work.start_basis();
  for (unsigned steps = 0;; ++steps) {
    Real largest2 = 0;
    std::size_t p = 0, q = 0;
    for (std::size_t i = 0; i < N; ++i) {
      for (std::size_t j = i + 1; j < N; ++j)
        if (abs2(a[i][j]) > max(negligible_square(work.a, i, j), largest2)) largest2 = abs2(a[p = i][q = j]);
      work.values[i] = a[i][i] * two_to<Real, -lift<Real>>;
    }
    if (p == q || steps == cap) return {steps, p == q ? status::ok : status::not_converged};

    Real excess = 0;  // Row p is to be the heavier.
    for (std::size_t j = 0; j < N; ++j) excess += abs(a[q][j]) - abs(a[p][j]);
    if (excess > 0) exchange(p, q);
    // Gathering mixes the places q and k, which is safe if both diagonal entries are small beside a(p, q).
    const Real x = abs(a[p][q]), lever = 4 * (abs(a[p][p]) + x), own = abs(a[q][q]);
    for (std::size_t k = 0; k < N; ++k)
      if (k != p && k != q && lever * (abs(a[k][k]) + own) < x * x) annihilate(work, p, k, q);
    annihilate(work, q, p, q);
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
