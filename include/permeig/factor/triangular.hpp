// Triangular systems, in plain or unbounded numbers. Both solves work in place, and return false as soon as
// an unknown is not moderate.
#pragma once

#include <permeig/number/unbounded.hpp>

#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

/// x ← L⁻¹x, for the lower triangle of `l`, with its own diagonal or a unit one.
template <bool UnitDiagonal, class Value, std::size_t N>
[[nodiscard]] constexpr bool solve_lower(const Value (&l)[N][N], Value* x) {
  std::size_t first = 0;  // Leading zeros stay zero, which saves a third of an inverse.
  while (first < N && is_zero(x[first])) ++first;
  for (std::size_t i = first; i < N; ++i) {
    Value sum = x[i];
    for (std::size_t j = first; j < i; ++j) sum = sum - l[i][j] * x[j];
    x[i] = UnitDiagonal ? sum : quotient(sum, l[i][i]);
    if (!moderate(x[i])) return false;
  }
  return true;
}

/// x ← U⁻¹x, for the upper triangle of the leading n × n part of `u`.
template <class Value, std::size_t N>
[[nodiscard]] constexpr bool solve_upper(const Value (&u)[N][N], Value* x, std::size_t n = N) {
  for (std::size_t i = n; i-- > 0;) {
    Value sum = x[i];
    for (std::size_t j = i + 1; j < n; ++j) sum = sum - u[i][j] * x[j];
    x[i] = quotient(sum, u[i][i]);
    if (!moderate(x[i])) return false;
  }
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
