// Proven enclosures of the eigenvalues of A x = λ B x.
//
// For any X, the pair XᴴA X, XᴴB X has the same eigenvalues. With computed vectors both are nearly diagonal,
// so each lies between two diagonal matrices, and the eigenvalues lie between the quotients of those.
#pragma once

#include <permeig/permute/apply.hpp>
#include <permeig/proof/definite.hpp>
#include <permeig/proof/search/pencil_vectors.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// The d for which every Hermitian matrix in the ball is within ± diag(d) of the centre's diagonal.
///
/// An entry of size s may cost its two rows any p and q with p q ≥ s². The row with the larger error of its
/// own takes more, so that a small eigenvalue keeps a narrow interval.
template <class Number, std::size_t N>
constexpr std::array<real_t<Number>, N> diagonal_errors(const ball<Number, N>& a) {
  using Real = real_t<Number>;
  Real root[N] = {};
  std::array<Real, N> error{};
  for (std::size_t i = 0; i < N; ++i) root[i] = sqrt(error[i] = a.radius.at[i][i]);
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < i; ++j) {
      const std::size_t rough = root[i] < root[j] ? j : i, fine = i + j - rough;
      const Real size = a.reach(i, j);
      const Real share = max(size, root[rough] * min(root[rough], size / root[fine]));
      error[rough] += share;
      error[fine] += size * (size / share);
    }
  for (Real& each : error) each = raised<N + 8>(each);
  return error;
}

/// A diagonal D with −D ⪯ E ⪯ D for every Hermitian |E| ≤ R: d(i) = Σ r(i, j) s(i) / s(j), for any s > 0.
/// It is near the least if each row of r(i, j) / (s(i) s(j)) peaks at 1, which Ruiz's iteration brings about.
template <class Real, std::size_t N>
constexpr std::array<Real, N> diagonal_cover(const block<Real, N>& r) {
  constexpr int sweeps = 8;
  constexpr Real floor = two_to<Real, range<Real>::least_factor>;
  std::array<Real, N> s{}, cover{};
  for (Real& each : s) each = 1;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    const std::array<Real, N> before = s;
    for (std::size_t i = 0; i < N; ++i) {
      Real peak = 0;
      for (std::size_t j = 0; j < N; ++j) peak = max(peak, r.at[i][j] / before.data()[j]);
      s[i] = sqrt(peak * before[i]) + floor;
    }
  }
  for (std::size_t i = 0; i < N; ++i) {
    for (std::size_t j = 0; j < N; ++j) cover[i] += r.at[i][j] * (s[i] / s[j]);
    cover[i] = raised<N + 1>(cover[i]);
  }
  return cover;
}

/// Ascending bounds on the eigenvalues of every pair in the two balls, from the adjoint of any X.
template <class Number, std::size_t N, class Real = real_t<Number>>
constexpr enclosure<Real, N> enclose_by_congruence(const ball<Number, N>& a, const ball<Number, N>& b,
                                                   const ball<Number, N>& adjoint) {
  enclosure<Real, N> found{};
  const ball<Number, N> x = adjoint.adjoint(), above = adjoint * (a * x), below = adjoint * (b * x);
  const std::array<Real, N> error_above = diagonal_errors(above), error_below = diagonal_errors(below);
  for (std::size_t i = 0; i < N; ++i) {
    const Real least = real(below.centre.at[i][i]) - error_below[i];
    if (!(least >= epsilon<Real>)) return found;
    const Real value = real(above.centre.at[i][i]) / real(below.centre.at[i][i]);
    const Real radius = raised<6>(raised<4>(error_above[i] + abs(value) * error_below[i]) / least +
                                  epsilon<Real> / 2 * abs(value));
    found.lower[i] = -upper_end(-value, radius);
    found.upper[i] = upper_end(value, radius);
  }
  return {permute(found.lower, ascending_order<N>(found.lower.data())),
          permute(found.upper, ascending_order<N>(found.upper.data())), status::ok};
}

/// The same from vectors of its own, for balls whose entries are small.
template <class T, std::size_t N>
constexpr enclosure<real_t<T>, N> enclose_pencil(const ball<number_t<T>, N>& a,
                                                 const ball<number_t<T>, N>& b) {
  ball<number_t<T>, N> adjoint;
  if (!find_pencil_vectors<T>(a.centre, b.centre, adjoint.centre))
    return {{}, {}, status::not_positive_definite};
  return enclose_by_congruence(a, b, adjoint);
}

/// The ball with a diagonal added.
template <class Number, std::size_t N, class Real>
constexpr ball<Number, N> moved(ball<Number, N> a, int sign, const std::array<Real, N>& diagonal) {
  for (std::size_t i = 0; i < N; ++i) a.add(i, i, from_real<Number>(sign < 0 ? -diagonal[i] : diagonal[i]));
  return a;
}

/// The same with spreads. Eigenvalues rise with A, and shrink towards zero as B rises, so positive ones are
/// extreme at two corners of `diagonal_cover`. A negative one can move by the ratio of the two B beyond that.
template <class T, std::size_t N, class Real>
constexpr enclosure<Real, N> enclose_pencils(const ball<number_t<T>, N>& a, const block<Real, N>& a_radii,
                                             const ball<number_t<T>, N>& b, const block<Real, N>& b_radii) {
  const std::array<Real, N> a_cover = diagonal_cover(a_radii), b_cover = diagonal_cover(b_radii);
  const ball<number_t<T>, N> heavy = moved(b, 1, b_cover), light = moved(b, -1, b_cover);
  const enclosure<Real, N> least = enclose_pencil<T>(moved(a, -1, a_cover), heavy);
  if (least.status != status::ok) return least;
  const enclosure<Real, N> most = enclose_pencil<T>(moved(a, 1, a_cover), light);
  if (most.status != status::ok) return {};

  enclosure<Real, N> all{least.lower, most.upper, status::ok};
  if (all.lower[0] >= 0) return all;
  const enclosure<Real, N> ratios = enclose_pencil<T>(heavy, light);
  if (ratios.status != status::ok) return {};
  const Real ratio = raised<1>(ratios.upper[N - 1]);
  for (std::size_t i = 0; i < N; ++i) {
    if (all.lower[i] < 0) all.lower[i] = all.lower[i] * ratio - smallest_subnormal<Real>;
    if (all.upper[i] < 0) all.upper[i] = all.upper[i] / ratio + smallest_subnormal<Real>;
  }
  return all;
}

template <class T, std::size_t N, class Real>
constexpr enclosure<Real, N> enclose_generalized(const matrix<T, N>& a, const matrix<Real, N>& a_radii,
                                                 const matrix<T, N>& b, const matrix<Real, N>& b_radii) {
  for (const status verdict :
       {admit_to_proof(a, a_radii), admit_to_proof(b, b_radii), hermitian_status(a), hermitian_status(b)})
    if (verdict != status::ok) return failed<enclosure<Real, N>>(verdict);
  exponents<N> unit{};
  if (!find_deviations(b, unit)) return failed<enclosure<Real, N>>(status::not_positive_definite);
  if (top_exponent(b_radii, unit) > 2) return failed<enclosure<Real, N>>(status::not_certified);

  const int size = larger(top_exponent(a, unit), top_exponent(a_radii, unit));
  const ball<number_t<T>, N> scaled_a = hermitian_ball(a, unit, size), scaled_b = hermitian_ball(b, unit);
  if (a_radii == matrix<Real, N>{} && b_radii == a_radii)
    return scaled_back(enclose_pencil<T>(scaled_a, scaled_b), size);
  return scaled_back(enclose_pencils<T>(scaled_a, hermitian_radii(a_radii, unit, size), scaled_b,
                                        hermitian_radii(b_radii, unit)),
                     size);
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Encloses the eigenvalues of A x = λ B x, for the exact Hermitian parts of every A and B within the
/// spreads. `ok` also proves each such B positive definite.
template <scalar T, std::size_t N, std::size_t C>
constexpr enclosure<real_t<T>, N> certify_generalized(const matrix<T, N, C>& a, const matrix<T, N, C>& b,
                                                      const detail::uncertainty_for<T, N>& a_spread = {},
                                                      const detail::uncertainty_for<T, N>& b_spread = {}) {
  static_assert(detail::square<N, C>());
  return detail::enclose_generalized(a, a_spread.radii, b, b_spread.radii);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
