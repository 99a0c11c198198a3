// Heaviest paths in a graph whose edges have weights, and the units that they give.
//
// Changing units adds x(j) − x(i) to the weight of the edge from i to j. If no cycle weighs more than zero,
// and p(i, j) is the heaviest path, then both p(j, r) and −p(r, j) are an x(j) that leaves no edge above
// zero, for any r on a cycle with j. Their mean over all r treats rows and columns alike, and moves with the
// units.
#pragma once

#include <permeig/units/weight.hpp>

#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

template <std::size_t N>
struct paths {
  static constexpr int none = weightless / 2;  ///< A sum of two is still an `int`.

  int at[N][N];

  static constexpr bool exists(int weight) { return weight > none / 2; }

  /// best ← max(best, before + onward)
  static constexpr void extend(int* PERMEIG_RESTRICT best, int before, const int* onward) {
    if (!exists(before)) return;
    for (std::size_t j = 0; j < N; ++j) best[j] = best[j] < before + onward[j] ? before + onward[j] : best[j];
  }

  /// From the edges, with zeros on the diagonal (Floyd and Warshall).
  constexpr void find() {
    for (std::size_t k = 0; k < N; ++k)
      for (std::size_t i = 0; i < N; ++i)
        if (i != k) extend(at[i], at[i][k], at[k]);
  }

  [[nodiscard]] constexpr bool reaches(std::size_t i, std::size_t j) const { return exists(at[i][j]); }

  /// The first place that is on a cycle with j. It names their block.
  [[nodiscard]] constexpr std::size_t block_of(std::size_t j) const {
    std::size_t r = 0;
    while (r < j && !(reaches(j, r) && reaches(r, j))) ++r;
    return r;
  }

  /// x(j)
  [[nodiscard]] constexpr int centre(std::size_t j) const {
    assume(j < N);
    long long sum = 0;
    int count = 2;
    for (std::size_t r = 0; r < N; ++r)
      if (r != j && reaches(j, r) && reaches(r, j)) {
        sum += at[j][r] - at[r][j];
        count += 2;
      }
    return static_cast<int>(sum / count);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
