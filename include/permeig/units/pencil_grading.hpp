// Whether some variables of A x = λ B x are far stiffer for their mass than others, as light nodes are.
#pragma once

#include <permeig/units/weight.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// With B scaled to a unit diagonal: how many binades below A's largest entry its diagonal reaches, or the
/// square of a row's largest entry does. For a zero on the diagonal, the least entry of its row stands in.
/// For finite A and B.
template <class T, std::size_t N>
constexpr int pencil_grading(const matrix<T, N>& a, const matrix<T, N>& b) {
  constexpr int none = weightless / 4;
  int weight[N][N], root[N], top = none, depth = 0;
  weigh_entries(a, weight);
  for (std::size_t i = 0; i < N; ++i) root[i] = weight_of(load(b(i, i))) / 2;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) top = larger(top, weight[i][j] -= root[i] + root[j]);
  for (std::size_t i = 0; i < N; ++i) {
    int heaviest = none, lightest = top;
    for (const int each : weight[i]) {
      heaviest = larger(heaviest, each);
      lightest = each > none && each < lightest ? each : lightest;
    }
    if (heaviest > none)
      depth =
          larger(depth, larger(top - (weight[i][i] > none ? weight[i][i] : lightest), 2 * (top - heaviest)));
  }
  return depth / steps_per_binade;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
