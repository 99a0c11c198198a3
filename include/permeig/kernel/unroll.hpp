// The outer loop of a small elimination, unrolled where that pays.
#pragma once

#include <permeig/number/complex.hpp>
#include <permeig/platform/vector.hpp>

#include <cstddef>
#include <utility>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Unrolled, the inner loops have fixed lengths and the rows stay in registers.
template <class Number, std::size_t N>
inline constexpr bool unrolled = PERMEIG_UNROLLS_KERNELS && ieee<Number> && N <= 16;

/// Calls step(0), …, step(N − 1) for as long as they return true, and returns whether all did. Beyond
/// N = Limit, a long step is not worth unrolling.
template <class Number, std::size_t N, std::size_t Limit = N, class Step>
PERMEIG_INLINE constexpr bool every_step(Step step) {
  if constexpr (unrolled<Number, N> && N <= Limit) {
    return [&step]<std::size_t... Index>(std::index_sequence<Index...>)
               PERMEIG_FLATTEN_LAMBDA { return (step(Index) && ...); }(std::make_index_sequence<N>{});
  } else {
    for (std::size_t k = 0; k < N; ++k)
      if (!step(k)) return false;
    return true;
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
