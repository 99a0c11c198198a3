// Inputs that are the same at compile time and at run time, and a comparison of results bit for bit.
#pragma once

#include <permeig/permeig.hpp>

#include <bit>
#include <complex>
#include <cstdint>

/// Dense, sparse or graded, by the seed modulo 3.
template <class T, std::size_t N>
constexpr permeig::matrix<T, N> sample(std::uint32_t seed) {
  using Real = permeig::real_t<T>;
  std::uint32_t state = seed;
  const auto next = [&](std::size_t depth) {
    state = state * 1664525U + 1013904223U;
    if (seed % 3 == 1 && state >> 30U != 0) return Real(0);
    return (Real(state >> 8U) / Real(5'000'011) - 1) / Real(seed % 3 == 2 ? 1U << (depth % 32) : 1);
  };
  const permeig::matrix<T, N> entries([&](std::size_t i, std::size_t j) {
    if constexpr (permeig::complex_scalar<T>) {
      return T{next(i + j), next(i + j)};
    } else {
      return next(i + j);
    }
  });
  return permeig::mirror(entries, permeig::triangle::upper);
}

/// Hides a value from the optimiser.
template <class T>
T opaque(T value) {
  asm volatile("" : "+m"(value));
  return value;
}

template <class T>
auto bytes_of(const T& value) {
  return std::bit_cast<std::array<unsigned char, sizeof(T)>>(value);
}

template <class T>
bool same_bits(const T& x, const T& y) {
  if constexpr (requires { x.lower; }) {
    return same_bits(x.lower, y.lower) && same_bits(x.upper, y.upper);
  } else if constexpr (requires { x.value; }) {
    return same_bits(x.value, y.value);
  } else {
    return bytes_of(x) == bytes_of(y);  // These types have no padding.
  }
}
