// How far the entries of a matrix may be off, and what every proof checks before it starts.
#pragma once

#include <permeig/matrix/matrix.hpp>
#include <permeig/number/scaling.hpp>
#include <permeig/proof/enclosure.hpp>
#include <permeig/proof/rounding.hpp>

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
template <real_scalar Real, std::size_t R, std::size_t C = R>
struct uncertainty {
  matrix<Real, R, C> radii;

  PERMEIG_PER_BUILD constexpr uncertainty() = default;
  PERMEIG_PER_BUILD constexpr uncertainty(const matrix<Real, R, C>& each) : radii(each) {}

  /// A radius that `Real` cannot hold exactly is rounded up.
  template <limit_type Radius>
  PERMEIG_PER_BUILD constexpr uncertainty(Radius all) {
    const Real radius = detail::rounded_up<Real>(all);
    for (Real& each : radii.entries) each = radius;
  }
};

namespace detail::inline PERMEIG_BUILD {

template <class T, std::size_t R, std::size_t C = R>
using uncertainty_for = std::type_identity_t<uncertainty<real_t<T>, R, C>>;

/// Whether a proof can start from these numbers, in this arithmetic.
template <class T, std::size_t R, std::size_t C>
constexpr status admit_to_proof(const matrix<T, R, C>& a, const matrix<real_t<T>, R, C>& radii) {
  using Real = real_t<T>;
  static_assert(compiled_strictly<Real>());
  if (!all_finite(a.entries) || !all_finite(radii.entries)) return status::not_finite;
  for (const Real radius : radii.entries)
    if (radius < 0) return status::invalid_argument;
  return PERMEIG_AT_COMPILE_TIME || running_strictly<Real>() ? status::ok : status::not_certified;
}

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
