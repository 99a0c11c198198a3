// Matrices to and from the forms in which programs hold them.
#pragma once

#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/number/scaling.hpp>

#include <span>

namespace permeig {

enum class layout { row_major, column_major };
enum class triangle { upper, lower };

namespace detail::inline PERMEIG_BUILD {

/// Only declared. Deducing the span in an alias would crash GCC 11.
template <class Range>
auto element_of(Range& range) -> typename decltype(std::span(range))::value_type;

template <class Range>
using element_t = decltype(element_of(std::declval<Range&>()));

constexpr std::size_t position(std::size_t i, std::size_t j, std::size_t rows, std::size_t columns,
                               layout order) {
  return order == layout::row_major ? i * columns + j : j * rows + i;
}

/// Calls `visit(i, j)` for each place of a triangle, in storage order.
template <class Visit>
constexpr void for_each_packed(std::size_t n, triangle part, layout order, Visit visit) {
  for (std::size_t major = 0; major < n; ++major)
    for (std::size_t minor = 0; minor < n; ++minor) {
      const std::size_t i = order == layout::row_major ? major : minor;
      const std::size_t j = order == layout::row_major ? minor : major;
      if (part == triangle::upper ? i <= j : j <= i) visit(i, j);
    }
}

/// Drops imaginary parts from the diagonal, if they are noise beside their real parts or the largest entry.
template <class T, std::size_t N>
constexpr status make_diagonal_real(matrix<T, N>& a) {
  const real_t<T> largest = largest_part(a.data(), N * N);
  for (std::size_t i = 0; i < N; ++i) {
    const number_t<T> x = load(a(i, i));
    if (imag(x) == 0) continue;
    if (!is_finite(largest)) return status::not_finite;
    if (abs(imag(x)) > max(root_epsilon<real_t<T>> / 2 * abs(real(x)), 4 * N * epsilon<real_t<T>> * largest))
      return status::not_symmetric;
    a(i, i) = T(real(x));
  }
  return status::ok;
}

}  // namespace detail::inline PERMEIG_BUILD

/// Contiguous scalars: a span, a vector, a `std::array` or a flat C array.
template <class Range>
concept scalar_range = scalar<detail::element_t<Range>>;

inline namespace PERMEIG_BUILD {

/// The Hermitian matrix that has this triangle of `a`. The other triangle is not read, nor is the imaginary
/// part of the diagonal.
template <scalar T, std::size_t N, std::size_t C>
[[nodiscard]] constexpr matrix<T, N> mirror(const matrix<T, N, C>& a, triangle part) {
  static_assert(detail::square<N, C>());
  return matrix<T, N>([&](std::size_t i, std::size_t j) {
    if (i == j) return T(detail::real(detail::load(a(i, i))));
    return (i < j) == (part == triangle::upper) ? a(i, j) : detail::conjugate(a(j, i));
  });
}

/// A matrix from R · C scalars, or `size_mismatch`.
template <std::size_t R, std::size_t C = R, scalar_range Range>
constexpr checked<matrix<detail::element_t<Range>, R, C>> from_span(const Range& range, layout order) {
  using result = matrix<detail::element_t<Range>, R, C>;
  return detail::checked_matrix<result>([&](result& a) {
    const std::span<const detail::element_t<Range>> source(range);
    if (source.size() != R * C) return status::size_mismatch;
    a = result([&](std::size_t i, std::size_t j) { return source[detail::position(i, j, R, C, order)]; });
    return status::ok;
  });
}

/// Writes a matrix to R · C scalars. With any other number it writes nothing, and returns `size_mismatch`.
template <scalar T, std::size_t R, std::size_t C>
constexpr status to_span(const matrix<T, R, C>& a, std::type_identity_t<std::span<T>> target, layout order) {
  if (target.size() != R * C) return status::size_mismatch;
  for (std::size_t i = 0; i < R; ++i)
    for (std::size_t j = 0; j < C; ++j) target[detail::position(i, j, R, C, order)] = a(i, j);
  return status::ok;
}

/// The Hermitian matrix with this packed triangle of N (N + 1) / 2 scalars, or `size_mismatch`.
/// An imaginary part on the diagonal is dropped if it is rounding noise, and is otherwise `not_symmetric`.
/// LAPACK packs in `column_major` order.
template <std::size_t N, scalar_range Range>
constexpr checked<matrix<detail::element_t<Range>, N>> from_packed(const Range& range, triangle part,
                                                                   layout order) {
  using result = matrix<detail::element_t<Range>, N>;
  return detail::checked_matrix<result>([&](result& a) {
    const std::span<const detail::element_t<Range>> source(range);
    if (source.size() != N * (N + 1) / 2) return status::size_mismatch;
    std::size_t next = 0;
    detail::for_each_packed(N, part, order, [&](std::size_t i, std::size_t j) {
      a(j, i) = detail::conjugate(source[next]);
      a(i, j) = source[next++];
    });
    return detail::make_diagonal_real(a);
  });
}

template <scalar T, std::size_t N, std::size_t C>
[[nodiscard]] constexpr std::array<T, N*(N + 1) / 2> to_packed(const matrix<T, N, C>& a, triangle part,
                                                               layout order) {
  static_assert(detail::square<N, C>());
  std::array<T, N*(N + 1) / 2> packed{};
  std::size_t next = 0;
  detail::for_each_packed(N, part, order, [&](std::size_t i, std::size_t j) { packed[next++] = a(i, j); });
  return packed;
}

/// The matrix as an array of rows.
template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr std::array<std::array<T, C>, R> to_arrays(const matrix<T, R, C>& a) {
  std::array<std::array<T, C>, R> nested{};
  for (std::size_t i = 0; i < R; ++i) nested[i] = a.row(i);
  return nested;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
