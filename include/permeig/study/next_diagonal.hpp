// The diagonal that one QR step would give under each permutation, without taking the N! steps.
#pragma once

#include <permeig/kernel/reflection.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A diagonal entry of the next iterate is qᴴA q, where q is the unit vector along the part of one column
/// that is orthogonal to the columns before it. It depends on those only as a set, so N · 2^(N−1) entries
/// serve all permutations. Sets are bit masks.
template <class Number, std::size_t N>
struct next_diagonal {
  using Real = real_t<Number>;
  static constexpr unsigned sets = 1U << N;

  Real entry[sets][N] = {};
  /// The columns that lie in the span of a set. Their q is whatever the factorisation happens to choose.
  unsigned dependent[sets] = {};

  /// For A scaled to entries of about 1. Errors up to `noise` do not matter.
  constexpr next_diagonal(const block<Number, N>& a, Real noise) {
    Real length2[N] = {};
    for (std::size_t j = 0; j < N; ++j)
      for (std::size_t i = 0; i < N; ++i) length2[j] += abs2(a.at[i][j]);

    // Level k holds QᴴA and QᴴA Q, for the Q that triangularises a set of k columns. In counting order,
    // the level below still holds the same set less its lowest member.
    block<Number, N> columns[N] = {a};
    block<Number, N> projected[N] = {a};
    for (unsigned set = 0; set + 1 < sets; ++set) {
      std::size_t k = 0, lowest = 0;
      for (std::size_t j = N; j-- > 0;)
        if ((set >> j & 1U) != 0) {
          ++k;
          lowest = j;
        }
      assume(k < N);
      if (k > 0) {
        const reflector<Number, N> h(columns[k - 1], lowest, k - 1, N);
        if (k != N - 1) h.apply(columns[k] = columns[k - 1]);
        h.apply(projected[k] = projected[k - 1]);
        h.apply_adjoint_from_right(projected[k], k - 1, N);
      }
      Real rest2 = 0;
      for (std::size_t i = k; i < N; ++i)
        for (std::size_t j = k; j < N; ++j) rest2 += abs2(projected[k].at[i][j]);
      const bool any_q_will_do = k + 1 == N || rest2 <= noise * noise;
      for (std::size_t j = 0; j < N; ++j) {
        if ((set >> j & 1U) != 0) continue;
        if (any_q_will_do) {
          entry[set][j] = real(projected[k].at[k][k]);
        } else if (!rayleigh_quotient(projected[k], columns[k], k, j, root_epsilon<Real> * length2[j] * rest2,
                                      entry[set][j])) {
          dependent[set] |= 1U << j;
        }
      }
    }
  }

 private:
  /// yᴴC y / yᴴy for y = rows k… of column j. Fails if yᴴy is at most `too_short`, where rounding steers y.
  static constexpr bool rayleigh_quotient(const block<Number, N>& c, const block<Number, N>& columns,
                                          std::size_t k, std::size_t j, Real too_short, Real& quotient) {
    Real form = 0;
    Real length2 = 0;
    for (std::size_t i = k; i < N; ++i) {
      Number image{};
      for (std::size_t l = k; l < N; ++l) image = image + c.at[i][l] * columns.at[l][j];
      form += real_dot(columns.at[i][j], image);
      length2 += abs2(columns.at[i][j]);
    }
    if (length2 <= too_short + smallest_normal<Real> / epsilon<Real>) return false;
    quotient = form / length2;
    return true;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
