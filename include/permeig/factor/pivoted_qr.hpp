// QR with column pivoting, which reveals the rank.
#pragma once

#include <permeig/kernel/reflection.hpp>
#include <permeig/number/unbounded.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Qᴴ A Π = R, for A whose columns are each scaled to entries of about 1. Q is not kept: it is applied to B
/// on the way. It also exchanges rows, which keeps a light row from drowning in the errors of a heavy one
/// (Powell and Reid).
template <class Number, std::size_t R, std::size_t C>
struct pivoted_qr {
  using Real = real_t<Number>;

  block<Number, R, C> r{};         ///< A before `factor`, and R after it.
  unbounded<Real> weight[C] = {};  ///< The columns of A compete with their lengths times these.
  std::size_t source[C] = {};      ///< Column k of R is column source[k] of A.

  /// The length of column j from row k down.
  [[nodiscard]] constexpr Real length(std::size_t j, std::size_t k = 0) const {
    constexpr Real magnifier = two_to<Real, -range<Real>::tiny>;
    Real length2 = 0;
    for (std::size_t i = k; i < R; ++i) length2 += abs2(r.at[i][j]);
    if (length2 >= smallest_normal<Real> / epsilon<Real>) return sqrt(length2);
    length2 = 0;  // The squares underflowed.
    for (std::size_t i = k; i < R; ++i) length2 += abs2(r.at[i][j] * magnifier);
    return sqrt(length2) / magnifier;
  }

  /// Factors `r`, and sets b ← Qᴴ b, for as long as the weighted pivots exceed `tolerance` times the first.
  /// Returns how many do.
  template <std::size_t K>
  constexpr std::size_t factor(block<Number, R, K>& b, Real tolerance) {
    for (std::size_t k = 0; k < C; ++k) source[k] = k;
    unbounded<Real> threshold;
    for (std::size_t k = 0; k < C; ++k) {
      const unbounded<Real> pivot = bring_longest_column(k);
      if (k == 0) threshold = unbounded(tolerance) * pivot;
      if (!(threshold < pivot)) return k;
      bring_heaviest_row(k, b);
      eliminate_column(r, k).apply(b);
    }
    return C;
  }

 private:
  /// Moves the longest of the columns from k on to place k, and returns its weighted length. Lengths within
  /// rounding of each other are a tie, which the earlier column wins.
  constexpr unbounded<Real> bring_longest_column(std::size_t k) {
    constexpr unbounded<Real> margin(1 + 8 * epsilon<Real>);
    std::size_t best = k;
    unbounded<Real> longest;
    for (std::size_t j = k; j < C; ++j)
      if (const auto weighted = unbounded(length(j, k)) * weight[source[j]]; longest * margin < weighted) {
        best = j;
        longest = weighted;
      }
    for (std::size_t i = 0; i < R; ++i) exchange(r.at[i][k], r.at[i][best]);
    exchange(source[k], source[best]);
    return longest;
  }

  template <std::size_t K>
  constexpr void bring_heaviest_row(std::size_t k, block<Number, R, K>& b) {
    std::size_t best = k;
    for (std::size_t i = k + 1; i < R; ++i)
      best = largest_part(r.at[best][k]) < largest_part(r.at[i][k]) ? i : best;
    for (std::size_t j = k; j < C; ++j) exchange(r.at[k][j], r.at[best][j]);
    for (std::size_t j = 0; j < K; ++j) exchange(b.at[k][j], b.at[best][j]);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
