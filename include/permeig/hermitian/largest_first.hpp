// Jacobi's original method, for a small real matrix that is graded. It needs few rotations there, and costs
// less flash than QR.
//
// The largest entry always goes first. In any other order, a rotation could mix a large coupling into a small
// one, and an indefinite matrix would lose its small eigenvalues.
#pragma once

#include <permeig/hermitian/jacobi_step.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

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
        if (abs2(a[i][j]) > max(largest2, negligible_square(work.a, i, j))) largest2 = abs2(a[p = i][q = j]);
      work.values[i] = a[i][i] * two_to<Real, -lift<Real>>;
    }
    if (p == q || steps == cap) return {steps, p == q ? status::ok : status::not_converged};

    const auto g = diagonalizing_rotation<Real, 0>((a[p][p] - a[q][q]) * half<Real>, a[p][q]);
    const Real first = a[p][p] + g.shift, second = a[q][q] - g.shift;
    for (std::size_t j = 0; j < N; ++j) {
      g.apply(a[p][j], a[q][j]);
      a[j][p] = a[p][j];
      a[j][q] = a[q][j];
      if constexpr (WithVectors) g.apply(work.basis.at[p][j], work.basis.at[q][j]);
    }
    a[p][p] = first;
    a[q][q] = second;
    a[p][q] = a[q][p] = 0;
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
