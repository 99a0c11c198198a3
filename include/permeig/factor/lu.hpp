// Gaussian elimination in plain numbers: P A = L U, with U unit upper triangular.
//
// It pivots on the largest entry of each column, which is fast but depends on the rows' units. A positive
// diagonal of widely mixed sizes is taken for that of a covariance, which is best without pivots. Either may
// be wrong, so the caller must check the outcome.
#pragma once

#include <permeig/factor/triangular.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
struct lu {
  static constexpr bool unroll = unrolled<Number, N>;
  using ops = rows<Number, N, unroll>;

  block<Number, N> l;     ///< Only its lower triangle and diagonal count.
  block<Number, N> u;     ///< Less its unit diagonal.
  std::size_t source[N];  ///< Row i of L U is row source[i] of A.
  bool odd = false;       ///< Whether det P = −1.
  bool graded = false;    ///< Whether A looks like a covariance in mixed units.

  /// False if a pivot is zero, or if an entry of A or of the factors leaves its window.
  template <class T>
  [[nodiscard]] PERMEIG_FLATTEN PERMEIG_INLINE constexpr bool factor(const matrix<T, N>& a) {
    using window = range<real_t<Number>>;
    if (!read_within<window::least_term, window::entry>(a.data(), l)) return false;
    graded = has_graded_diagonal();
    for_range<unroll>(0, N, [this](std::size_t i) { source[i] = i; });
    return every_step<Number, N>([this](std::size_t k) PERMEIG_INLINE {
      assume(k < N);
      const std::size_t best =
          place_of_largest<unroll>(k, N, [&](std::size_t i) { return leading_part(l.at[i][k]); });
      if (graded) {
        if (!is_within<window::of_zero, window::entry>(l.at[best][k])) return false;
      } else if (k + 1 < N && (register_bytes > 0 || best != k)) {
        // Here and below, a large processor loses more by a branch that is a matter of chance than by the
        // work.
        exchange_rows(k, best);
      }
      const real_t<Number> pivot = largest_part(l.at[k][k]);
      if (!is_between<window::least_term, window::entry>(pivot)) return false;
      if (!ops::template all_within<window::of_zero, window::entry>(l.at + k, k + 1, pivot)) return false;
      ops::divide(u.at[k], l.at[k], l.at[k][k], k + 1);
      for_range<unroll>(k + 1, N, [&](std::size_t i) PERMEIG_INLINE {
        ops::subtract_multiple(l.at[i], l.at[i][k], u.at[k], k + 1);
      });
      return true;
    });
  }

  /// X ← A⁻¹B. False if an unknown leaves its window.
  template <std::size_t K>
  [[nodiscard]] PERMEIG_FLATTEN PERMEIG_INLINE constexpr bool solve(const block<Number, N, K>& b,
                                                                    block<Number, N, K>& x) const {
    for_range<unroll>(0, N, [&](std::size_t i) { rows<Number, K>::copy(x.at[i], b.at[source[i]]); });
    return substitute<pivots::given>(
               triangle::lower, [this](auto i, auto j) { return l.at[i][j]; }, x) &&
           substitute<pivots::ones>(triangle::upper, [this](auto i, auto j) { return u.at[i][j]; }, x);
  }

 private:
  [[nodiscard]] constexpr bool has_graded_diagonal() const {
    real_t<Number> least = real(l.at[0][0]), greatest = least;
    for (std::size_t i = 1; i < N && (register_bytes > 0 || least > 0); ++i) {
      least = min(least, real(l.at[i][i]));
      greatest = max(greatest, real(l.at[i][i]));
    }
    return if_less(real_t<Number>(0), least, 256 * least, greatest) < greatest;
  }

  PERMEIG_INLINE constexpr void exchange_rows(std::size_t k, std::size_t best) {
    assume(best < N);
    row<Number, N> kept;
    ops::copy(kept.at, l.at[best]);
    ops::copy(l.at[best], l.at[k]);
    ops::copy(l.at[k], kept.at);
    exchange(source[k], source[best]);
    odd = odd != (best != k);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
