// Triangular systems, in plain or unbounded numbers.
#pragma once

#include <permeig/kernel/unroll.hpp>
#include <permeig/kernel/whole_rows.hpp>
#include <permeig/matrix/layout.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

enum class pivots { given, ones };

/// X ← T⁻¹X, where T is one triangle of the matrix with entries `entry(i, j)`. Returns false as soon as an
/// unknown is not moderate, which an unbounded one always is.
template <triangle Part, pivots Diagonal, class Value, std::size_t N, std::size_t K, class Entry>
PERMEIG_INLINE constexpr bool substitute(Entry entry, block<Value, N, K>& x) {
  return every_step<Value, N>([&](std::size_t step) PERMEIG_INLINE {
    const std::size_t k = Part == triangle::lower ? step : N - 1 - step;
    if constexpr (K == 1 && !unrolled<Value, N>)
      if (is_zero(x.at[k][0])) return true;  // This saves a third of an inverse.
    if constexpr (Diagonal == pivots::given) whole_rows<Value, K>::divide(x.at[k], x.at[k], entry(k, k));
    if (!whole_rows<Value, K>::all_moderate(x.at + k)) return false;
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = Part == triangle::lower ? k + 1 : 0; i < (Part == triangle::lower ? N : k); ++i) {
      if constexpr (K == 1) {
        x.at[i][0] = x.at[i][0] - entry(i, k) * x.at[k][0];
      } else {
        rows<Value, K>::subtract_multiple(x.at[i], entry(i, k), x.at[k]);
      }
    }
    return true;
  });
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
