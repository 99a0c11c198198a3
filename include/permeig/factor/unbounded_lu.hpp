// Gaussian elimination in unbounded numbers: P A Q = L U, with L unit lower triangular.
//
// It pivots on the heaviest transversal, so scaling rows and columns by powers of two changes no choice and
// no rounding.
#pragma once

#include <permeig/factor/transversal.hpp>
#include <permeig/factor/triangular.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
struct unbounded_lu {
  using Value = unbounded<Number>;

  Value at[N][N] = {};             ///< L below the diagonal, and U.
  std::size_t row_source[N] = {};  ///< Row i of L U is row row_source[i] of A.
  std::size_t column_source[N] = {};
  bool odd = false;  ///< Whether det P det Q = −1.

  /// Factors finite A. False if every transversal of what is left holds a zero.
  template <class T>
  [[nodiscard]] constexpr bool factor(const matrix<T, N>& a) {
    const T* next = a.data();
    for (std::size_t i = 0; i < N; ++i) {
      row_source[i] = column_source[i] = i;
      for (Value& entry : at[i]) entry = Value(load(*next++));
    }
    return pivot_by_transversal();
  }

  /// x ← A⁻¹x
  constexpr void solve(Value (&x)[N]) const {
    block<Value, N, 1> y;
    for (std::size_t i = 0; i < N; ++i) y.at[i][0] = x[row_source[i]];
    const auto entry = [this](std::size_t i, std::size_t j) -> const Value& { return at[i][j]; };
    substitute<triangle::lower, pivots::ones>(entry, y);
    substitute<triangle::upper, pivots::given>(entry, y);
    for (std::size_t j = 0; j < N; ++j) x[column_source[j]] = y.at[j][0];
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
    if (p == q) return;
    for (std::size_t i = 0; i < N; ++i) exchange(at[i][p], at[i][q]);
    exchange(column_source[p], column_source[q]);
    odd = !odd;
  }

  constexpr bool eliminate(std::size_t k) {
    assume(k < N);
    if (is_zero(at[k][k])) return false;
    for (std::size_t i = k + 1; i < N; ++i) {
      if (is_zero(at[i][k])) continue;
      const Value multiplier = at[i][k] = quotient(at[i][k], at[k][k]);
      for (std::size_t j = k + 1; j < N; ++j) at[i][j] = at[i][j] - multiplier * at[k][j];
    }
    return true;
  }

  /// Each pivot is the largest entry left on the transversal, in the units of its levels. Elimination
  /// changes the entries, so once that one is under half the largest in its column, a new one is found.
  constexpr bool pivot_by_transversal() {
    int weight[N][N] = {};
    weigh(weight, 0);
    transversal<N> chosen(weight);
    if (!chosen.match(weight, 0)) return false;
    const auto size = [&](std::size_t i, std::size_t j) {
      return is_zero(at[i][j]) ? weightless : weight_of(at[i][j]) - chosen.row[i] - chosen.column[j];
    };

    for (std::size_t k = 0; k < N; ++k) {
      std::size_t q = k;
      for (std::size_t j = k + 1; j < N; ++j)
        if (size(chosen.row_of[j], j) > size(chosen.row_of[q], q)) q = j;
      const int pivot = size(chosen.row_of[q], q);
      bool outweighed = pivot == weightless;
      for (std::size_t i = k; i < N; ++i) outweighed = outweighed || size(i, q) > pivot + steps_per_binade;
      if (outweighed) {
        weigh(weight, k);
        if (!chosen.match(weight, k)) return false;
      }

      exchange_rows(k, chosen.row_of[q]);
      exchange_columns(k, q);
      chosen.drop(k, q);
      if (!eliminate(k)) return false;
    }
    return true;
  }

  constexpr void weigh(int (&weight)[N][N], std::size_t first) const {
    for (std::size_t i = first; i < N; ++i)
      for (std::size_t j = first; j < N; ++j) weight[i][j] = weight_of(at[i][j]);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
