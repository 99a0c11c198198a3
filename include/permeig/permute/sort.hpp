// Stable sorting by counting. For small N it beats a comparison sort, and no branch depends on the keys.
#pragma once

#include <permeig/permute/permutation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// For each of N keys, finds its place in a stable ascending sort.
template <std::size_t N, class Key>
constexpr void count_places(const Key* keys, unsigned (&place)[N]) {
  for (std::size_t i = 0; i < N; ++i) {
    const Key key = keys[i];
    auto own = static_cast<unsigned>(i);
    for (std::size_t j = 0; j < i; ++j) {
      const unsigned overtakes = key < keys[j];
      place[j] += overtakes;
      own -= overtakes;
    }
    place[i] = own;
  }
}

/// The same as a permutation: the inverse of `ascending_order`.
template <std::size_t N, class Key>
constexpr permutation<N> sorted_places(const Key* keys) {
  unsigned place[N];
  count_places(keys, place);
  permutation<N> places;
  for (std::size_t i = 0; i < N; ++i) places.indices[i] = static_cast<std::uint8_t>(place[i]);
  return places;
}

/// The permutation that sorts N keys into ascending order, keeping ties as they are.
template <std::size_t N, class Key>
constexpr permutation<N> ascending_order(const Key* keys) {
  return inverse(sorted_places<N>(keys));
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
