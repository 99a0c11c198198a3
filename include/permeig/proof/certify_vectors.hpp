// Proven bounds on the errors of eigenvectors.
//
// If a unit vector x has the residual ρ = ‖A x − λ x‖, and all eigenvalues but one are at least g from λ,
// then the angle between x and that one's vector has sin θ ≤ ρ / g.
#pragma once

#include <permeig/proof/certify.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

template <class T, std::size_t N>
constexpr real_t<T> sine_bound(const examined<T, N>& found, std::size_t j) {
  using Real = real_t<T>;
  if constexpr (N == 1) return 0;
  Real distance = largest_finite<Real>;
  for (std::size_t k = 0; k < N; ++k)
    if (k != j) distance = min(distance, abs(found.centres[j] - found.centres[k]));
  const Real gap = distance * (1 - 2 * epsilon<Real>)-found.radius;
  const Real residual = found.widened(residual_bound(found.a, found.v, found.v, found.centres, j, j + 1));
  return residual < gap ? min(raised<2>(residual / gap), Real(1)) : 1;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// For each vector of the result, a bound on the sine of its angle to the eigenvector of the same place in
/// the ascending order, for every matrix within `spread`. Where its eigenvalue cannot be told from another,
/// the bound is 1, which says nothing.
template <scalar T, std::size_t N, std::size_t C, decomposition_of<T, N> Result>
constexpr checked<std::array<real_t<T>, N>> certify_vectors(
    const matrix<T, N, C>& a, const Result& approximate, const detail::uncertainty_for<T, N>& spread = {}) {
  static_assert(detail::square<N, C>());
  const detail::examined<T, N> found(a, detail::values_of(approximate), approximate.vectors, spread.radii);
  checked<std::array<real_t<T>, N>> sines{};
  for (std::size_t j = 0; j < N && found.status == status::ok; ++j)
    sines.value[j] = detail::sine_bound(found, j);
  detail::conclude(sines, found.status);
  return sines;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
