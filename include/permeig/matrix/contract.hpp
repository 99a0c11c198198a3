// Mistakes in the calling code, as opposed to bad data, which gets a status.
#pragma once

#include <permeig/platform/builtins.hpp>

#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Not constexpr, so it is an error in constant evaluation. At run time it is an assertion.
PERMEIG_ANYWHERE inline void index_is_out_of_range() { fail_index_assertion(); }

inline constexpr std::size_t largest_order = 128;

/// `static_assert(square<R, C>())` reports a wrong shape in a sentence, which a constraint cannot do.
template <std::size_t Rows, std::size_t Columns>
constexpr bool square() {
  static_assert(Rows == Columns, "permeig: the matrix must be square.");
  static_assert(Rows <= largest_order, "permeig: the matrix must be at most 128 by 128.");
  return true;
}

template <std::size_t Columns, std::size_t Rows>
constexpr bool multipliable() {
  static_assert(Columns == Rows,
                "permeig: the left factor must have as many columns as the right one has rows.");
  return true;
}

template <std::size_t Given, std::size_t Rows>
constexpr bool right_side_fits() {
  static_assert(Given == Rows, "permeig: the right-hand side must have as many rows as the matrix.");
  return true;
}

template <bool Alike>
constexpr bool addable() {
  static_assert(Alike, "permeig: the terms of a sum or a difference must have the same shape.");
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
