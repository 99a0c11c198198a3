// Whether some variables of A x = λ B x are far stiffer for their mass than others, as light nodes are.
#pragma once

#include <permeig/units/equilibrate.hpp>
#include <permeig/units/weight.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// With B scaled to a unit diagonal: how many binades below A's largest entry its diagonal reaches, or the
/// square of a row's largest entry does. Zeros do not count. For finite A and B.
template <class T, std::size_t N>
constexpr int pencil_grading(const matrix<T, N>& a, const matrix<T, N>& b) {
  constexpr int none = weightless / 4;
  int root[N] = {}, own[N] = {}, heaviest[N] = {}, top = none;
  for (std::size_t i = 0; i < N; ++i) root[i] = weight_of(load(b(i, i))) / 2;
  for (std::size_t i = 0; i < N; ++i) {
    heaviest[i] = none;
    for (std::size_t j = 0; j < N; ++j) {
      const int weight = weight_of(load(a.data()[i * N + j])) - root[i] - root[j];
      heaviest[i] = larger(heaviest[i], weight);
      own[i] = j == i ? weight : own[i];
    }
    top = larger(top, heaviest[i]);
  }
  int depth = 0;
  for (std::size_t i = 0; i < N; ++i) {
    if (own[i] > none) depth = larger(depth, top - own[i]);
    if (heaviest[i] > none) depth = larger(depth, 2 * (top - heaviest[i]));
  }
  return depth / steps_per_binade;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
