// Matrices and comparisons for the static tests.
#pragma once

#include <permeig/permeig.hpp>

#include <complex>
#include <cstdint>

namespace pe = permeig;
using complex = std::complex<double>;

inline constexpr double nan_value = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double largest = std::numeric_limits<double>::max();

/// A dense Hermitian matrix with pseudo-random entries in (−1, 1), plus `shift` on the diagonal.
template <class T, std::size_t N>
constexpr pe::matrix<T, N> dense(std::uint32_t seed = 1, pe::real_t<T> shift = 0) {
  const auto next = [&seed] {
    seed = seed * 1664525U + 1013904223U;
    return pe::real_t<T>(seed >> 8U) / (1U << 23U) - 1;
  };
  const pe::matrix<T, N> entries([&](std::size_t i, std::size_t j) {
    if constexpr (pe::complex_scalar<T>) {
      return T{next() + (i == j ? shift : 0), next()};
    } else {
      return next() + (i == j ? shift : 0);
    }
  });
  return pe::mirror(entries, pe::triangle::upper);
}

/// One without symmetry.
template <class T, std::size_t N>
constexpr auto general = pe::submatrix<N>(dense<T, 2 * N>(), 0, N);

template <class X>
constexpr bool near(const X& x, const X& y) {
  return pe::is_close(x, y, 1e-13);
}

template <class Real>
constexpr bool is_nan(Real x) {
  return x != x;  // NOLINT(misc-redundant-expression)
}
