// The unitary matrix and the rotation that lie nearest to A.
#pragma once

#include <permeig/linear/determinant.hpp>
#include <permeig/linear/recompose.hpp>
#include <permeig/singular/svd.hpp>

namespace permeig {

/// A = U P
template <scalar T, std::size_t R, std::size_t C = R>
struct [[nodiscard]] polar_result {
  matrix<T, R, C> unitary;  ///< Orthonormal columns, or rows if A is wide. No such matrix is nearer to A.
  matrix<T, C> positive;    ///< (AᴴA)^½, exactly Hermitian.
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

template <class T>
constexpr bool rotates() {
  static_assert(real_scalar<T>,
                "permeig: a rotation is real; polar(a).unitary is the nearest unitary matrix.");
  return true;
}

/// The decomposition of A / 2^exponent, whose values cannot overflow.
template <class T, std::size_t R, std::size_t C>
constexpr svd_result<T, R, C> scaled_svd(matrix<T, R, C> a, int& exponent) {
  const real_t<T> largest = largest_part(a.data(), R * C);
  exponent = is_finite(largest) ? exponent_of(largest) : 0;
  if (is_finite(largest)) static_cast<void>(scale_by_two_to(a.entries, -exponent));
  return permeig::svd(a);
}

/// The sum of ± u vᵀ, from a direct kernel's rotations. Each term takes the sign of its value, unless that
/// makes a reflection: then the least value gives way. Entry k goes to `put(k, x)`.
template <class Real, std::size_t N, class Put>
PERMEIG_INLINE constexpr void emit_rotation(const singular_workspace<Real, N, true>& work, Put put) {
  const Real zero = 0;
  Real sign[N], parity = 1, least = abs(work.values[0]);
  for (std::size_t k = 0; k < N; ++k) {
    sign[k] = copysign(Real(1), work.values[k]);
    parity = parity * sign[k];
    least = min(least, abs(work.values[k]));
  }
  for (std::size_t k = N; k-- > 0;) {
    sign[k] = if_less(least, abs(work.values[k]), sign[k], sign[k] * parity);
    parity = if_less(least, abs(work.values[k]), parity, Real(1));
  }
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      Real sum = zero;
      for (std::size_t k = 0; k < N; ++k) sum = sum + sign[k] * work.left.at[k][i] * work.right.at[k][j];
      put(i * N + j, sum);
    }
}

template <class Real, std::size_t N>
  requires has_direct_svd<Real, N>
PERMEIG_FLATTEN constexpr status fit_rotation(const matrix<Real, N>& a, matrix<Real, N>& rotation) {
  const Real largest = largest_part(a.data(), N * N);
  if (!is_finite(largest)) return status::not_finite;
  singular_workspace<Real, N, true> work;
  const Real inward = scaling_for(largest).inward;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) work.a.at[i][j] = a.data()[i * N + j] * inward;
  solve_directly(work);
  emit_rotation(work, [&rotation](std::size_t k, Real x) { rotation.data()[k] = x; });
  return status::ok;
}

template <class Real, std::size_t N>
constexpr status fit_rotation(const matrix<Real, N>& a, matrix<Real, N>& rotation) {
  int exponent = 0;
  const svd_result<Real, N> s = scaled_svd(a, exponent);
  if (s.status == status::ok) rotation = right_handed(s.u) * transpose(right_handed(s.v));
  return s.status;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The polar decomposition of a matrix of any shape and rank.
template <scalar T, std::size_t R, std::size_t C>
constexpr polar_result<T, R, C> polar(const matrix<T, R, C>& a) {
  int exponent = 0;
  const svd_result<T, R, C> s = detail::scaled_svd(a, exponent);
  polar_result<T, R, C> result{{}, {}, s.status};
  if (s.status == status::ok) {
    result.unitary = s.u * adjoint(s.v);
    result.status = detail::recompose(s.v, s.values, exponent, result.positive);
  }
  detail::conclude(result, result.status);
  return result;
}

/// The R with RᵀR = I and det R = +1 that maximises tr RᵀA, or one of them if A leaves a choice. For
/// A = Σ yᵢ xᵢᵀ it minimises Σ ‖R xᵢ − yᵢ‖².
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> nearest_rotation(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  static_assert(detail::rotates<T>());
  return detail::checked_matrix<matrix<T, N>>([&](matrix<T, N>& r) { return detail::fit_rotation(a, r); });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
