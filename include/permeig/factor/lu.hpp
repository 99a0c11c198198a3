// Gaussian elimination in plain numbers: P A = L U, with U unit upper triangular.
//
// It pivots on the largest entry of each column, which is fast but depends on the rows' units, so the caller
// must check the outcome.
#pragma once

#include <permeig/factor/triangular.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
struct lu {
  block<Number, N> l;     ///< Only its lower triangle and diagonal count.
  block<Number, N> u;     ///< Less its unit diagonal.
  std::size_t source[N];  ///< Row i of L U is row source[i] of A.
  bool odd = false;       ///< Whether det P = −1.

  /// False if a pivot is zero, or if an entry of A or of a pivot's row is not moderate.
  template <class T>
  [[nodiscard]] PERMEIG_INLINE constexpr bool factor(const matrix<T, N>& a) {
    using whole = whole_rows<Number, N>;
    if (!read_if_moderate(a, l)) return false;
    for (std::size_t i = 0; i < N; ++i) source[i] = i;
    return every_step<Number, N>([this](std::size_t k) PERMEIG_INLINE {
      assume(k < N);
      bring_pivot(k);
      if (is_zero(l.at[k][k]) || (k > 0 && !whole::all_moderate(l.at + k))) return false;
      whole::divide(u.at[k], l.at[k], l.at[k][k], k + 1);
      PERMEIG_UNROLL_WITH_VECTORS
      for (std::size_t i = k + 1; i < N; ++i)
        rows<Number, N>::subtract_multiple(l.at[i], l.at[i][k], u.at[k], k + 1);
      return true;
    });
  }

  /// X ← A⁻¹B. False if a number on the way is not moderate.
  template <std::size_t K>
  [[nodiscard]] PERMEIG_INLINE constexpr bool solve(const block<Number, N, K>& b,
                                                    block<Number, N, K>& x) const {
    for (std::size_t i = 0; i < N; ++i) rows<Number, K>::copy(x.at[i], b.at[source[i]]);
    return substitute<triangle::lower, pivots::given>([this](auto i, auto j) { return l.at[i][j]; }, x) &&
           substitute<triangle::upper, pivots::ones>([this](auto i, auto j) { return u.at[i][j]; }, x);
  }

 private:
  PERMEIG_INLINE constexpr void bring_pivot(std::size_t k) {
    if (k >= N - 1) return;
    const std::size_t best = place_of_largest(k, N, [&](std::size_t i) { return largest_part(l.at[i][k]); });
    assume(best < N);
    row<Number, N> kept;
    rows<Number, N>::copy(kept.at, l.at[best]);
    rows<Number, N>::copy(l.at[best], l.at[k]);
    rows<Number, N>::copy(l.at[k], kept.at);
    exchange(source[k], source[best]);
    odd = odd != (best != k);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
