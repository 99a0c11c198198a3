// Runs every call, and compares with the compile-time answers.
#pragma once

#include "answers.hpp"

namespace calls {

/// With `fused`, numbers may differ by rounding. Each difference goes to `print`.
template <class T, std::size_t N>
bool check(bool fused, void (*print)(const char*)) {
  static_assert(N < 10);
  static transcript_for<T, N> found;
  bool all = true;
  for (unsigned kind = 0; kind < kinds; ++kind) {
    const auto& [given, expected] = answer<T, N>(kind);
    found.count = found.field_count = 0;
    every_call(given, found);
    all &= compare(expected, found, fused, [&](const char* call) {
      const char order[] = {'0' + N, 0};
      for (const char* text : {call, " differs: ", pe::complex_scalar<T> ? "complex" : "real",
                               ", N = ", +order, ", ", kind_names[kind], "\n"})
        print(text);
    });
  }
  return all;
}

}  // namespace calls
