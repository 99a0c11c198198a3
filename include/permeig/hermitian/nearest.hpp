// Repairing a matrix that should have been definite, or semidefinite.
#pragma once

#include <permeig/factor/pivoted_cholesky.hpp>
#include <permeig/hermitian/functions.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Sets X to A with its eigenvalues raised to `floor`. Jacobi's method keeps the small ones of a graded
/// matrix, so that a fault among small variances is mended at their own size.
template <class T, std::size_t N>
constexpr status raise_eigenvalues(const matrix<T, N>& a, real_t<T> floor, matrix<T, N>& x) {
  using Real = real_t<T>;
  const scaled_spectrum<T, N> s(a, method::jacobi{});
  if (s.status != status::ok) return s.status;
  const int shift = -2 * s.half_exponent;
  const Real scaled_floor = fits(floor, shift) ? times_two_to(floor, shift) : largest_finite<Real>;
  if (scaled_floor >= s.values[N - 1]) {
    x = matrix<T, N>::identity() * floor;
  } else if (scaled_floor <= s.values[0]) {
    x = hermitian_part(a);
  } else {
    const checked<matrix<T, N>> raised = s.map([=](Real value) { return max(value, scaled_floor); }, 2);
    x = raised.value;
    return raised.status;
  }
  return status::ok;
}

/// Raises the diagonal of semidefinite X until `cholesky` accepts it. Growing each variance by a fraction δ
/// lifts the eigenvalues of the correlations by δ, so about N ε is enough in any units. Where X has lost a
/// variance, A shows its units; and if that is zero too, the least other one does.
template <class T, std::size_t N>
constexpr status make_acceptable(const matrix<T, N>& a, matrix<T, N>& x) {
  using Real = real_t<T>;
  Real fallback = largest_part(a.data(), N * N);
  for (const T& entry : diagonal(a))
    fallback = is_zero(real(load(entry))) ? fallback : min(fallback, abs(real(load(entry))));
  if (fallback == 0) fallback = smallest_normal<Real> / epsilon<Real>;
  for (Real fraction = 2 * N * epsilon<Real>; fraction < 1; fraction *= 2) {
    for (std::size_t j = 0; j < N; ++j) {
      const Real variance = real(load(x(j, j))), unit = max(variance, abs(real(load(a(j, j)))));
      const Real growth = fraction * max(unit > 0 ? unit : fallback, smallest_normal<Real>);
      if (growth >= largest_finite<Real> - variance) return status::overflow;
      x(j, j) = T(variance + growth);
    }
    if (permeig::cholesky(x).status == status::ok) return status::ok;
  }
  return status::not_positive_definite;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The positive semidefinite matrix nearest to A in the Frobenius norm: negative eigenvalues become zero.
template <scalar T, std::size_t N, std::size_t C, method_for<T, N> Method>
constexpr checked<matrix<T, N>> nearest_positive_semidefinite(const matrix<T, N, C>& a, const Method& how) {
  return detail::scaled_spectrum<T, N>(a, how).map([](real_t<T> x) { return detail::max(x, real_t<T>(0)); },
                                                   2);
}

template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> nearest_positive_semidefinite(const matrix<T, N, C>& a) {
  return permeig::nearest_positive_semidefinite(a, method::automatic{});
}

/// The nearest matrix whose eigenvalues are at least `floor`, with its diagonal raised by the few roundings
/// that `cholesky` may need to accept it. A matrix that needs neither comes back as it is.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> nearest_positive_definite(const matrix<T, N, C>& a, real_t<T> floor = 0) {
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<matrix<T, N>>([&](matrix<T, N>& x) {
    if (const status verdict = detail::check_tolerance(floor); verdict != status::ok) return verdict;
    // Where rounding is the only fault, its eigenvalues say nothing, and could swamp a small variance.
    if (floor == 0 && permeig::pivoted_cholesky(a).status == status::ok) {
      x = hermitian_part(a);
    } else if (const status verdict = detail::raise_eigenvalues(a, floor, x); verdict != status::ok) {
      return verdict;
    }
    return permeig::cholesky(x).status == status::ok ? status::ok : detail::make_acceptable(a, x);
  });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
