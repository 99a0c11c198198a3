// Intervals that hold the eigenvalues, and what they prove.
#pragma once

#include <permeig/core/real.hpp>
#include <permeig/core/status.hpp>

#include <array>
#include <cstddef>

namespace permeig {

/// A built-in number, as a limit in a predicate.
template <class Limit>
concept limit_type = real_scalar<Limit> || std::integral<Limit>;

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

  [[nodiscard]] constexpr bool proves_positive_definite() const { return proves_count_below(Real(0), 0); }

  /// Every eigenvalue lies between `low` and `high`.
  template <limit_type Low, limit_type High>
  [[nodiscard]] constexpr bool proves_within(Low low, High high) const {
    return proves_count_below(low, 0) && proves_count_below(high, N);
  }

  /// No eigenvalue lies in [low, high].
  template <limit_type Low, limit_type High>
  [[nodiscard]] constexpr bool proves_none_within(Low low, High high) const {
    return status == status::ok && count_below(low).at_least == count_below(high).at_most;
  }

  /// max|λ| / min|λ| ≤ kappa.
  template <limit_type Limit>
  [[nodiscard]] constexpr bool proves_condition_at_most(Limit kappa) const {
    using Wide = std::common_type_t<Real, Limit>;
    if (status != status::ok || !less(Real(1), kappa)) return false;
    Real least = detail::largest_finite<Real>;
    for (std::size_t i = 0; i < N; ++i) least = detail::min(least, detail::max(lower[i], -upper[i]));
    // Rounding is monotonic, so the strict inequality holds for the exact quotient and product as well.
    const auto greatest = static_cast<Wide>(detail::max(-lower[0], upper[N - 1]));
    return greatest / static_cast<Wide>(kappa) < static_cast<Wide>(least) * (1 - 2 * detail::epsilon<Wide>);
  }

  /// Exactly `count` eigenvalues lie below x, and the others above it.
  template <limit_type Limit>
  [[nodiscard]] constexpr bool proves_count_below(Limit x, std::size_t count) const {
    return count_below(x) == count_range{count, count};
  }

  /// Proven bounds on the number of eigenvalues below x. They differ if an interval holds x.
  template <limit_type Limit>
  [[nodiscard]] constexpr count_range count_below(Limit x) const {
    count_range count{0, N};
    for (std::size_t i = 0; i < N && status == status::ok; ++i) {
      if (less(upper[i], x)) ++count.at_least;
      if (less(x, lower[i])) --count.at_most;
    }
    return count;
  }

 private:
  template <class X, class Y>
  static constexpr bool less(X x, Y y) {
    const auto left = static_cast<std::common_type_t<X, Y>>(x);
    const auto right = static_cast<std::common_type_t<X, Y>>(y);
    return !detail::is_nan(left) && !detail::is_nan(right) && left < right;
  }
};

}  // namespace permeig
