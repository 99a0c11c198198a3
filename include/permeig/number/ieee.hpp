// The bit layout of float and double.
#pragma once

#include <permeig/platform/builtins.hpp>

#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The types whose bits can be read in constant evaluation. `long double` has padding.
template <class Real>
concept ieee = std::same_as<Real, float> || std::same_as<Real, double>;

template <ieee Real>
struct encoding {
  using bits = std::conditional_t<std::same_as<Real, float>, std::int32_t, std::int64_t>;

  static constexpr int fraction_width = std::numeric_limits<Real>::digits - 1;
  static constexpr int bias = std::numeric_limits<Real>::max_exponent - 1;
  static constexpr bits magnitude_mask = std::numeric_limits<bits>::max();
  static constexpr bits fraction_mask = (bits{1} << fraction_width) - 1;
  static constexpr bits exponent_mask = magnitude_mask - fraction_mask;
  /// Subtracting the bits of 2^k from this gives the bits of 2^−k.
  static constexpr bits reciprocal_base = bits{2 * bias} << fraction_width;
};

/// As integers, magnitudes keep their order, with infinity and then NaN last. Reading them is no arithmetic,
/// so it is safe on NaN in constant evaluation.
template <ieee Real>
constexpr typename encoding<Real>::bits magnitude_bits(Real x) {
  return bit_cast<typename encoding<Real>::bits>(x) & encoding<Real>::magnitude_mask;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
