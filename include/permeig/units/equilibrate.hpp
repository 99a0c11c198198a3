// Scaling each row and column by its own power of two, for problems whose answer does not depend on units.
#pragma once

#include <permeig/kernel/block.hpp>
#include <permeig/matrix/matrix.hpp>
#include <permeig/matrix/status.hpp>
#include <permeig/number/scaling.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <std::size_t N>
using exponents = std::array<int, N>;

/// The exponent of the largest part of x, or one that loses every comparison if x is zero.
template <class Number>
constexpr int size_exponent(const Number& x) {
  const real_t<Number> size = largest_part(x);
  return size == 0 ? range<real_t<Number>>::of_zero : exponent_of(size);
}

constexpr int larger(int a, int b) { return a < b ? b : a; }

/// Sets out(i, j) = a(i, j) / 2^column[j], with the exponents that bring the largest part of each column into
/// [1, 2) · 2^Target, and returns them. `a` must be finite.
template <int Target = 0, class T, std::size_t R, std::size_t C>
constexpr exponents<C> equilibrate_columns(const matrix<T, R, C>& a, block<number_t<T>, R, C>& out) {
  exponents<C> column{};
  for (std::size_t j = 0; j < C; ++j) {
    real_t<T> largest = 0;
    for (std::size_t i = 0; i < R; ++i) largest = max(largest, largest_part(load(a(i, j))));
    column[j] = exponent_of(largest) - Target;
    for (std::size_t i = 0; i < R; ++i) out[i][j] = times_two_to(load(a(i, j)), -column[j]);
  }
  return column;
}

/// Sets out(i, j) = entry(i, j) · 2^exponent(i, j), or returns `overflow`.
template <class T, std::size_t R, std::size_t C, class Entry, class Exponent>
constexpr status restore(matrix<T, R, C>& out, Entry entry, Exponent exponent) {
  for (std::size_t i = 0; i < R; ++i)
    for (std::size_t j = 0; j < C; ++j) {
      const number_t<T> x = entry(i, j);
      if (!fits(x, exponent(i, j))) return status::overflow;
      out(i, j) = store<T>(times_two_to(x, exponent(i, j)));
    }
  return status::ok;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
