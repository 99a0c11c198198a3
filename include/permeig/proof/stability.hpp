// Proofs that all eigenvalues of any square matrix lie inside a circle, or left of a line.
//
// For any invertible Y, let B = Y A Y⁻¹, H = Y U Yᴴ and J = Y⁻ᴴV Y⁻¹, with the U and V of `channel_gains`.
// Then every matrix within the spread of A has its eigenvalues
//
//   left of zero,      if  −B − Bᴴ − H − J              is positive definite;
//   within r of zero,  if  [r I − H, −B; −Bᴴ, r I − J]  is.
//
// This is Lyapunov's test for P = YᴴY, so A may be defective. docs/proofs.md has the proof and each term.
#pragma once

#include <permeig/proof/definite.hpp>
#include <permeig/proof/search/contracting_basis.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Widens Z to hold Y⁻¹, or returns false. If D = I − Y Z has row sums of at most δ < 1, then Y⁻¹ − Z is
/// Z (I − D)⁻¹D, and each column of (I − D)⁻¹D is at most the largest entry of that of D, over 1 − δ.
template <class Number, std::size_t N>
constexpr bool widen_to_inverse(const ball<Number, N>& y, ball<Number, N>& z) {
  using Real = real_t<Number>;
  const ball<Number, N> defect = ball<Number, N>::scalar(-1).plus_product(y, z);
  Real delta = 0, peak[N] = {}, weight[N] = {};
  for (std::size_t i = 0; i < N; ++i) {
    Real sum = 0;
    for (std::size_t j = 0; j < N; ++j) {
      sum += defect.reach(i, j);
      peak[j] = max(peak[j], defect.reach(i, j));
      weight[i] += z.reach(i, j);
    }
    const Real bound = raised<N + 2>(sum);
    if (!(bound <= half<Real>)) return false;
    delta = max(delta, bound);
  }
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      z.radius.at[i][j] = raised<N + 8>(weight[i] * (peak[j] / (1 - delta)));
  return true;
}

/// x I − Fᴴ diag(gains) F
template <class Number, std::size_t N>
constexpr ball<Number, N> less_gram(real_t<Number> x, const ball<Number, N>& f, const real_t<Number>* gains) {
  ball<Number, N> diagonal;
  for (std::size_t i = 0; i < N; ++i) diagonal.centre.at[i][i] = from_real<Number>(-gains[i]);
  return ball<Number, N>::scalar(x).plus_product(f.adjoint(), diagonal * f);
}

template <timing Time, class T, std::size_t N>
constexpr bool contracts(const loop<Time, T, N>& problem, const contracting_basis<Time, T, N>& basis) {
  using Number = complex<real_t<T>>;
  const ball<Number, N> y{basis.y}, guess{basis.transformed};
  ball<Number, N> inverse{basis.y_inverse};
  if (!widen_to_inverse(y, inverse)) return false;
  // The radius of Y⁻¹ is too wide to be multiplied by Y A, but not by the residual of a guess.
  const ball<Number, N> b = guess.plus_product((y * problem.exact).plus_product(-guess, y), inverse);

  const channel_gains<real_t<T>, N> gains = basis.gains(0);
  const ball<Number, N> first = less_gram(problem.radius, y.adjoint(), gains.u.data());
  const ball<Number, N> second = less_gram(problem.radius, inverse, gains.v.data());

  // In continuous time the four quarters lie on one another, and the radius is zero.
  constexpr std::size_t offset = Time == timing::discrete ? N : 0;
  ball<Number, N + offset> test;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      test.add(i, offset + j, -b.centre.at[i][j], b.radius.at[i][j]);
      test.add(offset + i, j, -conj(b.centre.at[j][i]), b.radius.at[j][i]);
    }
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      test.add(i, j, first.centre.at[i][j], first.radius.at[i][j]);
      test.add(offset + i, offset + j, second.centre.at[i][j], second.radius.at[i][j]);
    }
  return is_definite(test);
}

template <timing Time, class T, std::size_t N, class Limit>
constexpr bool proves_stable(const matrix<T, N>& a, Limit limit, const matrix<real_t<T>, N>& radii) {
  if constexpr (proven_in_double<T>)
    if (PERMEIG_AT_COMPILE_TIME) return proves_stable<Time>(in_double(a), limit, in_double(radii));
  if (admit_to_proof(a, radii) != status::ok) return false;
  if constexpr (real_scalar<Limit>)
    if (!is_finite(limit)) return false;
  const auto boundary = safely_below<real_t<T>>(limit);
  loop<Time, T, N> problem;
  if (!is_finite(boundary) || (Time == timing::discrete && boundary <= 0) ||
      !problem.take(a, radii, boundary))
    return false;

  contracting_basis<Time, T, N> basis(problem);
  const int steps = radii == matrix<real_t<T>, N>{} ? 1 : 5;  // Without a spread, P U P is negligible.
  return basis.find(steps) && contracts(problem, basis);
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Whether |λ| < r is proven for each eigenvalue of each matrix within `spread` of A.
/// False means only "not proven".
template <scalar T, std::size_t N, std::size_t C, limit_type Limit>
[[nodiscard]] constexpr bool proves_spectral_radius_below(const matrix<T, N, C>& a, Limit r,
                                                          const detail::uncertainty_for<T, N>& spread = {}) {
  static_assert(detail::square<N, C>());
  return detail::proves_stable<detail::timing::discrete>(a, r, spread.radii);
}

/// Likewise, whether Re λ < x is.
template <scalar T, std::size_t N, std::size_t C, limit_type Limit>
[[nodiscard]] constexpr bool proves_real_parts_below(const matrix<T, N, C>& a, Limit x,
                                                     const detail::uncertainty_for<T, N>& spread = {}) {
  static_assert(detail::square<N, C>());
  return detail::proves_stable<detail::timing::continuous>(a, x, spread.radii);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
