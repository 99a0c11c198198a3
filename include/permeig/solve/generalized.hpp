// The definite generalised problem A x = λ B x.
#pragma once

#include <permeig/core/algebra.hpp>
#include <permeig/core/layout.hpp>
#include <permeig/factor/cholesky.hpp>
#include <permeig/solve/eigh.hpp>

namespace permeig {
namespace detail {

/// Sets column j of `vectors` to D⁻¹y, with the sign rule of `eigh`. D = diag(2^exponent) came from square
/// roots, so this is far from overflow.
template <class T, std::size_t N>
constexpr void unbalance_vector(const std::array<T, N>& y, const exponents<N>& exponent,
                                matrix<T, N>& vectors, std::size_t j) {
  number_t<T> adjoint[N] = {};
  int top = size_exponent(load(y[0])) - exponent[0];
  for (std::size_t i = 1; i < N; ++i) top = larger(top, size_exponent(load(y[i])) - exponent[i]);
  for (std::size_t i = 0; i < N; ++i) adjoint[i] = times_two_to(conj(load(y[i])), -exponent[i] - top);
  emit_vector<N>(
      adjoint, [&](std::size_t i, const number_t<T>& x) { vectors(i, j) = store<T>(times_two_to(x, top)); });
}

/// With B = D RᴴR D, solves the standard problem for R⁻ᴴD⁻¹A D⁻¹R⁻¹. A's scale is carried as an integer
/// exponent, so that no ratio of the two matrices can overflow on the way.
template <bool WithVectors, class T, std::size_t N, std::size_t C, class Method>
constexpr result_t<T, N, WithVectors> solve_generalized(const matrix<T, N, C>& a, const matrix<T, N, C>& b,
                                                        const Method& how) {
  result_t<T, N, WithVectors> result;
  block<number_t<T>, N> work{};
  const admission<real_t<T>> admitted = admit<wide_range<real_t<T>>>(a, work);
  const balanced_cholesky<T, N> factors(b);
  if (admitted.status != status::ok || factors.status != status::ok) {
    fail(result, admitted.status != status::ok ? admitted.status : factors.status);
    return result;
  }

  const exponents<N>& d = factors.exponent;
  int top = size_exponent(work[0][0]) - 2 * d[0];
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j <= i; ++j) top = larger(top, size_exponent(work[i][j]) - d[i] - d[j]);
  const matrix<T, N> balanced(
      [&](std::size_t i, std::size_t j) { return store<T>(times_two_to(work[i][j], -top - d[i] - d[j])); });
  const matrix<T, N> inverse([&](std::size_t i, std::size_t j) { return store<T>(factors.inverse[i][j]); });
  result = decompose<WithVectors>(mirror(adjoint(inverse) * (balanced * inverse), triangle::upper), how);
  if (!has_estimate(result.status)) return result;

  const int exponent = top + exponent_of(admitted.scale.outward);
  for (std::size_t j = 0; j < N; ++j) {
    if (!fits(result.values[j], exponent)) {
      fail(result, status::overflow);
      break;
    }
    result.values[j] = times_two_to(result.values[j], exponent);
    if constexpr (WithVectors) unbalance_vector(inverse * result.vectors.column(j), d, result.vectors, j);
  }
  return result;
}

}  // namespace detail

/// Solves A x = λ B x for Hermitian A and positive definite B, with VᴴB V = I. Errors grow with the
/// condition number of B scaled to a unit diagonal, but not with the scales of A and B.
template <scalar T, std::size_t N, std::size_t C, method_for<T, N> Method = detail::default_method>
constexpr eigh_result<T, N> generalized_eigh(const matrix<T, N, C>& a, const matrix<T, N, C>& b,
                                             const Method& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::solve_generalized<true>(a, b, how);
}

/// The same without vectors.
template <scalar T, std::size_t N, std::size_t C, method_for<T, N> Method = detail::default_method>
constexpr eigvalsh_result<T, N> generalized_eigvalsh(const matrix<T, N, C>& a, const matrix<T, N, C>& b,
                                                     const Method& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::solve_generalized<false>(a, b, how);
}

}  // namespace permeig
