// The compile-time answers, for the type REAL. They are a file of their own, so that many builds can share
// them.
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
