// QR factorisation of a tall matrix that is stored by its columns, so that the long side is contiguous.
#pragma once

#include <permeig/kernel/reflection.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

enum class pivoting { none, complete };

/// Step k of M = Q R Π, where row j of `rows` holds the adjoint of column j of M, for j < K. Any further rows
/// are right-hand sides, and take Qᴴ too. Without pivoting, the squares of M's entries must not overflow.
///
/// With pivoting, the longest column goes first, as in the paper's column ordering, and its largest entry to
/// the top. Then the errors are small beside each column and each row (Cox and Higham).
template <class Number, std::size_t K, std::size_t L>
struct row_qr_step {
  using Real = real_t<Number>;

  reflector<Number, L> h;
  std::size_t longest = 0;   ///< The column of M that was exchanged with column k.
  std::size_t heaviest = 0;  ///< Likewise the row.

  /// Columns compete with their lengths times `weight`, which moves with them. Within rounding of a tie, the
  /// earlier wins.
  template <pivoting Pivots, std::size_t Count>
  constexpr void take(block<Number, Count, L>& rows, std::size_t k, std::size_t used, Real* weight) {
    scaling<Real> scale{1, 1};
    if constexpr (Pivots == pivoting::complete) scale = bring_pivot(rows, k, used, weight);
    h = reflector<Number, L>(rows.at[k], k, L, scale.inward);
    h.apply_adjoint_from_right(rows, k + 1, used);
    rows.at[k][k] = from_real<Number>(h.beta * scale.outward);
  }

 private:
  /// Returns the highest scaling at which what is left can be squared.
  template <std::size_t Count>
  constexpr scaling<Real> bring_pivot(block<Number, Count, L>& rows, std::size_t k, std::size_t used,
                                      Real* weight) {
    Real largest = 0, best = 0;
    for (std::size_t i = k; i < K; ++i)
      for (std::size_t j = k; j < L; ++j) largest = max(largest, largest_part(rows.at[i][j]));
    const scaling<Real> scale = scaling_for<range<Real>::squarable - std::bit_width(L / 128)>(largest);

    longest = heaviest = k;
    for (std::size_t i = k; i < K; ++i) {
      Real length2 = 0;
      for (std::size_t j = k; j < L; ++j) length2 += abs2(rows.at[i][j] * scale.inward);
      if (const Real weighted = sqrt(length2) * weight[i]; weighted > best * (1 + 8 * epsilon<Real>)) {
        longest = i;
        best = weighted;
      }
    }
    exchange(weight[k], weight[longest]);
    for (std::size_t j = 0; j < L; ++j) exchange(rows.at[k][j], rows.at[longest][j]);
    for (std::size_t j = k; j < L; ++j)
      heaviest = largest_part(rows.at[k][j]) > largest_part(rows.at[k][heaviest]) ? j : heaviest;
    for (std::size_t i = k; i < used; ++i) exchange(rows.at[i][k], rows.at[i][heaviest]);
    return scale;
  }
};

/// All the steps, kept so that Q can be applied later.
template <class Number, std::size_t K, std::size_t L, pivoting Pivots>
class row_qr {
  row_qr_step<Number, K, L> steps_[K];

 public:
  /// Destroys `rows`.
  template <std::size_t Count>
  constexpr row_qr(block<Number, Count, L>& rows, block<Number, K>& r) {
    real_t<Number> weight[K];
    for (auto& each : weight) each = 1;
    for (std::size_t k = 0; k < K; ++k) steps_[k].template take<Pivots>(rows, k, K, weight);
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
      steps_[k].h.adjoint().apply_adjoint_from_right(x, 0, Count);
      if constexpr (Pivots == pivoting::complete)
        for (std::size_t i = 0; i < Count; ++i) exchange(x.at[i][k], x.at[i][steps_[k].heaviest]);
    }
  }

  /// X ← X Π, which takes right vectors of R to those of M.
  constexpr void unpivot(block<Number, K>& x) const {
    if constexpr (Pivots == pivoting::complete)
      for (std::size_t k = K; k-- > 0;)
        for (std::size_t i = 0; i < K; ++i) exchange(x.at[i][k], x.at[i][steps_[k].longest]);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
