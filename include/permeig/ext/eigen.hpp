// Conversions to and from Eigen's types. They go entry by entry, so storage order cannot conjugate anything.
#pragma once

#include <permeig/permeig.hpp>

#include <permeig/platform/enter.hpp>

#include <Eigen/Core>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

template <class Derived>
using eigen_scalar_t = typename Derived::Scalar;

template <int Size>
inline constexpr auto fixed_size = static_cast<std::size_t>(Size);

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// An R × C matrix from any Eigen expression, dynamic ones included, or `size_mismatch`.
template <std::size_t R, std::size_t C = R, class Derived>
  requires scalar<detail::eigen_scalar_t<Derived>>
checked<matrix<detail::eigen_scalar_t<Derived>, R, C>> from_eigen(const Eigen::MatrixBase<Derived>& source) {
  using result = matrix<detail::eigen_scalar_t<Derived>, R, C>;
  return detail::checked_matrix<result>([&source](result& a) {
    if (source.rows() != Eigen::Index{R} || source.cols() != Eigen::Index{C}) return status::size_mismatch;
    const auto& evaluated = source.eval();
    a = result([&](std::size_t i, std::size_t j) {
      return evaluated(static_cast<Eigen::Index>(i), static_cast<Eigen::Index>(j));
    });
    return status::ok;
  });
}

/// A matrix from a fixed-size Eigen expression. For a vector, `.entries` is the `std::array`.
template <class Derived, int R = Derived::RowsAtCompileTime, int C = Derived::ColsAtCompileTime>
  requires scalar<detail::eigen_scalar_t<Derived>> && (R > 0) && (C > 0)
[[nodiscard]] matrix<detail::eigen_scalar_t<Derived>, detail::fixed_size<R>,
                     detail::fixed_size<C>> from_eigen(const Eigen::MatrixBase<Derived>& source) {
  return from_eigen<detail::fixed_size<R>, detail::fixed_size<C>>(source).value;
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] Eigen::Matrix<T, int{R}, int{C}> to_eigen(const matrix<T, R, C>& a) {
  Eigen::Matrix<T, int{R}, int{C}> copy;
  for (std::size_t i = 0; i < R; ++i)
    for (std::size_t j = 0; j < C; ++j)
      copy(static_cast<Eigen::Index>(i), static_cast<Eigen::Index>(j)) = a(i, j);
  return copy;
}

/// A column vector.
template <scalar T, std::size_t N>
[[nodiscard]] Eigen::Matrix<T, int{N}, 1> to_eigen(const std::array<T, N>& x) {
  return to_eigen(detail::as_column(x));
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig

#include <permeig/platform/leave.hpp>
