// Jacobi's original method, for a real 4 × 4 matrix that is graded. It needs few rotations there, and costs
// less flash than QR.
//
// The largest entry always goes first. In any other order, a rotation could mix a large coupling into a small
// one, and an indefinite matrix would lose its small eigenvalues.
//
// If a(p, q) dwarfs the diagonal, as in a bordered matrix, the pair's eigenvalues have opposite signs, and
// what they add to the other variables nearly cancels. So both rows are first gathered into a(p, q), as on
// the way to tridiagonal form, and have nothing left to add.
#pragma once

#include <permeig/hermitian/solver.hpp>
#include <permeig/kernel/rotation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Annihilates b = a(i, k) by a rotation G of the places q and k, with the tangent b / x: A ← G A Gᵀ and
/// basis ← G · basis. With i = q it is Jacobi's, and otherwise Givens's, which gathers b into x = a(i, q).
/// A b whose square could underflow is dropped instead.
template <class Real, bool WithVectors>
PERMEIG_NOINLINE constexpr void annihilate(workspace<Real, 4, WithVectors>& work, std::size_t i,
                                           std::size_t k, std::size_t q) {
  auto& a = work.a.at;
  const Real b = a[i][k];
  if (abs2(b) > drop_below<Real>) {
    Real x = a[i][q];
    if (i == q) x = far_root((x - a[k][k]) * half<Real>, abs2(b));
    const Real length = sqrt(abs2(x) + abs2(b));
    const rotation<Real> g{x / length, b / length};
    for (auto& row : a) g.apply(row[q], row[k]);
    for (std::size_t j = 0; j < 4; ++j) {
      g.apply(a[q][j], a[k][j]);
      if constexpr (WithVectors) g.apply(work.basis[q][j], work.basis[k][j]);
    }
  }
  a[k][i] = a[i][k] = 0;
}

/// Gathers row p into x = a(p, q). That mixes another place k with q, which is safe if both their diagonal
/// entries are small beside the lesser of the pair's eigenvalues, about x² / (|a(p, p)| + |x|).
template <class Real, bool WithVectors>
constexpr void gather_row(workspace<Real, 4, WithVectors>& work, std::size_t p, std::size_t q) {
  const auto size = [&work](std::size_t i, std::size_t j) { return abs(work.a.at[i][j]); };
  const Real x = size(p, q), lever = 8 * (size(p, p) + x), room = x * x - lever * size(q, q);

  // The other two places, with the smaller diagonal entry at k.
  const std::size_t across = p ^ q;  // They differ in the same bits as p and q.
  std::size_t k = p ^ (across == 1 ? 2 : 1);
  if (size(k, k) > size(k ^ across, k ^ across)) k ^= across;
  const std::size_t l = k ^ across;

  if (lever * size(k, k) >= room) return;
  // If a share of a(q, q) would swamp both, k is gathered into l, so that only one of them takes it.
  const bool swamped = (size(l, l) + size(q, l) + size(q, k)) * x < size(q, q) * size(p, l);
  annihilate(work, p, k, swamped ? l : q);
  if (lever * size(l, l) < room) annihilate(work, p, l, q);
}

template <class Real, bool WithVectors>
constexpr outcome rotate_largest_first(workspace<Real, 4, WithVectors>& work, unsigned cap) {
  auto& a = work.a.at;
  for (auto& row : a)
    for (std::size_t j = 0; j < 4; ++j) row[j] *= two_to<Real, range<Real>::squarable>;
  work.start_basis();
  for (unsigned steps = 0;; ++steps) {
    Real largest2 = drop_below<Real>;
    std::size_t p = 0, q = 0;
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t j = i + 1; j < 4; ++j)
        if (abs2(a[i][j]) > max(abs2(epsilon<Real>) * abs(a[i][i] * a[j][j]), largest2))
          largest2 = abs2(a[p = i][q = j]);
      work.values[i] = a[i][i] * two_to<Real, -range<Real>::squarable>;
    }
    if (p == q || steps == cap) return {steps, p == q ? status::ok : status::not_converged};
    do {  // Row p, then row q.
      gather_row(work, p, q);
      exchange(p, q);
    } while (p > q);
    annihilate(work, q, p, q);
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
