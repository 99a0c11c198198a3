// The proof that a matrix A(θ) is stable on one box of parameters.
//
// Let P(θ) be symmetric. If Q = P − AᵀP A, or Q = −AᵀP − P A, is positive definite on the whole box, then no
// eigenvalue lies on the boundary there. If P(0) is definite too, all are inside at θ = 0, and so everywhere,
// because A is continuous. docs/proofs.md has the proof.
#pragma once

#include <permeig/proof/definite.hpp>
#include <permeig/proof/family.hpp>
#include <permeig/proof/search/lyapunov_series.hpp>
#include <permeig/proof/taylor_functions.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The loop E whose eigenvalues must lie within 1 of −1, or left of zero.
template <enclosing T, std::size_t N>
constexpr matrix<T, N> standard_loop(matrix<T, N> a, const left_of& region) {
  for (std::size_t i = 0; i < N; ++i) a(i, i) -= region.x;
  return a;
}

template <enclosing T, std::size_t N>
constexpr matrix<T, N> standard_loop(const matrix<T, N>& a, const inside_circle& region) {
  return standard_loop(region.radius == 1 ? a : a * (T(1) / region.radius), left_of{1});
}

/// Y E Y⁻¹, which has the same eigenvalues. In continuous time, a positive factor keeps them on their side.
template <timing Time, enclosing T, std::size_t N>
constexpr matrix<T, N> in_basis(const matrix<T, N>& e, const gramian_basis<Time, N>& basis) {
  const matrix<T, N> y(basis.y), inverse = enclose_inverse(y);
  return y * e * (Time == timing::continuous && basis.pace > 0 ? inverse * basis.pace : inverse);
}

/// Only the terms in the upper triangle of P are read.
template <timing Time, enclosing T, std::size_t N>
constexpr bool is_lyapunov_function(const matrix<T, N>& e, matrix<T, N> p) {
  ball<double, N> at_centre, q;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = i; j < N; ++j) {
      p(i, j).measure(T::order + 1);
      p(j, i) = p(i, j) = p(i, j).polynomial();
      at_centre.centre.at[i][j] = at_centre.centre.at[j][i] = p(i, j).term[0];
    }
  const matrix<T, N> image = p * e;
  const T one = 1;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = i; j < N; ++j) {
      typename T::sum total;  // −Q = P E + EᵀP, and in discrete time + EᵀP E.
      total.add(one, image(i, j)).add(one, image(j, i));
      for (std::size_t k = 0; Time == timing::discrete && k < N; ++k) total.add(e(k, i), image(k, j));
      const T entry = total;
      if (!entry.holds) return false;
      q.centre.at[i][j] = q.centre.at[j][i] = -entry.term[0];
      q.radius.at[i][j] = q.radius.at[j][i] = entry.radius();
    }
  return is_definite(q) && is_definite(at_centre);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
