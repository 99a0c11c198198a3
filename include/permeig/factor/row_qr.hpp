// QR factorisation of a tall matrix that is stored by its columns, so that the long side is contiguous.
#pragma once

#include <permeig/kernel/reflection.hpp>
#include <permeig/kernel/rotation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

enum class pivoting { none, complete };

/// M = Q R Π for an L × K matrix M, where row k of `rows` holds the adjoint of column k.
///
/// With pivoting, the longest column goes first, as in the paper's column ordering, and its largest entry to
/// the top. Then the errors are small beside each column and each row (Cox and Higham).
template <class Number, std::size_t K, std::size_t L, pivoting Pivots>
class row_qr {
  using Real = real_t<Number>;

  reflector<Number, L> reflectors_[K];
  std::size_t heaviest_[K] = {};  ///< The row of M that step k exchanged with row k.
  std::size_t longest_[K] = {};   ///< Likewise the column.

 public:
  /// Destroys `rows`. Without pivoting, the squares of its entries must not overflow.
  template <std::size_t Count>
  constexpr row_qr(block<Number, Count, L>& rows, block<Number, K>& r) {
    for (std::size_t k = 0; k < K; ++k) {
      scaling<Real> scale{1, 1};
      if constexpr (Pivots == pivoting::complete) scale = bring_pivot(rows, k);
      reflectors_[k] = reflector<Number, L>(rows.at[k], k, L, scale.inward);
      reflectors_[k].apply_adjoint_from_right(rows, k + 1, K);
      rows.at[k][k] = from_real<Number>(reflectors_[k].beta * scale.outward);
    }
    for (std::size_t i = 0; i < K; ++i) {
      clear(r.at[i]);
      for (std::size_t j = i; j < K; ++j) r.at[i][j] = conj(rows.at[j][i]);
    }
  }

  /// X ← [Y, 0; 0, I] Qᴴ, in as many rows as X has. It takes left vectors of R to those of M.
  template <std::size_t Count>
  constexpr void lengthen(const block<Number, K>& y, block<Number, Count, L>& x) const {
    for (std::size_t i = 0; i < Count; ++i) {
      clear(x.at[i]);
      for (std::size_t j = 0; i < K && j < K; ++j) x.at[i][j] = y.at[i][j];
      if (i >= K) x.at[i][i] = from_real<Number>(1);
    }
    for (std::size_t k = K; k-- > 0;) {
      reflectors_[k].adjoint().apply_adjoint_from_right(x, 0, Count);
      if constexpr (Pivots == pivoting::complete)
        for (std::size_t i = 0; i < Count; ++i) exchange(x.at[i][k], x.at[i][heaviest_[k]]);
    }
  }

  /// X ← X Π, which takes right vectors of R to those of M.
  constexpr void unpivot(block<Number, K>& x) const {
    if constexpr (Pivots == pivoting::complete)
      for (std::size_t k = K; k-- > 0;)
        for (std::size_t i = 0; i < K; ++i) exchange(x.at[i][k], x.at[i][longest_[k]]);
  }

 private:
  /// Returns the highest scaling at which what is left can be squared.
  template <std::size_t Count>
  constexpr scaling<Real> bring_pivot(block<Number, Count, L>& rows, std::size_t k) {
    Real largest = 0;
    for (std::size_t i = k; i < K; ++i)
      for (std::size_t j = k; j < L; ++j) largest = max(largest, largest_part(rows.at[i][j]));
    const scaling<Real> scale = scaling_for<range<Real>::squarable - std::bit_width(L / 128)>(largest);

    std::size_t p = k, q = k;
    Real longest2 = 0;
    for (std::size_t i = k; i < K; ++i) {
      Real length2 = 0;
      for (std::size_t j = k; j < L; ++j) length2 += abs2(rows.at[i][j] * scale.inward);
      p = length2 > longest2 ? i : p;
      longest2 = max(longest2, length2);
    }
    for (std::size_t j = 0; j < L; ++j) exchange(rows.at[k][j], rows.at[p][j]);
    for (std::size_t j = k; j < L; ++j) q = largest_part(rows.at[k][j]) > largest_part(rows.at[k][q]) ? j : q;
    for (std::size_t i = k; i < K; ++i) exchange(rows.at[i][k], rows.at[i][q]);
    longest_[k] = p;
    heaviest_[k] = q;
    return scale;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
