// Operands whose shapes do not fit each other.
//
// A call on them must be invalid, so that `requires` can tell, and its first error must say why. So each such
// function has a last-resort overload that takes a `wrong_shape`. Compilers name it, with its reason, when
// they refuse the conversion.
#pragma once

#include <permeig/matrix/matrix.hpp>

namespace permeig::detail {

struct the_left_factor_must_have_as_many_columns_as_the_right_one_has_rows;
struct the_terms_of_a_sum_or_a_difference_must_have_the_same_shape;
struct the_right_hand_side_must_have_as_many_rows_as_the_matrix;
struct the_vector_must_have_an_entry_for_each_row_of_the_factor;
struct a_dot_product_needs_two_vectors_of_the_same_length;

/// Matches any matrix or vector of T, unless it has `Rows` rows.
template <class Reason, class T, std::size_t Rows>
struct wrong_shape {
  template <std::size_t R, std::size_t C>
    requires(R != Rows)
  wrong_shape(const matrix<T, R, C>&) = delete;

  template <std::size_t N>
    requires(N != Rows)
  wrong_shape(const std::array<T, N>&) = delete;
};

/// The same as a parameter from which nothing is deduced.
template <class Reason, class T, std::size_t Rows>
using refusal = std::type_identity_t<wrong_shape<Reason, T, Rows>>;

template <class T, std::size_t Rows>
using wrong_factor = refusal<the_left_factor_must_have_as_many_columns_as_the_right_one_has_rows, T, Rows>;

template <class T, std::size_t Rows = 0>
using wrong_term = refusal<the_terms_of_a_sum_or_a_difference_must_have_the_same_shape, T, Rows>;

template <class T, std::size_t Rows>
using wrong_right_side = refusal<the_right_hand_side_must_have_as_many_rows_as_the_matrix, T, Rows>;

template <class T, std::size_t Rows>
using wrong_length = refusal<a_dot_product_needs_two_vectors_of_the_same_length, T, Rows>;

template <class T, std::size_t Rows>
using wrong_update = refusal<the_vector_must_have_an_entry_for_each_row_of_the_factor, T, Rows>;

}  // namespace permeig::detail
