// Inputs, and what the compiler makes of them.
#pragma once

#include "every_call.hpp"

namespace calls {

template <class T, std::size_t N>
struct answered {
  inputs<T, N> given;
  transcript_for<T, N> expected;
};

template <class T, std::size_t N>
const answered<T, N>& answer(unsigned kind);

}  // namespace calls
