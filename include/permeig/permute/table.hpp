// Permutations in lexicographic order: counting, ranking and listing them.
#pragma once

#include <permeig/permute/permutation.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

template <std::size_t N>
constexpr bool enumerable() {
  static_assert(N <= 8, "permeig: listing or searching all N! permutations needs N to be at most 8.");
  return true;
}

template <std::size_t N>
constexpr bool rankable() {
  static_assert(N <= 20, "permeig: a permutation's rank fits in 64 bits only for N up to 20.");
  return true;
}

constexpr std::uint64_t factorial(std::size_t n) {
  std::uint64_t product = 1;
  for (std::size_t k = 2; k <= n; ++k) product *= k;
  return product;
}

/// The length of a table of all permutations. Past the limit it is 1, so that the limit is the only error.
template <std::size_t N>
inline constexpr auto table_size = static_cast<std::size_t>(N <= 8 ? factorial(N) : 1);

/// Advances p to the first later permutation that differs from it in its first `length` places. Returns the
/// first place that changed, or N if there is no such permutation, and then p is unspecified.
template <std::size_t N>
constexpr std::size_t advance(permutation<N>& p, std::size_t length = N) {
  std::uint8_t* const index = p.indices;
  unsigned unused = 0;  // The set of indices at and after `place`.
  for (std::size_t place = N; place-- > 0;) {
    unused |= 1U << index[place];
    if (place >= length || (unused >> index[place]) == 1) continue;
    do ++index[place];
    while ((unused >> index[place] & 1U) == 0);
    unused ^= 1U << index[place];
    for (std::uint8_t i = 0, *next = index + place + 1; unused != 0; ++i, unused >>= 1U)
      if ((unused & 1U) != 0) *next++ = i;
    return place;
  }
  return N;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// All N! permutations, in lexicographic order.
template <std::size_t N>
[[nodiscard]] constexpr std::array<permutation<N>, detail::table_size<N>> all_permutations() {
  static_assert(detail::enumerable<N>());
  std::array<permutation<N>, detail::table_size<N>> table;
  permutation<N> p;
  for (permutation<N>& entry : table) {
    entry = p;
    detail::advance(p);
  }
  return table;
}

/// The place of `p` in lexicographic order, from 0 to N! − 1.
template <std::size_t N>
[[nodiscard]] constexpr std::uint64_t rank(const permutation<N>& p) {
  static_assert(detail::rankable<N>());
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < N; ++i) {
    number *= N - i;
    for (std::size_t j = i + 1; j < N; ++j) number += p.indices[j] < p.indices[i];
  }
  return number;
}

/// The permutation of this rank, or `invalid_argument` and the identity if it is N! or more.
template <std::size_t N>
constexpr checked<permutation<N>> unrank(std::uint64_t number) {
  static_assert(detail::rankable<N>());
  if (number >= detail::factorial(N)) return {{}, status::invalid_argument};
  // Each digit in the factorial base counts the later indices that are smaller.
  permutation<N> p;
  for (std::size_t i = N; i-- > 0;) {
    p.indices[i] = static_cast<std::uint8_t>(number % (N - i));
    number /= N - i;
    for (std::size_t j = i + 1; j < N; ++j)
      if (p.indices[j] >= p.indices[i]) ++p.indices[j];
  }
  return {p, status::ok};
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
