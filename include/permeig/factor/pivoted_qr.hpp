// QR with column pivoting, which reveals the rank, and the triangular solve that follows it.
#pragma once

#include <permeig/factor/householder.hpp>

#include <utility>

namespace permeig::detail {

/// Qᴴ A Π = R, for A scaled to entries of about 1. Q is not kept: it is applied to B on the way.
template <class Number, std::size_t R, std::size_t C>
struct pivoted_qr {
  using Real = real_t<Number>;

  block<Number, R, C> r{};              ///< A before `factor`, and R after it.
  std::size_t source[C] = {};           ///< Column k of R is column source[k] of A.
  Number phase = from_real<Number>(1);  ///< det A / det R

  /// Factors `r`, and sets b ← Qᴴ b.
  template <std::size_t K>
  constexpr void factor(block<Number, R, K>& b) {
    for (std::size_t k = 0; k < C; ++k) source[k] = k;
    for (std::size_t k = 0; k < C; ++k) {
      if (const std::size_t j = longest_column(k); j != k) {
        for (std::size_t i = 0; i < R; ++i) std::swap(r.at[i][k], r.at[i][j]);
        std::swap(source[k], source[j]);
        phase = -phase;
      }
      const reflector<Number, R> h = eliminate_column(r, k);
      h.apply(b);
      phase = phase * conj(h.determinant());
    }
  }

  /// How many pivots exceed `tolerance` times the first.
  [[nodiscard]] constexpr std::size_t rank(Real tolerance) const {
    const Real threshold = min(tolerance, Real(1)) * abs(real(r[0][0]));
    std::size_t k = 0;
    while (k < C && abs(real(r[k][k])) > threshold) ++k;
    return k;
  }

  /// Solves with the leading n × n part of R, into the rows of `x` that those columns came from. Returns
  /// false if the solution outgrows the range.
  template <std::size_t K>
  [[nodiscard]] constexpr bool back_substitute(const block<Number, R, K>& b, std::size_t n,
                                               block<Number, C, K>& x) const {
    constexpr Real ceiling = largest_finite<Real> / (64 * R * C);
    for (std::size_t k = 0; k < K; ++k)
      for (std::size_t i = n; i-- > 0;) {
        Number sum = b.at[i][k];
        for (std::size_t j = i + 1; j < n; ++j) sum = sum - r.at[i][j] * x.at[source[j]][k];
        if (largest_part(sum) / ceiling > abs(real(r.at[i][i]))) return false;
        x.at[source[i]][k] = sum / real(r.at[i][i]);
      }
    return true;
  }

 private:
  /// Among the columns from k on, the one whose part from row k down is longest.
  [[nodiscard]] constexpr std::size_t longest_column(std::size_t k) const {
    std::size_t best = k;
    Real longest = 0;
    for (std::size_t j = k; j < C; ++j) {
      Real length2 = 0;
      for (std::size_t i = k; i < R; ++i) length2 += abs2(r.at[i][j]);
      if (length2 > longest) {
        best = j;
        longest = length2;
      }
    }
    return best;
  }
};

}  // namespace permeig::detail
