// Proven enclosures of singular values.
//
// With σ descending, σ(k) is at least the smallest singular value of A on any k dimensions, and at most the
// largest on any subspace that lacks k − 1. The computed vectors give both, and A V = U Σ + F the bounds.
#pragma once

#include <permeig/proof/residual.hpp>
#include <permeig/proof/uncertainty.hpp>
#include <permeig/singular/svd.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Bounds ‖E‖₂ for |E| ≤ radii, by the lesser of ‖radii‖_F and √(‖radii‖₁ ‖radii‖_∞).
template <class Real, std::size_t R, std::size_t C>
constexpr Real gain_bound(const block<Real, R, C>& radii) {
  norm_bound<Real, R, C> frobenius;
  Real column[C] = {}, heaviest_row = 0;
  for (std::size_t i = 0; i < R; ++i) {
    Real row = 0;
    for (std::size_t j = 0; j < C; ++j) {
      frobenius.include(radii.at[i][j]);
      row += radii.at[i][j];
      column[j] += radii.at[i][j];
    }
    heaviest_row = max(heaviest_row, row);
  }
  return min(frobenius.value(),
             raised<R + C + 4>(sqrt(raised<0>(heaviest_row)) * sqrt(raised<0>(largest_part(column, C)))));
}

/// Bounds ‖E v‖ for |E| ≤ radii, where v is column j of V.
template <class Number, std::size_t R, std::size_t C, std::size_t K>
constexpr real_t<Number> image_bound(const block<real_t<Number>, R, C>& radii, const block<Number, C, K>& v,
                                     std::size_t j) {
  real_t<Number> size[C] = {};
  for (std::size_t k = 0; k < C; ++k) size[k] = abs(v.at[k][j]);
  norm_bound<real_t<Number>, R, C> norm;
  for (std::size_t i = 0; i < R; ++i) {
    real_t<Number> entry = 0;
    for (std::size_t k = 0; k < C; ++k) entry += radii.at[i][k] * size[k];
    norm.include(entry);
  }
  return norm.value();
}

/// Tightens `bounds` by what A V = U Σ + F proves, where δ bounds the sum of the two errors in orthogonality.
/// Each column of F counts beside its own value, so small values of a graded matrix keep narrow intervals.
template <class T, std::size_t R, std::size_t C, std::size_t K, class Real>
constexpr void tighten(enclosure<Real, K>& bounds, const matrix<T, R, C>& a, const matrix<Real, R, C>& radii,
                       const block<number_t<T>, C, K>& v, const block<number_t<T>, R, K>& u,
                       const Real* values, Real delta) {
  const block<number_t<T>, R, C> entries = as_block(a);
  const block<Real, R, C> spread = as_block(radii);
  const Real gain = gain_bound(spread);
  Real residual[K] = {}, image[K] = {};
  for (std::size_t j = 0; j < K; ++j) {
    residual[j] = residual_bound(entries, v, u, values, j, j + 1);
    image[j] = image_bound(spread, v, j);
  }

  for (std::size_t k = 0; k < K; ++k) {
    const auto radius = [&](std::size_t first, std::size_t last) {
      norm_bound<Real, K, 1> rounding, uncertain;
      for (std::size_t j = first; j < last; ++j) {
        const Real share = values[k] < values[j] ? values[k] / values[j] : 1;
        rounding.include(residual[j] * share);
        uncertain.include(image[j] * share);
      }
      return raised<6>((values[k] * delta / 2 + rounding.value() + min(uncertain.value(), gain)) /
                       (1 - delta));
    };
    Real& lower = bounds.lower[K - 1 - k];
    Real& upper = bounds.upper[K - 1 - k];
    lower = max(-upper_end(-values[k], radius(0, k + 1)), lower);
    if constexpr (K == C) upper = min(upper, upper_end(values[k], radius(k, K)));
  }
}

/// From any factors with entries of at most about 1, and values that descend to no less than zero.
template <class T, std::size_t R, std::size_t C, class Real, std::size_t K = (R < C ? R : C)>
constexpr enclosure<Real, K> enclose_by_factors(const matrix<T, R, C>& a, const matrix<Real, R, C>& radii,
                                                const svd_result<T, R, C>& approximate) {
  const auto u = as_block(approximate.u);
  const auto v = as_block(approximate.v);
  const Real delta = raised<1>(orthogonality_bound(u) + orthogonality_bound(v));
  if (!(delta <= half<Real>)) return {};

  // Errors in V suit a matrix whose columns have units, and those in U one whose rows have.
  enclosure<Real, K> bounds{{}, {}, status::ok};
  for (Real& upper : bounds.upper) upper = largest_finite<Real>;
  tighten(bounds, a, radii, v, u, approximate.values.data(), delta);
  tighten(bounds, adjoint(a), transpose(radii), u, v, approximate.values.data(), delta);
  for (std::size_t k = 1; k < K; ++k) {
    bounds.lower[k] = max(bounds.lower[k], bounds.lower[k - 1]);
    bounds.upper[K - 1 - k] = min(bounds.upper[K - 1 - k], bounds.upper[K - k]);
  }
  return bounds;
}

template <class T, std::size_t R, std::size_t C, class Real, std::size_t K = (R < C ? R : C)>
constexpr enclosure<Real, K> enclose_singular_values(matrix<T, R, C> a, matrix<Real, R, C> radii) {
  if (const status verdict = admit_to_proof(a, radii); verdict != status::ok)
    return failed<enclosure<Real, K>>(verdict);
  // As high as squares allow, which leaves the most room for small values.
  const int size = exponent_of(max(largest_part(a.data(), R * C), largest_part(radii.data(), R * C))) -
                   range<Real>::moderate;
  static_cast<void>(scale_by_two_to(a.entries, -size) && scale_by_two_to(radii.entries, -size));

  const svd_result<T, R, C> approximate = svd(a, method::jacobi{});
  if (!has_estimate(approximate.status)) return failed<enclosure<Real, K>>(status::not_certified);
  enclosure<Real, K> bounds = scaled_back(enclose_by_factors(a, radii, approximate), size);
  if (bounds.status == status::ok)
    for (Real& lower : bounds.lower) lower = max(lower, Real(0));
  return bounds;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Encloses the singular values of every matrix within `spread` of A. Unlike those of `svd`, they ascend.
template <scalar T, std::size_t R, std::size_t C>
constexpr enclosure<real_t<T>, (R < C ? R : C)> certify_singular_values(
    const matrix<T, R, C>& a, const detail::uncertainty_for<T, R, C>& spread = {}) {
  return detail::enclose_singular_values(a, spread.radii);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
