// Functions of a Hermitian matrix: f(A) = V f(Λ) Vᴴ.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/hermitian/eigh.hpp>
#include <permeig/hermitian/method/jacobi.hpp>
#include <permeig/linear/recompose.hpp>
#include <permeig/matrix/tolerance.hpp>

namespace permeig {

namespace detail::inline PERMEIG_BUILD {

/// The decomposition of A / 4^half_exponent, at a scale where roots and reciprocals of eigenvalues are safe.
template <class T, std::size_t N, bool WithVectors = true>
struct scaled_spectrum : result_t<T, N, WithVectors> {
  int half_exponent = 0;
  real_t<T> radius = 0;  ///< The largest magnitude of an eigenvalue.

  template <std::size_t C, class Method>
  constexpr scaled_spectrum(matrix<T, N, C> a, const Method& how) : result_t<T, N, WithVectors>{} {
    if (const real_t<T> largest = largest_part(a.data(), N * C); is_finite(largest)) {
      // A method that keeps small eigenvalues asks for the top of the range, and must get it from here too.
      constexpr int target =
          larger(range<real_t<T>>::root, solver<Method>::template target_exponent<real_t<T>>);
      half_exponent = (exponent_of(largest) - target + 1) >> 1;
      static_cast<void>(scale_by_two_to(a.entries, -2 * half_exponent));
    }
    static_cast<result_t<T, N, WithVectors>&>(*this) = decompose<WithVectors>(a, how);
    if (this->status == status::ok) radius = largest_part(this->values.data(), N);
  }

  /// V f(Λ) Vᴴ for an f that is homogeneous of degree half_degree / 2, unless `verdict` is a failure.
  template <class Function>
  [[nodiscard]] constexpr checked<matrix<T, N>> map(Function f, int half_degree,
                                                    permeig::status verdict = status::ok) const {
    return checked_matrix<matrix<T, N>>([&](matrix<T, N>& out) {
      if (this->status != status::ok) return this->status;
      if (verdict != status::ok) return verdict;
      std::array<real_t<T>, N> weights = this->values;
      for (real_t<T>& x : weights) x = f(x);
      return recompose(this->vectors, weights, half_degree * half_exponent, out);
    });
  }
};

template <class T, class Function>
using weight_t = std::conditional_t<complex_scalar<std::invoke_result_t<Function, real_t<T>>>,
                                    std::invoke_result_t<Function, real_t<T>>, real_t<T>>;

template <class T, class Function>
using image_t = std::conditional_t<is_complex<T>, T, weight_t<T, Function>>;

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// f(A), for an f that takes an eigenvalue to a real number or to a `std::complex` of the same precision.
/// A NaN from f gives `not_finite`, and an infinity `overflow`.
template <scalar T, std::size_t N, std::size_t C, std::invocable<real_t<T>> Function, method_for<T, N> Method>
constexpr checked<matrix<detail::image_t<T, Function>, N>> matrix_function(const matrix<T, N, C>& a,
                                                                           Function f, const Method& how) {
  using weight = detail::weight_t<T, Function>;
  const eigh_result<T, N> eigen = eigh(a, how);
  return detail::checked_matrix<matrix<detail::image_t<T, Function>, N>>([&](auto& out) {
    if (eigen.status != status::ok) return eigen.status;
    std::array<weight, N> weights{};
    for (std::size_t k = 0; k < N; ++k) weights[k] = static_cast<weight>(f(eigen.values[k]));
    const real_t<T> largest = detail::largest_part(weights.data(), N);
    if (!detail::is_finite(largest)) return detail::is_nan(largest) ? status::not_finite : status::overflow;
    return detail::recompose(eigen.vectors, weights, 0, out);
  });
}

template <scalar T, std::size_t N, std::size_t C, std::invocable<real_t<T>> Function>
constexpr checked<matrix<detail::image_t<T, Function>, N>> matrix_function(const matrix<T, N, C>& a,
                                                                           Function f) {
  return permeig::matrix_function(a, static_cast<Function&&>(f), method::automatic{});
}

/// The positive semidefinite X with X² = A. An eigenvalue that is negative by no more than `rank_tolerance`
/// counts as zero; beyond that the status is `not_positive_definite`.
template <scalar T, std::size_t N, std::size_t C, method_for<T, N> Method>
constexpr checked<matrix<T, N>> square_root(const matrix<T, N, C>& a, const Method& how) {
  using Real = real_t<T>;
  const detail::scaled_spectrum<T, N> s(a, how);
  bool indefinite = false;
  for (std::size_t k = 0; k < N && s.status == status::ok; ++k)
    indefinite = indefinite || s.values[k] < -rank_tolerance<T, N> * s.radius;
  return s.map([](Real x) { return permeig::sqrt(detail::max(x, Real(0))); }, 1,
               indefinite ? status::not_positive_definite : status::ok);
}

template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> square_root(const matrix<T, N, C>& a) {
  return permeig::square_root(a, method::automatic{});
}

/// The positive definite X with X A X = I, if `cholesky` accepts A. The small eigenvalues rule the answer,
/// so they come from `method::jacobi`.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> inverse_square_root(const matrix<T, N, C>& a) {
  const detail::scaled_spectrum<T, N> s(a, method::jacobi{});
  const bool definite = permeig::cholesky(a).status == status::ok && s.values[0] > 0;
  return s.map([](real_t<T> x) { return 1 / permeig::sqrt(x); }, -1,
               definite ? status::ok : status::not_positive_definite);
}

/// The Moore–Penrose inverse. Eigenvalues of magnitude up to `tolerance` times the largest count as zero.
template <scalar T, std::size_t N, std::size_t C, method_for<T, N> Method>
constexpr pseudo_inverse_result<T, N> pseudo_inverse(const matrix<T, N, C>& a, real_t<T> tolerance,
                                                     const Method& how) {
  static_assert(N == C,
                "permeig: the matrix must be square and Hermitian; pseudo_inverse(svd(a)) takes any.");
  using Real = real_t<T>;
  const detail::scaled_spectrum<T, N> s(a, how);
  std::size_t rank = 0;
  const auto invert = [&](Real x) {
    if (detail::abs(x) <= detail::min(tolerance, Real(1)) * s.radius + detail::smallest_normal<Real>)
      return Real(0);
    ++rank;
    return 1 / x;
  };
  const auto [value, ended] = s.map(invert, -2, detail::check_tolerance(tolerance));
  pseudo_inverse_result<T, N> result{value, rank};
  detail::conclude(result, ended);
  return result;
}

template <scalar T, std::size_t N, std::size_t C>
constexpr pseudo_inverse_result<T, N> pseudo_inverse(const matrix<T, N, C>& a,
                                                     real_t<T> tolerance = rank_tolerance<T, N>) {
  return permeig::pseudo_inverse(a, tolerance, method::automatic{});
}

/// max|λ| / min|λ|. It is `singular` if min|λ| is lost in rounding: within `rank_tolerance` of the largest,
/// unless `cholesky` accepts A, in which case `method::jacobi` finds it however small it is.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<real_t<T>> condition_number(const matrix<T, N, C>& a) {
  static_assert(N == C,
                "permeig: the matrix must be square and Hermitian; condition_number(svd(a)) takes any.");
  using Real = real_t<T>;
  const detail::scaled_spectrum<T, N, false> s(a, method::jacobi{});
  if (s.status != status::ok) return detail::failed<checked<Real>>(s.status);
  Real least = s.radius;
  for (const Real x : s.values) least = detail::min(least, detail::abs(x));
  if (least <= rank_tolerance<T, N> * s.radius && permeig::cholesky(a).status != status::ok)
    return detail::failed<checked<Real>>(status::singular);
  if (least <= s.radius / detail::largest_finite<Real>)
    return detail::failed<checked<Real>>(status::overflow);
  return {s.radius / least, status::ok};
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
