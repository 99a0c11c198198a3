// Proven enclosures of eigenvalues.
//
// For Hermitian A, real diagonal Λ and any V with ‖VᴴV − I‖₂ ≤ δ < 1, the eigenvalues of A and Λ, both in
// ascending order, differ by at most ‖A V − V Λ‖₂ / √(1 − δ). docs/proofs.md has the proof and each term.
#pragma once

#include <permeig/hermitian/eigh.hpp>
#include <permeig/verify/enclosure.hpp>
#include <permeig/verify/rounding.hpp>

namespace permeig {

namespace detail::inline PERMEIG_BUILD {

/// The least `Real` that is at least x. A negative x stays negative.
template <class Real, class Number>
constexpr Real rounded_up(Number x) {
  bool enough = false;
  Real nearest = 0;
  if constexpr (std::integral<Number>) {
    // A number that rounded to 2^digits has no integer to compare with, and has grown.
    constexpr Real beyond = two_to<Real, std::numeric_limits<Number>::digits>;
    nearest = static_cast<Real>(x);
    enough = nearest <= 0 || nearest >= beyond || static_cast<Number>(nearest) >= x;
  } else {
    using Wide = std::common_type_t<Real, Number>;
    if (!is_finite(x)) return static_cast<Real>(x);
    if (x < 0) return -1;
    if (static_cast<Wide>(x) > static_cast<Wide>(largest_finite<Real>)) return infinity<Real>;
    nearest = static_cast<Real>(x);
    // With fewer digits, x stands for any decimal that rounds to it, as every literal does under
    // -fsingle-precision-constant.
    if constexpr (!std::same_as<coarser_t<Real, Number>, Real>)
      if (x > 0)
        return nearest + static_cast<Real>(binade(max(x, smallest_normal<Number>))) *
                             static_cast<Real>(epsilon<Number> / 2);
    enough = static_cast<Wide>(nearest) >= static_cast<Wide>(x);
  }
  return enough ? nearest : nearest + binade(max(nearest, smallest_normal<Real>)) * epsilon<Real>;
}

}  // namespace detail::inline PERMEIG_BUILD

/// How far each entry may be from the one given: one radius for all entries, or a matrix of radii.
template <real_scalar Real, std::size_t N>
struct uncertainty {
  matrix<Real, N> radii;

  PERMEIG_PER_BUILD constexpr uncertainty() = default;
  PERMEIG_PER_BUILD constexpr uncertainty(const matrix<Real, N>& each) : radii(each) {}

  /// A radius that `Real` cannot hold exactly is rounded up.
  template <limit_type Radius>
  PERMEIG_PER_BUILD constexpr uncertainty(Radius all) {
    for (Real& radius : radii.entries) radius = detail::rounded_up<Real>(all);
  }
};

namespace detail::inline PERMEIG_BUILD {

template <class T, std::size_t N>
using uncertainty_for = std::type_identity_t<uncertainty<real_t<T>, N>>;

/// Bounds ‖A V − V Λ‖_F.
template <class Number, std::size_t N>
constexpr real_t<Number> residual_bound(const block<Number, N>& a, const real_t<Number>* values,
                                        const block<Number, N>& v) {
  norm_bound<real_t<Number>, N> norm;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      tracked_number<Number> entry;
      for (std::size_t k = 0; k < N; ++k) entry.add(a.at[i][k], v.at[k][j]);
      entry.add(v.at[i][j], from_real<Number>(-values[j]));
      norm.include(entry);
    }
  return norm.value();
}

/// Bounds ‖VᴴV − I‖_F.
template <class Number, std::size_t N>
constexpr real_t<Number> orthogonality_bound(const block<Number, N>& v) {
  norm_bound<real_t<Number>, N> norm;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = i; j < N; ++j) {
      tracked_number<Number> entry;
      for (std::size_t k = 0; k < N; ++k) entry.add(conj(v.at[k][i]), v.at[k][j]);
      if (i == j) entry.re.add(-1, 1);
      norm.include(entry);
      if (i != j) norm.include(entry);  // Entry (j, i) is its conjugate.
    }
  return norm.value();
}

/// Bounds the distance from the exact scaled (A + Aᴴ)/2 to the computed one, whose parts were rounded once.
template <class Number, std::size_t N>
constexpr real_t<Number> averaging_bound(const block<Number, N>& a) {
  using Real = real_t<Number>;
  norm_bound<Real, N> norm;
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

/// A number that is at least (centre + radius) · outward, or `overflow`.
template <class Real>
constexpr checked<Real> upper_end(Real centre, Real radius, const scaling<Real>& scale) {
  // The extra term outweighs the roundings of this line.
  const Real scaled = centre + (radius + epsilon<Real> * (abs(centre) + 4 * radius));
  if (abs(scaled) > scale.ceiling()) return {0, status::overflow};
  const Real end = scaled * scale.outward;  // Exact unless it is subnormal.
  return {abs(end) <= smallest_normal<Real> ? end + smallest_subnormal<Real> : end, status::ok};
}

template <class T, std::size_t N, class Real>
constexpr status enclose(const matrix<T, N>& a, const std::array<Real, N>& values,
                         const matrix<T, N>& vectors, const matrix<Real, N>& radii,
                         enclosure<Real, N>& result) {
  static_assert(compiled_strictly<Real>());
  if (!all_finite(a.entries) || !all_finite(radii.entries) || !all_finite(values) ||
      !all_finite(vectors.entries))
    return status::not_finite;
  for (const Real radius : radii.entries)
    if (radius < 0) return status::invalid_argument;

  // With one scale for all the data, and V's entries at most 2, nothing below can overflow.
  const Real largest = largest_part(a.data(), N * N);
  const auto scale =
      scaling_for(max(largest, max(largest_part(values.data(), N), largest_part(radii.data(), N * N))));
  block<number_t<T>, N> hermitian{};
  if (!take_hermitian_part(a.data(), largest, scale.inward, hermitian) ||
      has_unfilled_triangle<false>(a, largest))
    return status::not_symmetric;
  if (largest_part(vectors.data(), N * N) > 2) return status::not_certified;
  if (!std::is_constant_evaluated() && !running_strictly<Real>()) return status::not_certified;

  block<number_t<T>, N> v{};
  Real centres[N] = {};
  for (std::size_t i = 0; i < N; ++i) {
    centres[i] = values[i] * scale.inward;
    for (std::size_t j = 0; j < N; ++j) v.at[i][j] = load(vectors.data()[i * N + j]);
  }

  const Real delta = orthogonality_bound(v);
  if (delta >= 1) return status::not_certified;
  const Real radius = (residual_bound(hermitian, centres, v) / sqrt(1 - delta) + averaging_bound(hermitian) +
                       uncertainty_bound(radii, scale.inward)) *
                      (1 + 8 * epsilon<Real>);

  const permutation<N> places = sorted_places<N>(centres);
  for (std::size_t i = 0; i < N; ++i) {
    const checked<Real> above = upper_end(centres[i], radius, scale);
    const checked<Real> below = upper_end(-centres[i], radius, scale);
    if (above.status != status::ok || below.status != status::ok) return status::overflow;
    result.lower[places[i]] = -below.value;
    result.upper[places[i]] = above.value;
  }
  return status::ok;
}

}  // namespace detail::inline PERMEIG_BUILD

/// A result with `.vectors`, and either `.values` or, like that of `iterate`, a matrix `.current`.
template <class Result, class T, std::size_t N>
concept decomposition_of = std::same_as<decltype(Result::vectors), matrix<T, N>> &&
                           (std::same_as<decltype(Result::values), std::array<real_t<T>, N>> ||
                            std::same_as<decltype(Result::current), matrix<T, N>>);

inline namespace PERMEIG_BUILD {

/// Encloses the eigenvalues of the exact (A + Aᴴ)/2, and of every matrix within `spread` of A, from an
/// approximate decomposition in any order. A poor one gives wide intervals, or `not_certified`.
template <scalar T, std::size_t N, std::size_t C>
constexpr enclosure<real_t<T>, N> certify(const matrix<T, N, C>& a, const std::array<real_t<T>, N>& values,
                                          const matrix<T, N>& vectors,
                                          const detail::uncertainty_for<T, N>& spread = {}) {
  static_assert(detail::square<N, C>());
  enclosure<real_t<T>, N> result{};
  result.status = detail::enclose(a, values, vectors, spread.radii, result);
  if (result.status != status::ok) detail::fill_with_nan(result.lower, result.upper);
  return result;
}

/// The same from a result, whose own status is not trusted.
template <scalar T, std::size_t N, std::size_t C, decomposition_of<T, N> Result>
constexpr enclosure<real_t<T>, N> certify(const matrix<T, N, C>& a, const Result& approximate,
                                          const detail::uncertainty_for<T, N>& spread = {}) {
  if constexpr (requires { approximate.values; }) {
    return certify(a, approximate.values, approximate.vectors, spread);
  } else {
    std::array<real_t<T>, N> values{};
    for (std::size_t i = 0; i < N; ++i) values[i] = detail::real(detail::load(approximate.current(i, i)));
    return certify(a, values, approximate.vectors, spread);
  }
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
