// Proofs of positive definiteness, in any units.
//
// A = RᴴR + G is positive definite if G is, for any R. And G is, if some positive weights make its diagonal
// outweigh the rest of each row.
//
// Here and in all proofs, a test states what must hold, so that a NaN fails it.
#pragma once

#include <permeig/proof/ball.hpp>
#include <permeig/proof/search/definite_factor.hpp>
#include <permeig/proof/uncertainty.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Whether w(i) > 0 and g(i, i) w(i) > Σ |g(i, j)| w(j), over j ≠ i, in each row of each matrix in the ball.
template <class Number, std::size_t N>
constexpr bool is_dominant(const ball<Number, N>& g, const real_t<Number>* weight) {
  for (std::size_t i = 0; i < N; ++i) {
    real_t<Number> rest = 0;
    for (std::size_t j = 0; j < N; ++j) rest += (i == j ? g.radius.at[i][i] : g.reach(i, j)) * weight[j];
    if (!(weight[i] > 0 && real(g.centre.at[i][i]) * weight[i] > raised<N + 4>(rest))) return false;
  }
  return true;
}

/// Whether every Hermitian matrix in the ball is proven positive definite. Its diagonal must not be huge.
template <class Number, std::size_t N>
constexpr bool is_definite(const ball<Number, N>& a) {
  ball<Number, N> factor;
  real_t<Number> weight[N] = {};
  return find_definite_factor(a, factor.centre, weight) &&
         is_dominant(a.plus_product(-factor.adjoint(), factor), weight);
}

/// Bounds (E + Eᴴ)/2 entry by entry, for |E| ≤ radii, in the units of `hermitian_ball`.
template <class Real, std::size_t N>
constexpr block<Real, N> hermitian_radii(const matrix<Real, N>& radii, const exponents<N>& unit,
                                         int size = 0) {
  ball<Real, N> mean = hermitian_ball(radii, unit, size);
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      if (mean.radius.at[i][j] > 0) mean.radius.at[i][j] = raised<1>(mean.reach(i, j));
  return mean.radius;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Whether the exact (A + Aᴴ)/2 is proven positive definite, and so is that of every matrix within `spread`.
/// False means only "not proven". That is also the answer where `eigh` says `not_symmetric`.
template <scalar T, std::size_t N, std::size_t C>
[[nodiscard]] constexpr bool proves_positive_definite(const matrix<T, N, C>& a,
                                                      const detail::uncertainty_for<T, N>& spread = {}) {
  static_assert(detail::square<N, C>());
  detail::exponents<N> unit{};
  if (detail::admit_to_proof(a, spread.radii) != status::ok || detail::hermitian_status(a) != status::ok ||
      !detail::find_deviations(a, unit) || detail::top_exponent(spread.radii, unit) > 2)
    return false;
  auto all = detail::hermitian_ball(a, unit);
  const auto radii = detail::hermitian_radii(spread.radii, unit);
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) all.add(i, j, {}, radii.at[i][j]);
  return detail::is_definite(all);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
