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

}  // namespace permeig::detail::inline PERMEIG_BUILD
