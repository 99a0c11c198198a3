// Gaussian elimination in unbounded numbers: P A Q = L U, with U unit upper triangular as in `lu`.
//
// Pivots are compared in units that the matrix itself gives, so scaling rows and columns by powers of two
// changes no choice and no rounding.
#pragma once

#include <permeig/factor/triangular.hpp>
#include <permeig/units/paths.hpp>
#include <permeig/units/transversal.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Units in which the heaviest transversal is 1, no entry is larger, and the others are as level as that
/// allows. The blocks are the diagonal ones of the block triangular form. Each has units of its own.
template <std::size_t N>
struct pivot_units {
  struct line {
    int level;
    std::size_t block;
  };

  line row[N] = {}, column[N] = {};

  /// False if each transversal holds a zero.
  template <class T>
  [[nodiscard]] constexpr bool find(const matrix<T, N>& a) {
    int weight[N][N] = {};
    weigh_entries(a, weight);
    transversal<N> chosen(weight);
    if (!chosen.match(weight)) return false;

    paths<N> between;  // Place k is column k, with the row of its entry on the transversal.
    for (std::size_t k = 0; k < N; ++k)
      for (std::size_t i = chosen.row_of[k], j = 0; j < N; ++j)
        between.at[k][j] =
            weight[i][j] == weightless ? paths<N>::none : weight[i][j] - chosen.row[i] - chosen.column[j];
    between.find();
    for (std::size_t k = 0; k < N; ++k) {
      const int shift = between.centre(k);
      column[k] = {chosen.column[k] - shift, between.block_of(k)};
      row[chosen.row_of[k]] = {chosen.row[chosen.row_of[k]] + shift, column[k].block};
    }
    return true;
  }
};

template <class Number, std::size_t N>
struct unbounded_lu {
  using Value = unbounded<Number>;

  Value at[N][N] = {};             ///< L, and U above the diagonal.
  std::size_t row_source[N] = {};  ///< Row i of L U is row row_source[i] of A.
  std::size_t column_source[N] = {};
  bool odd = false;  ///< Whether det P det Q = −1.

  /// Factors finite A. False if a pivot is zero.
  template <class T>
  [[nodiscard]] constexpr bool factor(const matrix<T, N>& a) {
    pivot_units<N> units;
    if (!units.find(a)) return false;
    const T* next = a.data();
    for (std::size_t i = 0; i < N; ++i) {
      row_source[i] = column_source[i] = i;
      for (Value& entry : at[i]) entry = Value(load(*next++));
    }
    for (std::size_t k = 0; k < N; ++k) {
      if (!bring_pivot(k, units)) return false;
      eliminate(k);
    }
    return true;
  }

  /// x ← A⁻¹x
  constexpr void solve(block<Value, N, 1>& x) const {
    block<Value, N, 1> y;
    for (std::size_t i = 0; i < N; ++i) y.at[i][0] = x.at[row_source[i]][0];
    const auto entry = [this](std::size_t i, std::size_t j) -> const Value& { return at[i][j]; };
    substitute<pivots::given>(triangle::lower, entry, y);
    substitute<pivots::ones>(triangle::upper, entry, y);
    for (std::size_t j = 0; j < N; ++j) x.at[column_source[j]][0] = y.at[j][0];
  }

 private:
  constexpr void exchange_rows(std::size_t p, std::size_t q) {
    assume(q < N);
    if (p == q) return;
    for (std::size_t j = 0; j < N; ++j) exchange(at[p][j], at[q][j]);
    exchange(row_source[p], row_source[q]);
    odd = !odd;
  }

  constexpr void exchange_columns(std::size_t p, std::size_t q) {
    assume(q < N);
    if (p == q) return;
    for (std::size_t i = 0; i < N; ++i) exchange(at[i][p], at[i][q]);
    exchange(column_source[p], column_source[q]);
    odd = !odd;
  }

  constexpr void eliminate(std::size_t k) {
    assume(k < N);
    for (std::size_t j = k + 1; j < N; ++j) {
      if (is_zero(at[k][j])) continue;
      const Value ratio = at[k][j] = quotient(at[k][j], at[k][k]);
      for (std::size_t i = k + 1; i < N; ++i) at[i][j] = at[i][j] - at[i][k] * ratio;
    }
  }

  /// Brings to (k, k) an entry that is the largest of both its row and its column in its block, which keeps
  /// the entries from growing (rook pivoting). Each move finds a heavier one, so the search ends.
  constexpr bool bring_pivot(std::size_t k, const pivot_units<N>& units) {
    std::size_t p = k, q = k;
    int heaviest = weightless;
    const auto consider = [&](std::size_t i, std::size_t j) {
      assume(i < N && j < N);
      const auto &row = units.row[row_source[i]], &column = units.column[column_source[j]];
      if (row.block != column.block || is_zero(at[i][j])) return false;
      const int size = weight_of(at[i][j]) - row.level - column.level;
      if (size <= heaviest) return false;
      heaviest = size;
      p = i;
      q = j;
      return true;
    };
    for (bool moved = true; moved;) {
      moved = false;
      for (std::size_t i = k; i < N; ++i) consider(i, q);
      for (std::size_t j = k; j < N; ++j) moved = consider(p, j) || moved;
    }
    exchange_rows(k, p);
    exchange_columns(k, q);
    return heaviest != weightless;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
