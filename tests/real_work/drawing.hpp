// What the families are drawn with.
#pragma once

#include "families.hpp"

namespace support {

template <class Entry>
dense filled(std::size_t n, Entry entry) {
  dense a{n};
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t j = 0; j < n; ++j) a(i, j) = entry(i, j);
  return a;
}

inline wide between(wide low, wide high, random_source& random) {
  return low * std::pow(high / low, random.uniform());
}

inline std::size_t below(std::size_t count, random_source& random) {
  return static_cast<std::size_t>(wide(count) * random.uniform());
}

inline dense transposed(const dense& a) {
  return filled(a.n, [&a](auto i, auto j) { return a(j, i); });
}

inline dense gaussian(std::size_t n, random_source& random) {
  return filled(n, [&random](auto, auto) { return random.normal(); });
}

}  // namespace support
