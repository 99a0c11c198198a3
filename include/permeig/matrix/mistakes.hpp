// Three common mistakes, which are refused in the same way as a wrong shape, so that the first error gives
// the remedy.
#pragma once

#include <permeig/matrix/blocks.hpp>

namespace permeig {
namespace detail {

template <class X>
concept result_with_value = result_with_status<X> && requires(X x) { x.value; };

template <class T>
struct convert_one_side_so_that_both_have_the_same_scalar {
  template <matrix_or_vector X>
    requires(!part_of<X, T>)
  convert_one_side_so_that_both_have_the_same_scalar(const X&) = delete;
};

template <class T>
struct a_vector_is_a_column_so_write_transpose_of_a_times_v {
  template <std::size_t R, std::size_t C>
  a_vector_is_a_column_so_write_transpose_of_a_times_v(const matrix<T, R, C>&) = delete;
};

/// Of two results, the left one is named.
template <bool BesideAResult>
struct write_dot_value_after_a_result_that_has_a_status {
  template <class X>
    requires(matrix_or_vector<X> || scalar<X> || std::integral<X> || (BesideAResult && result_with_value<X>))
  write_dot_value_after_a_result_that_has_a_status(const X&) = delete;
};

template <class X>
using other_scalar = convert_one_side_so_that_both_have_the_same_scalar<typename X::value_type>;
using after_a_result = write_dot_value_after_a_result_that_has_a_status<true>;
using before_a_result = write_dot_value_after_a_result_that_has_a_status<false>;

}  // namespace detail

inline namespace PERMEIG_BUILD {

// clang-format off
template <detail::matrix_or_vector X> void operator+(const X&, detail::other_scalar<X>);
template <detail::matrix_or_vector X> void operator-(const X&, detail::other_scalar<X>);
template <detail::matrix_or_vector X> void operator*(const X&, detail::other_scalar<X>);
template <detail::matrix_or_vector X> void operator+=(X&, detail::other_scalar<X>);
template <detail::matrix_or_vector X> void operator-=(X&, detail::other_scalar<X>);
template <detail::matrix_or_vector X> void operator*=(X&, detail::other_scalar<X>);
template <detail::matrix_or_vector X> void solve(const X&, detail::other_scalar<X>);
template <detail::matrix_or_vector X> void cholesky_solve(const X&, detail::other_scalar<X>);
template <detail::matrix_or_vector X> void least_squares(const X&, detail::other_scalar<X>);
template <detail::matrix_or_vector X> void triangular_solve(const X&, detail::other_scalar<X>, auto /*part*/);
template <detail::vector X> void dot(const X&, detail::other_scalar<X>);
template <detail::vector X> void outer(const X&, detail::other_scalar<X>);
template <detail::vector X> void cross(const X&, detail::other_scalar<X>);

template <detail::vector X> void operator*(const X&, detail::a_vector_is_a_column_so_write_transpose_of_a_times_v<typename X::value_type>);
template <detail::vector X> void operator*=(X&, detail::a_vector_is_a_column_so_write_transpose_of_a_times_v<typename X::value_type>);

template <detail::result_with_value X> void operator+(const X&, detail::after_a_result);
template <detail::result_with_value X> void operator-(const X&, detail::after_a_result);
template <detail::result_with_value X> void operator*(const X&, detail::after_a_result);
template <detail::result_with_value X> void operator/(const X&, detail::after_a_result);
template <detail::result_with_value X> void operator+(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator-(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator*(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator/(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator+=(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator-=(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator*=(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator/=(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator<(const X&, detail::after_a_result);
template <detail::result_with_value X> void operator<(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator>(const X&, detail::after_a_result);
template <detail::result_with_value X> void operator>(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator<=(const X&, detail::after_a_result);
template <detail::result_with_value X> void operator<=(detail::before_a_result, const X&);
template <detail::result_with_value X> void operator>=(const X&, detail::after_a_result);
template <detail::result_with_value X> void operator>=(detail::before_a_result, const X&);
template <detail::result_with_value X> void solve(const X&, detail::after_a_result);
template <detail::result_with_value X> void solve(detail::before_a_result, const X&);
template <detail::result_with_value X> void cholesky_solve(const X&, detail::after_a_result);
template <detail::result_with_value X> void cholesky_solve(detail::before_a_result, const X&);
template <detail::result_with_value X> void least_squares(const X&, detail::after_a_result);
template <detail::result_with_value X> void least_squares(detail::before_a_result, const X&);
template <detail::result_with_value X> void dot(const X&, detail::after_a_result);
template <detail::result_with_value X> void dot(detail::before_a_result, const X&);
// clang-format on

}  // namespace PERMEIG_BUILD
}  // namespace permeig
