// One two-sided Jacobi rotation.
#pragma once

#include <permeig/hermitian/solver.hpp>
#include <permeig/kernel/rotation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// |a(p, q)|² is not worth a rotation at or below this.
template <class Number, std::size_t N>
constexpr real_t<Number> negligible_square(const block<Number, N>& a, std::size_t p, std::size_t q,
                                           const real_t<Number>& floor) {
  constexpr auto epsilon2 = abs2(epsilon<real_t<Number>>);
  return epsilon2 * abs(real(a.at[p][p]) * real(a.at[q][q])) + floor;
}

/// A ← G A Gᴴ and basis ← G · basis, where G acts on p < q and annihilates a(p, q). Only the upper triangle
/// of A is kept.
template <class Number, std::size_t N, bool WithVectors>
PERMEIG_INLINE constexpr void jacobi_step(workspace<Number, N, WithVectors>& work, std::size_t p,
                                          std::size_t q, const jacobi_rotation<Number>& g) {
  auto& a = work.a.at;
  a[p][p] = a[p][p] + g.shift;
  a[q][q] = a[q][q] - g.shift;
  a[p][q] = from_real<Number>(0);
  [[maybe_unused]] const rotation<Number> mirrored{g.c, conj(g.s)};
  if constexpr (N > 2)  // Otherwise p is 0, which GCC does not see, and it warns.
    for (std::size_t k = 0; k < p; ++k) mirrored.apply(a[k][p], a[k][q]);
  for (std::size_t k = p + 1; k < q; ++k) {
    Number below = conj(a[k][q]);
    g.apply(a[p][k], below);
    a[k][q] = conj(below);
  }
  for (std::size_t k = q + 1; k < N; ++k) g.apply(a[p][k], a[q][k]);
  if constexpr (WithVectors) g.template apply_to_rows<N>(work.basis[p], work.basis[q]);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
