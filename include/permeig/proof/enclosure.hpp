// Intervals that hold the eigenvalues, and what they prove.
#pragma once

#include <permeig/matrix/conclude.hpp>

#include <array>
#include <cstddef>

namespace permeig {

/// A built-in number, as a limit in a predicate.
template <class Limit>
concept limit_type = real_scalar<Limit> || std::integral<Limit>;

namespace detail::inline PERMEIG_BUILD {

/// `Limit` if it is a floating-point type with fewer digits than `Real`, and otherwise `Real`.
template <class Real, class Limit>
using coarser_t =
    std::conditional_t<real_scalar<Limit> && (limits<Limit>::digits < limits<Real>::digits), Limit, Real>;

}  // namespace detail::inline PERMEIG_BUILD

struct count_range {
  std::size_t at_least = 0;
  std::size_t at_most = 0;

  friend constexpr bool operator==(const count_range&, const count_range&) = default;
};

/// lower[i] ≤ λᵢ ≤ upper[i] for the eigenvalues in ascending order.
///
/// A predicate that is true is proven. False means only "not proven", so never negate one. All comparisons
/// are strict, which makes them hold for a decimal limit as written, and not just for its rounded value.
template <real_scalar Real, std::size_t N>
struct [[nodiscard]] enclosure {
  std::array<Real, N> lower{};
  std::array<Real, N> upper{};
  permeig::status status = permeig::status::not_certified;

  [[nodiscard]] PERMEIG_PER_BUILD constexpr bool proves_positive_definite() const {
    return proves_count_below(Real(0), 0);
  }

  /// Every eigenvalue lies between `low` and `high`.
  template <limit_type Low, limit_type High>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr bool proves_within(Low low, High high) const {
    return proves_count_below(low, 0) && proves_count_below(high, N);
  }

  /// No eigenvalue lies in [low, high].
  template <limit_type Low, limit_type High>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr bool proves_none_within(Low low, High high) const {
    return status == status::ok && count_below(low).at_least == count_below(high).at_most;
  }

  /// max|λ| / min|λ| ≤ kappa.
  template <limit_type Limit>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr bool proves_condition_at_most(Limit kappa) const {
    using Wide = std::common_type_t<Real, Limit>;
    constexpr auto slack = static_cast<Wide>(detail::epsilon<detail::coarser_t<Wide, Limit>>);
    if (status != status::ok || !less(Real(1), kappa)) return false;
    Real least = detail::largest_finite<Real>;
    for (std::size_t i = 0; i < N; ++i) least = detail::min(least, detail::max(lower[i], -upper[i]));
    // Rounding is monotonic, so the strict inequality holds for the exact quotient and product as well.
    const auto greatest = static_cast<Wide>(detail::max(-lower[0], upper[N - 1]));
    return greatest / static_cast<Wide>(kappa) < static_cast<Wide>(least) * (1 - 2 * slack);
  }

  /// Exactly `count` eigenvalues lie below x, and the others above it.
  template <limit_type Limit>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr bool proves_count_below(Limit x, std::size_t count) const {
    return count_below(x) == count_range{count, count};
  }

  /// Proven bounds on the number of eigenvalues below x. They differ if an interval holds x.
  template <limit_type Limit>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr count_range count_below(Limit x) const {
    count_range count{0, N};
    for (std::size_t i = 0; i < N && status == status::ok; ++i) {
      if (less(beside(x, upper[i]), x)) ++count.at_least;
      if (less(x, beside(x, lower[i]))) --count.at_most;
    }
    return count;
  }

 private:
  template <class X, class Y>
  PERMEIG_PER_BUILD static constexpr bool less(X x, Y y) {
    const auto left = static_cast<std::common_type_t<X, Y>>(x);
    const auto right = static_cast<std::common_type_t<X, Y>>(y);
    return !detail::is_nan(left) && !detail::is_nan(right) && left < right;
  }

  /// A limit with fewer digits than `Real` may stand for any decimal that rounds to it, so a bound is rounded
  /// likewise before they are compared. Zero and infinity stand for themselves.
  template <class Limit>
  PERMEIG_PER_BUILD static constexpr Real beside(Limit limit, Real bound) {
    if constexpr (!std::same_as<detail::coarser_t<Real, Limit>, Real>) {
      constexpr auto ceiling = static_cast<Real>(detail::largest_finite<Limit>);
      if (detail::is_finite(limit) && limit != 0 && detail::abs(bound) <= ceiling)
        return static_cast<Real>(static_cast<Limit>(bound));
    }
    return bound;
  }
};

namespace detail::inline PERMEIG_BUILD {

/// The bounds times 2^exponent. That is exact unless one is subnormal, and then it moves outward.
template <class Real, std::size_t N>
constexpr enclosure<Real, N> scaled_back(enclosure<Real, N> bounds, int exponent) {
  const auto rounded_up = [exponent](Real x) {
    const Real end = times_two_to(x, exponent);
    return abs(end) <= smallest_normal<Real> ? end + smallest_subnormal<Real> : end;
  };
  if (bounds.status != status::ok) return failed<enclosure<Real, N>>(bounds.status);
  for (std::size_t i = 0; i < N; ++i) {
    if (!fits(bounds.lower[i], exponent) || !fits(bounds.upper[i], exponent))
      return failed<enclosure<Real, N>>(status::overflow);
    bounds.lower[i] = -rounded_up(-bounds.lower[i]);
    bounds.upper[i] = rounded_up(bounds.upper[i]);
  }
  return bounds;
}

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
