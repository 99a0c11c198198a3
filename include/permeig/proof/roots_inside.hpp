// Proofs that all roots of a polynomial lie inside a circle, as the poles of a stable filter do.
//
// For any distinct zᵢ inside, let q(z) = c₀ Π (z − zᵢ). Then p / q − 1 = Σ wᵢ / (z − zᵢ), with wᵢ = p(zᵢ) /
// q′(zᵢ). If that is at most η < 1 on the circle, p has as many roots inside as q has (Rouché). So has p plus
// anything that is less than (1 − η) |q| there. docs/proofs.md has each term.
#pragma once

#include <permeig/proof/loop.hpp>
#include <permeig/proof/search/root_guesses.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// A number that is at most the exact value of x ≥ 0, if that has met up to twelve roundings.
template <class Real>
constexpr Real lowered(Real x) {
  return max(x * (1 - 8 * epsilon<Real>)-smallest_normal<Real>, Real(0));
}

template <class Real, std::size_t N>
struct root_factors {
  const scaled_polynomial<Real, N>& p;
  complex<Real> z[N] = {};

  /// At most the distance from zᵢ out to the circle.
  [[nodiscard]] constexpr Real margin(std::size_t i) const {
    return lowered(p.radius - raised<6>(abs(z[i])));
  }

  /// At most |c₀| Π distance(j), if each of those is at most 4 and has been lowered.
  template <class Distance>
  [[nodiscard]] constexpr Real least_product(Distance distance) const {
    Real product = lowered(abs(p.c[0]));
    for (std::size_t j = 0; j < N; ++j) product = min(lowered(product * distance(j)), Real(p.ceiling));
    return product;
  }

  /// Bounds Σ |wᵢ| / margin(i), or is at least 1.
  [[nodiscard]] constexpr Real eta() const {
    for (std::size_t i = 0; i < N; ++i)
      if (!(margin(i) > 0)) return 1;
    Real sum = 0;
    for (std::size_t i = 0; i < N; ++i) {
      const auto value = p.at(z[i]);
      const Real most = raised<8>(abs(value.centre) + value.error),
                 least = least_product(
                     [&](std::size_t j) { return j == i ? margin(i) : lowered(abs(z[i] - z[j])); });
      if (!(most < least)) return 1;
      sum += most / least;
    }
    return raised<N + 1>(sum);
  }

  /// Whether share · |q| is above the spread on one half of the circle. That is side · r (1 + i t)² / (1 +
  /// t²) for t from −1 to 1, which moves by at most 2 r for a unit of t. Discs cover it, as large as will do.
  [[nodiscard]] constexpr bool outweighs_spread(Real share, Real side) const {
    constexpr int most_discs = 512;
    Real margins[N] = {}, t = -1, stride = 1;
    for (std::size_t j = 0; j < N; ++j) margins[j] = margin(j);
    for (int disc = 0; disc < most_discs && t < 1 && stride >= 8 * epsilon<Real>; ++disc) {
      const Real middle = t + stride / 2, reach = p.radius * stride + 16 * epsilon<Real>;
      const complex<Real> centre =
          complex<Real>{1 - middle * middle, 2 * middle} * (side * p.radius / (1 + middle * middle));
      const Real least = least_product(
          [&](std::size_t j) { return max(margins[j], lowered(lowered(abs(centre - z[j])) - reach)); });
      const bool clear = lowered(share * least) > p.spread;
      t = clear ? t + stride : t;
      stride = clear ? min(2 * stride, Real(1)) : stride / 2;
    }
    return t >= 1;
  }
};

template <class T, std::size_t Count, class Limit>
constexpr bool proves_roots_within(const matrix<T, Count, 1>& c, Limit limit,
                                   const matrix<real_t<T>, Count, 1>& radii) {
  using Real = real_t<T>;
  static_assert(Count > 1, "permeig: a polynomial with roots needs at least two coefficients.");
  if (admit_to_proof(c, radii) != status::ok) return false;
  if constexpr (proven_in_double<T>) {
    // Braces round a decimal radius to `float`, perhaps down. At run time, the slack of the bounds covers
    // that.
    constexpr double widening = 1 + static_cast<double>(epsilon<float>);
    if (PERMEIG_AT_COMPILE_TIME) return proves_roots_within(in_double(c), limit, in_double(radii) * widening);
  }
  if constexpr (real_scalar<Limit>)
    if (!is_finite(limit)) return false;
  const auto radius = safely_below<Real>(limit);
  scaled_polynomial<Real, Count - 1> p;
  root_factors<Real, Count - 1> q{p};
  if (!(radius > 0) || !p.take(c, radii, radius) || !guess_roots(p, q.z)) return false;
  const Real eta = q.eta();
  return eta < 1 && (p.spread == 0 || (q.outweighs_spread(1 - eta, 1) && q.outweighs_spread(1 - eta, -1)));
}

/// A fixed-point coefficient is proven as the narrowest scalar that holds it exactly.
template <class T>
using coefficient_t = std::conditional_t<
    scalar<T>, T, std::conditional_t<std::numeric_limits<T>::digits <= limits<float>::digits, float, double>>;

template <class T>
concept coefficient =
    scalar<T> || (std::integral<T> && std::numeric_limits<T>::digits <= limits<double>::digits);

template <class T, std::size_t Count>
constexpr matrix<coefficient_t<T>, Count, 1> as_coefficients(const std::array<T, Count>& c) {
  return matrix<coefficient_t<T>, Count, 1>([&c](std::size_t k, std::size_t /*column*/) { return c[k]; });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Whether |z| < r is proven for each root of c₀ zᴺ + … + c_N, and of each polynomial whose coefficients are
/// within `spread` of those. They may be integers of up to 32 bits. False means only "not proven".
template <detail::coefficient T, std::size_t Count, limit_type Limit, limit_type Spread = int>
[[nodiscard]] constexpr bool proves_roots_inside(const std::array<T, Count>& coefficients, Limit r,
                                                 Spread spread = 0) {
  const detail::uncertainty_for<detail::coefficient_t<T>, Count, 1> all(spread);
  return detail::proves_roots_within(detail::as_coefficients(coefficients), r, all.radii);
}

/// The same with a radius for each coefficient.
template <detail::coefficient T, std::size_t Count, limit_type Limit,
          limit_type Spread = real_t<detail::coefficient_t<T>>>
[[nodiscard]] constexpr bool proves_roots_inside(const std::array<T, Count>& coefficients, Limit r,
                                                 const std::array<Spread, Count>& spread) {
  using Real = real_t<detail::coefficient_t<T>>;
  const matrix<Real, Count, 1> radii(
      [&spread](std::size_t k, std::size_t /*column*/) { return detail::rounded_up<Real>(spread[k]); });
  return detail::proves_roots_within(detail::as_coefficients(coefficients), r, radii);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
