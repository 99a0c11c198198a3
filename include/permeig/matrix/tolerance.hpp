// When a computed number counts as zero.
#pragma once

#include <permeig/matrix/status.hpp>
#include <permeig/number/real.hpp>

#include <cstddef>

namespace permeig {

/// 4 N ε: what `eigh` may get wrong in an eigenvalue, relative to the largest. By default, an eigenvalue or
/// a pivot below this fraction of the largest counts as zero.
template <scalar T, std::size_t N>
inline constexpr real_t<T> rank_tolerance = 4 * N * detail::epsilon<real_t<T>>;

namespace detail::inline PERMEIG_BUILD {

template <real_scalar Real>
constexpr status check_tolerance(Real tolerance) {
  if (!is_finite(tolerance)) return status::not_finite;
  return tolerance < 0 ? status::invalid_argument : status::ok;
}

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
