// Copying blocks out, in and together. A vector counts as a column.
#pragma once

#include <permeig/matrix/vec.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

template <class T, std::size_t R, std::size_t C>
constexpr const matrix<T, R, C>& as_matrix(const matrix<T, R, C>& a) {
  return a;
}

template <entry_type T, std::size_t N>
constexpr matrix<T, N, 1> as_matrix(const std::array<T, N>& x) {
  return as_column(x);
}

template <class X>
using matrix_t = std::remove_cvref_t<decltype(as_matrix(std::declval<const X&>()))>;

template <class X>
concept matrix_or_vector = requires { typename matrix_t<X>; };

/// A matrix or a vector of T.
template <class X, class T>
concept part_of = std::same_as<typename matrix_t<X>::value_type, T>;

/// Checks that `Length` places from `start` on lie within `Whole`.
template <std::size_t Length, std::size_t Whole>
constexpr void check_block(std::size_t start) {
  static_assert(Length <= Whole, "permeig: the block must not be larger than the matrix.");
  if (start > Whole - Length) index_is_out_of_range();
}

template <class First, class... More>
using beside_t = matrix<typename First::value_type, matrix_t<First>::rows,
                        (matrix_t<First>::columns + ... + matrix_t<More>::columns)>;

template <class First, class... More>
using below_t = std::conditional_t<
    (vector<First> && ... && vector<More>),
    vec<typename First::value_type, (matrix_t<First>::rows + ... + matrix_t<More>::rows)>,
    matrix<typename First::value_type, (matrix_t<First>::rows + ... + matrix_t<More>::rows),
           matrix_t<First>::columns>>;

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The R × C block whose first entry is a(i, j). One that does not fit is an index out of range.
template <std::size_t R, std::size_t C = R, detail::entry_type T, std::size_t Rows, std::size_t Columns>
[[nodiscard]] constexpr matrix<T, R, C> submatrix(const matrix<T, Rows, Columns>& a, std::size_t i,
                                                  std::size_t j) {
  detail::check_block<R, Rows>(i);
  detail::check_block<C, Columns>(j);
  return matrix<T, R, C>([&](std::size_t p, std::size_t q) { return a.data()[(i + p) * Columns + j + q]; });
}

/// The R entries from x[i] on.
template <std::size_t R, detail::entry_type T, std::size_t N>
[[nodiscard]] constexpr vec<T, R> submatrix(const std::array<T, N>& x, std::size_t i) {
  return submatrix<R, 1>(detail::as_column(x), i, 0).entries;
}

/// Overwrites the block whose first entry is a(i, j).
template <detail::entry_type T, std::size_t Rows, std::size_t Columns, detail::part_of<T> Block>
constexpr void set_submatrix(matrix<T, Rows, Columns>& a, std::size_t i, std::size_t j, const Block& b) {
  using shape = detail::matrix_t<Block>;
  detail::check_block<shape::rows, Rows>(i);
  detail::check_block<shape::columns, Columns>(j);
  const T* next = b.data();
  for (std::size_t p = 0; p < shape::rows; ++p)
    for (std::size_t q = 0; q < shape::columns; ++q) a.data()[(i + p) * Columns + j + q] = *next++;
}

/// Overwrites the entries from x[i] on.
template <detail::entry_type T, std::size_t N, std::size_t R>
constexpr void set_submatrix(std::array<T, N>& x, std::size_t i, const std::array<T, R>& part) {
  detail::check_block<R, N>(i);
  for (std::size_t p = 0; p < R; ++p) x[i + p] = part[p];
}

/// Adds to the block whose first entry is a(i, j).
template <detail::entry_type T, std::size_t Rows, std::size_t Columns, detail::part_of<T> Block>
constexpr void add_to_submatrix(matrix<T, Rows, Columns>& a, std::size_t i, std::size_t j, const Block& b) {
  using shape = detail::matrix_t<Block>;
  permeig::set_submatrix(a, i, j, submatrix<shape::rows, shape::columns>(a, i, j) + detail::as_matrix(b));
}

/// Adds to the entries from x[i] on.
template <detail::entry_type T, std::size_t N, std::size_t R>
constexpr void add_to_submatrix(std::array<T, N>& x, std::size_t i, const std::array<T, R>& part) {
  permeig::set_submatrix(x, i, submatrix<R>(x, i) + part);
}

/// [A B …]
template <class First, detail::part_of<typename First::value_type>... More>
[[nodiscard]] constexpr detail::beside_t<First, More...> hstack(const First& first, const More&... more) {
  static_assert(((detail::matrix_t<More>::rows == detail::matrix_t<First>::rows) && ...),
                "permeig: hstack needs parts with the same number of rows.");
  detail::beside_t<First, More...> whole;
  std::size_t j = 0;
  const auto place = [&]<class Part>(const Part& part) {
    permeig::set_submatrix(whole, 0, j, part);
    j += detail::matrix_t<Part>::columns;
  };
  (place(first), ..., place(more));
  return whole;
}

/// [A; B; …]. Vectors alone make a longer `vec`.
template <class First, detail::part_of<typename First::value_type>... More>
[[nodiscard]] constexpr detail::below_t<First, More...> vstack(const First& first, const More&... more) {
  static_assert(((detail::matrix_t<More>::columns == detail::matrix_t<First>::columns) && ...),
                "permeig: vstack needs parts with the same number of columns.");
  detail::below_t<First, More...> whole;
  auto* next = whole.data();
  const auto append = [&next](const auto& part) {
    for (const auto& entry : part.entries) *next++ = entry;
  };
  (append(detail::as_matrix(first)), ..., append(detail::as_matrix(more)));
  return whole;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
