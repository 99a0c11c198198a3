// Logarithms as integers, for choices that must not depend on units.
#pragma once

#include <permeig/number/unbounded.hpp>
#include <permeig/units/equilibrate.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

inline constexpr int steps_per_binade = 16;
inline constexpr int weightless = -(1 << 30);

constexpr int binade_of(int steps) { return steps >> std::countr_zero(unsigned{steps_per_binade}); }

/// log₂|x| in steps, linear within each binade, so that a power of two adds to it exactly.
template <class Number>
constexpr int weight_of(Number x) {
  using Real = real_t<Number>;
  const Real size = largest_part(x);
  if constexpr (ieee<Real>)
    if (size >= smallest_normal<Real>)
      return static_cast<int>(magnitude_bits(size) / (encoding<Real>::fraction_mask / steps_per_binade + 1)) -
             encoding<Real>::bias * steps_per_binade;
  if (size == 0) return weightless;
  const int exponent = exponent_of(size);
  return (exponent - 1) * steps_per_binade +
         static_cast<int>(times_two_to(size, -exponent) * steps_per_binade);
}

template <class Number>
constexpr int weight_of(const unbounded<Number>& x) {
  return is_zero(x) ? weightless : weight_of(x.significand) + x.exponent * steps_per_binade;
}

/// Of each entry of finite A, or `for_zero`.
template <class T, std::size_t N>
constexpr void weigh_entries(const matrix<T, N>& a, int (&weight)[N][N], int for_zero = weightless) {
  const T* next = a.data();
  for (auto& row : weight)
    for (int& each : row) each = larger(for_zero, weight_of(load(*next++)));
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
