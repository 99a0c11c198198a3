// Mistakes in the calling code, as opposed to bad data, which gets a status.
#pragma once

#include <permeig/platform/build.hpp>

#include <cassert>
#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Not constexpr, so it is an error in constant evaluation. At run time it is an assertion.
inline void index_is_out_of_range() {
#if defined(__unix__) || defined(__APPLE__) || defined(_WIN32)
  assert(false && "permeig: an index is out of range or repeated");
#elif !defined(NDEBUG)
  __builtin_trap();  // On bare metal, assert would link stdio and the heap.
#endif
}

/// States an invariant that the optimiser cannot see, so that it does not warn about impossible indices.
constexpr void assume(bool invariant) {
  if (!invariant) __builtin_unreachable();
}

inline constexpr std::size_t largest_order = 128;

/// `static_assert(square<R, C>())` reports a wrong shape in a sentence, which a constraint cannot do.
template <std::size_t Rows, std::size_t Columns>
constexpr bool square() {
  static_assert(Rows == Columns, "permeig: the matrix must be square.");
  static_assert(Rows <= largest_order, "permeig: the matrix must be at most 128 by 128.");
  return true;
}

template <std::size_t Rows, std::size_t Columns>
constexpr bool square_or_tall() {
  static_assert(Rows >= Columns, "permeig: the matrix must have at least as many rows as columns.");
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
