// Stable sorting by counting. For small N it beats a comparison sort, and no branch depends on the keys.
#pragma once

#include <permeig/permute/permutation.hpp>

namespace permeig::detail {

/// The place of `keys[i]` in a stable ascending sort of N keys.
template <std::size_t N, class Key>
constexpr std::size_t sorted_place(const Key* keys, std::size_t i) {
  const Key key = keys[i];
  unsigned place = 0;
  for (std::size_t j = 0; j < i; ++j) place += keys[j] <= key;
  for (std::size_t j = i + 1; j < N; ++j) place += keys[j] < key;
  return place;
}

/// The permutation that sorts N keys into ascending order, keeping ties as they are.
template <std::size_t N, class Key>
constexpr permutation<N> ascending_order(const Key* keys) {
  permutation<N> order;
  for (std::size_t i = 0; i < N; ++i) order.indices[sorted_place<N>(keys, i)] = static_cast<std::uint8_t>(i);
  return order;
}

}  // namespace permeig::detail
