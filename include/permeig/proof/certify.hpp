// Proven enclosures of eigenvalues.
//
// For Hermitian A, real diagonal Λ and any V with ‖VᴴV − I‖₂ ≤ δ < 1, the eigenvalues of A and Λ, both in
// ascending order, differ by at most ‖A V − V Λ‖₂ / √(1 − δ). docs/proofs.md has the proof and each term.
#pragma once

#include <permeig/hermitian/eigh.hpp>
#include <permeig/proof/residual.hpp>
#include <permeig/proof/uncertainty.hpp>

namespace permeig {

namespace detail::inline PERMEIG_BUILD {

/// Bounds the distance from the exact scaled (A + Aᴴ)/2 to the computed one, whose parts were rounded once.
template <class Number, std::size_t N>
constexpr real_t<Number> averaging_bound(const block<Number, N>& a) {
  using Real = real_t<Number>;
  norm_bound<Real, N, N> norm;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      norm.include(epsilon<Real> / 2 * abs(real(a.at[i][j])));
      if constexpr (is_complex<Number>) norm.include(epsilon<Real> / 2 * abs(a.at[i][j].im));
    }
  return norm.value();
}

/// Bounds ‖(E + Eᴴ)/2‖₂ · inward for every E with |E| ≤ radii, by the largest row sum.
template <class Real, std::size_t N>
constexpr Real uncertainty_bound(const matrix<Real, N>& radii, Real inward) {
  const Real* const radius = radii.data();
  Real largest = 0;
  for (std::size_t i = 0; i < N; ++i) {
    Real sum = smallest_normal<Real>;
    for (std::size_t j = 0; j < N; ++j) sum += radius[i * N + j] * inward + radius[j * N + i] * inward;
    largest = max(largest, sum);
  }
  return largest * ((1 + (N + 4) * epsilon<Real>) / 2);
}

/// An approximate decomposition and the bounds on its errors, all scaled.
template <class T, std::size_t N>
struct examined {
  using Real = real_t<T>;

  block<number_t<T>, N> a{}, v{};
  Real centres[N] = {};
  scaling<Real> scale{1, 1};
  Real delta = 0;
  Real movement = 0;  ///< Bounds the distance from `a` to each matrix that the proof is about.
  Real radius = 0;    ///< Of each eigenvalue's interval.
  permeig::status status;

  constexpr examined(const matrix<T, N>& given, const std::array<Real, N>& values,
                     const matrix<T, N>& vectors, const matrix<Real, N>& radii)
      : status(examine(given, values, vectors, radii)) {}

  /// From a residual of columns of V to one of orthonormal vectors, for each of those matrices.
  [[nodiscard]] constexpr Real widened(Real residual) const {
    return raised<6>(residual / sqrt(1 - delta) + movement);
  }

 private:
  constexpr permeig::status examine(const matrix<T, N>& given, const std::array<Real, N>& values,
                                    const matrix<T, N>& vectors, const matrix<Real, N>& radii) {
    if (!all_finite(values) || !all_finite(vectors.entries)) return status::not_finite;
    if (const auto verdict = admit_to_proof(given, radii); verdict != status::ok) return verdict;

    // With one scale for all the data, and V's entries at most 2, nothing below can overflow.
    const Real largest = largest_part(given.data(), N * N);
    scale = scaling_for(max(largest, max(largest_part(values.data(), N), largest_part(radii.data(), N * N))));
    if (!take_hermitian_part(given.data(), largest, scale.inward, a) ||
        has_unfilled_triangle<false>(given, largest))
      return status::not_symmetric;
    if (largest_part(vectors.data(), N * N) > 2) return status::not_certified;
    v = as_block(vectors);
    for (std::size_t i = 0; i < N; ++i) centres[i] = values[i] * scale.inward;

    delta = orthogonality_bound(v);
    if (!(delta < 1)) return status::not_certified;
    movement = averaging_bound(a) + uncertainty_bound(radii, scale.inward);
    radius = widened(residual_bound(a, v, v, centres));
    return status::ok;
  }
};

template <class Result>
constexpr auto values_of(const Result& result) {
  if constexpr (requires { result.values; }) {
    return result.values;
  } else {
    using Matrix = decltype(Result::current);
    std::array<real_t<typename Matrix::value_type>, Matrix::rows> values{};
    for (std::size_t i = 0; i < Matrix::rows; ++i) values[i] = real(load(result.current(i, i)));
    return values;
  }
}

}  // namespace detail::inline PERMEIG_BUILD

/// A result with `.vectors`, and either `.values` or, like that of `iterate`, a matrix `.current`.
template <class Result, class T, std::size_t N>
concept decomposition_of = std::same_as<decltype(Result::vectors), matrix<T, N>> &&
                           (std::same_as<decltype(Result::values), std::array<real_t<T>, N>> ||
                            std::same_as<decltype(Result::current), matrix<T, N>>);

inline namespace PERMEIG_BUILD {

/// Encloses the eigenvalues of the exact (A + Aᴴ)/2, and of every matrix within `spread` of A, from an
/// approximate decomposition in any order. A poor one gives wide intervals, or `not_certified`. A must be
/// Hermitian but for rounding, as for `eigh`, or it is `not_symmetric`.
template <scalar T, std::size_t N, std::size_t C>
constexpr enclosure<real_t<T>, N> certify(const matrix<T, N, C>& a, const std::array<real_t<T>, N>& values,
                                          const matrix<T, N>& vectors,
                                          const detail::uncertainty_for<T, N>& spread = {}) {
  static_assert(detail::square<N, C>());
  const detail::examined<T, N> found(a, values, vectors, spread.radii);
  enclosure<real_t<T>, N> scaled{{}, {}, found.status};
  const permutation<N> places = detail::sorted_places<N>(found.centres);
  for (std::size_t i = 0; i < N; ++i) {
    scaled.lower[places[i]] = -detail::upper_end(-found.centres[i], found.radius);
    scaled.upper[places[i]] = detail::upper_end(found.centres[i], found.radius);
  }
  return detail::scaled_back(scaled, detail::exponent_of(found.scale.outward));
}

/// The same from a result, whose own status is not trusted.
template <scalar T, std::size_t N, std::size_t C, decomposition_of<T, N> Result>
constexpr enclosure<real_t<T>, N> certify(const matrix<T, N, C>& a, const Result& approximate,
                                          const detail::uncertainty_for<T, N>& spread = {}) {
  return certify(a, detail::values_of(approximate), approximate.vectors, spread);
}

/// The same from `eigh(a)`.
template <scalar T, std::size_t N, std::size_t C>
constexpr enclosure<real_t<T>, N> certify(const matrix<T, N, C>& a,
                                          const detail::uncertainty_for<T, N>& spread = {}) {
  static_assert(detail::square<N, C>());
  const eigh_result<T, N> approximate = eigh(a);
  enclosure<real_t<T>, N> result = certify(a, approximate, spread);
  if (!detail::has_estimate(approximate.status)) result.status = approximate.status;
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
