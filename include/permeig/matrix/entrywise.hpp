// The entries of matrices and vectors, one by one.
#pragma once

#include <permeig/matrix/blocks.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// The shape of X with other entries. A vector becomes a `vec`.
template <class X, class T>
using with_entries = std::conditional_t<vector<X>, vec<T, matrix_t<X>::rows>,
                                        matrix<T, matrix_t<X>::rows, matrix_t<X>::columns>>;

template <class Function, class... X>
using entry_from = std::remove_cvref_t<std::invoke_result_t<Function&, const typename X::value_type&...>>;

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// f of corresponding entries, of matrices or of vectors. The result has the scalar that f returns.
template <class Function, detail::matrix_or_vector First, detail::matrix_or_vector... More>
  requires scalar<detail::entry_from<Function, First, More...>>
[[nodiscard]] constexpr detail::with_entries<First, detail::entry_from<Function, First, More...>> entrywise(
    Function f, const First& first, const More&... more) {
  using shape = detail::matrix_t<First>;
  static_assert(
      ((detail::matrix_t<More>::rows == shape::rows && detail::matrix_t<More>::columns == shape::columns) &&
       ...),
      "permeig: entrywise needs operands of the same shape.");

  detail::with_entries<First, detail::entry_from<Function, First, More...>> result;
  for (std::size_t k = 0; k < shape::rows * shape::columns; ++k)
    result.data()[k] = f(first.data()[k], more.data()[k]...);
  return result;
}

/// The entries of a matrix or a vector as an R × C matrix. Both are read by rows, as in NumPy.
template <std::size_t R, std::size_t C, detail::matrix_or_vector X>
[[nodiscard]] constexpr matrix<typename X::value_type, R, C> reshape(const X& x) {
  static_assert(R * C == detail::matrix_t<X>::rows * detail::matrix_t<X>::columns,
                "permeig: reshape must keep the number of entries.");
  return matrix<typename X::value_type, R, C>(
      [&x](std::size_t i, std::size_t j) { return x.data()[i * C + j]; });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
