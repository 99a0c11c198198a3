// The heaviest transversal of a matrix: one entry from each row and column, with the largest product.
//
// Scaling a row or a column multiplies all those products alike. So, unlike the largest entry of a column,
// this choice of pivots does not depend on units (Olschowka and Neumaier).
#pragma once

#include <permeig/units/weight.hpp>

#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Levels with weight(i, j) ≤ row[i] + column[j] everywhere, and equality on a transversal, which is
/// therefore the heaviest. They are the logarithms of units in which its entries are 1 and no other is
/// larger.
template <std::size_t N>
struct transversal {
  static constexpr std::size_t none = N;
  using weights = int[N][N];

  int row[N] = {};
  int column[N] = {};
  std::size_t row_of[N] = {};  ///< The row of the transversal's entry in each column.

  /// Levels that are tight on a spanning forest of the nonzero entries. They move with the units, and so
  /// does all that follows from them, down to the breaking of ties.
  constexpr explicit transversal(const weights& weight) {
    bool row_seen[N] = {};
    bool column_seen[N] = {};
    std::size_t queue[N] = {};
    for (std::size_t next = 0, count = 0, root = 0; next < N; ++next) {
      for (; next == count; ++root)
        if (!column_seen[root]) column_seen[queue[count++] = root] = true;
      const std::size_t j = queue[next];
      for (std::size_t i = 0; i < N; ++i) {
        if (row_seen[i] || weight[i][j] == weightless) continue;
        row_seen[i] = true;
        row[i] = weight[i][j] - column[j];
        for (std::size_t k = 0; k < N; ++k) {
          if (column_seen[k] || weight[i][k] == weightless) continue;
          column[k] = weight[i][k] - row[i];
          column_seen[queue[count++] = k] = true;
        }
      }
    }
  }

  /// Finds the heaviest transversal. False if each one holds a zero.
  [[nodiscard]] constexpr bool match(const weights& weight) {
    for (std::size_t& each : row_of) each = none;
    for (std::size_t i = 0; i < N; ++i)
      if (!add_row(weight, i)) return false;
    return true;
  }

 private:
  /// The Hungarian method. Dijkstra's search finds the chain of displacements that ends in a free column and
  /// gives up the least weight, and the levels move so that all of that chain is tight.
  constexpr bool add_row(const weights& weight, std::size_t added) {
    constexpr int unreached = -weightless;
    int cost[N] = {};
    std::size_t before[N] = {};
    bool settled[N] = {};
    for (int& each : cost) each = unreached;

    std::size_t end = none;
    int total = 0;
    for (std::size_t i = added; i != none; i = row_of[end]) {
      std::size_t cheapest = none;
      for (std::size_t j = 0; j < N; ++j) {
        if (settled[j]) continue;
        if (weight[i][j] != weightless && total + row[i] + column[j] - weight[i][j] < cost[j]) {
          cost[j] = total + row[i] + column[j] - weight[i][j];
          before[j] = end;
        }
        if (cost[j] < (cheapest == none ? unreached : cost[cheapest])) cheapest = j;
      }
      if (cheapest == none) return false;
      end = cheapest;
      settled[end] = true;
      total = cost[end];
    }

    row[added] -= total;
    for (std::size_t j = 0; j < N; ++j) {
      if (!settled[j] || j == end) continue;
      column[j] += total - cost[j];
      row[row_of[j]] -= total - cost[j];
    }
    for (; before[end] != none; end = before[end]) row_of[end] = row_of[before[end]];
    row_of[end] = added;
    return true;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
