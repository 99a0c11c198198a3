// Matrices to and from `std::mdspan`.
#pragma once

#include <permeig/matrix/conclude.hpp>
#include <permeig/platform/mdspan.hpp>

#include <utility>

namespace permeig {
namespace detail {

/// An `mdspan` of scalars with two extents, in any layout. It is known by its shape.
template <class View>
concept matrix_view = scalar<typename View::value_type> && (View::extents_type::rank() == 2);

}  // namespace detail

inline namespace PERMEIG_BUILD {

/// A view of A's own entries.
template <scalar T, std::size_t R, std::size_t C>
  requires detail::has_mdspan<T>
[[nodiscard]] constexpr detail::view_by_rows<T, R, C> to_mdspan(matrix<T, R, C>& a) {
  return detail::view_by_rows<T, R, C>(a.data());
}

template <scalar T, std::size_t R, std::size_t C>
  requires detail::has_mdspan<T>
[[nodiscard]] constexpr detail::view_by_rows<const T, R, C> to_mdspan(const matrix<T, R, C>& a) {
  return detail::view_by_rows<const T, R, C>(a.data());
}

/// It would outlive a temporary.
template <scalar T, std::size_t R, std::size_t C>
void to_mdspan(const matrix<T, R, C>&&) = delete;

/// A copy of R × C entries, or `size_mismatch`.
template <std::size_t R, std::size_t C = R, detail::matrix_view View>
constexpr checked<matrix<typename View::value_type, R, C>> from_mdspan(const View& view) {
  using result = matrix<typename View::value_type, R, C>;
  return detail::checked_matrix<result>([&view](result& a) {
    if (!std::cmp_equal(view.extent(0), R) || !std::cmp_equal(view.extent(1), C))
      return status::size_mismatch;
    a = result([&view](std::size_t i, std::size_t j) { return view[std::array{i, j}]; });
    return status::ok;
  });
}

/// The same for extents that are known to the compiler, so that it cannot fail.
template <detail::matrix_view View, std::size_t R = View::static_extent(0),
          std::size_t C = View::static_extent(1)>
  requires(View::rank_dynamic() == 0)
[[nodiscard]] constexpr matrix<typename View::value_type, R, C> from_mdspan(const View& view) {
  return permeig::from_mdspan<R, C>(view).value;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
