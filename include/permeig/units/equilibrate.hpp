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
constexpr int lesser(int a, int b) { return a < b ? a : b; }

/// Sets out[i] = entry(i) / 2^e for i < N, with the e that brings the largest part into [1, 2) · 2^target,
/// and returns e. Here and below, the entries must be finite.
template <std::size_t N, class Entry, class Number>
constexpr int equilibrate(Entry entry, Number* out, int target = 0) {
  real_t<Number> largest = 0;
  for (std::size_t i = 0; i < N; ++i) largest = max(largest, largest_part(out[i] = entry(i)));
  const int exponent = exponent_of(largest) - target;
  for (std::size_t i = 0; i < N; ++i) out[i] = times_two_to(out[i], -exponent);
  return exponent;
}

/// The same for entries x[i] · 2^unit(i), which need not be in range.
template <std::size_t N, class Unit, class Number>
constexpr int equilibrate_in_units(Number* x, Unit unit) {
  int top = 2 * range<real_t<Number>>::of_zero;
  for (std::size_t i = 0; i < N; ++i) top = is_zero(x[i]) ? top : larger(top, size_exponent(x[i]) + unit(i));
  for (std::size_t i = 0; i < N; ++i) x[i] = is_zero(x[i]) ? x[i] : times_two_to(x[i], unit(i) - top);
  return top;
}

/// The same for each column.
template <class T, std::size_t R, std::size_t C>
constexpr exponents<C> equilibrate_columns(const matrix<T, R, C>& a, block<number_t<T>, R, C>& out) {
  exponents<C> unit{};
  for (std::size_t j = 0; j < C; ++j) {
    number_t<T> column[R];
    unit[j] = equilibrate<R>([&](std::size_t i) { return load(a.data()[i * C + j]); }, column);
    for (std::size_t i = 0; i < R; ++i) out.at[i][j] = column[i];
  }
  return unit;
}

/// The exponent of the largest part of a(i, j) / 2^(unit[i] + unit[j]).
template <class T, std::size_t N>
constexpr int top_exponent(const matrix<T, N>& a, const exponents<N>& unit) {
  int top = 2 * range<real_t<T>>::of_zero;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      if (const auto entry = load(a.data()[i * N + j]); !is_zero(entry))
        top = larger(top, size_exponent(entry) - unit[i] - unit[j]);
  return top;
}

/// The units that bring A's diagonal into [1, 4). False unless it has no negative entry, and all the others
/// are then below 4, as in a semidefinite matrix.
template <class T, std::size_t N>
constexpr bool find_deviations(const matrix<T, N>& a, exponents<N>& unit) {
  for (std::size_t i = 0; i < N; ++i) {
    const real_t<T> variance = real(load(a(i, i)));
    if (variance < 0) return false;
    unit[i] = exponent_of(variance) >> 1;
  }
  return top_exponent(a, unit) < 2;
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
