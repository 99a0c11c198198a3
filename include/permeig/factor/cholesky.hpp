// Cholesky factorisation.
#pragma once

#include <permeig/kernel/admit.hpp>
#include <permeig/kernel/rows/rows.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/number/unroll.hpp>
#include <permeig/units/equilibrate.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// The short path: sets `out`, which may be A, to the factor, or returns false unless A is exactly Hermitian
/// and ordinary.
///
/// The pivots, as shares of their own variances, multiply to det C, where C is A scaled to a unit diagonal.
/// The other eigenvalues of C multiply to less than e, so det C > 8 N ε puts the least above the N ε at which
/// `balanced_cholesky` begins to refuse. With correlations below 2, it also keeps each number within 1 / ε of
/// its two variables' size, and what underflows is negligible beside that. The factor is within the windows
/// of plain substitution.
template <class T, std::size_t N>
PERMEIG_FLATTEN PERMEIG_NOINLINE constexpr bool factor_plainly(const matrix<T, N>& a, matrix<T, N>& out) {
  using Number = number_t<T>;
  using Real = real_t<T>;
  using ops = rows<Number, N, unrolled<Number, N>>;
  const T* const x = a.data();
  Real variance[N];
  const auto admits_row = [&](std::size_t k) PERMEIG_INLINE {
    if (!is_between<range<Real>::least_variance, range<Real>::variance>(variance[k] =
                                                                            real(load(x[k * N + k]))) ||
        imag(load(x[k * N + k])) != 0)
      return false;
    PERMEIG_UNROLL(16)
    for (std::size_t i = 0; i < N; ++i) {
      if (i == k) break;
      const Number upper = load(x[i * N + k]);
      if (!is_exactly(upper, conj(load(x[k * N + i]))) ||
          !is_correlation(leading_part(upper), variance[i], variance[k]))
        return false;
    }
    return true;
  };
  if (!every_step<Number, N>(admits_row)) return false;

  block<Number, N> r;
  ops::template read<N>(x, r);
  Real determinant = 1;
  const auto eliminate = [&](std::size_t k) PERMEIG_INLINE {
    const Real pivot = real(r.at[k][k]);
    if (k > 0 && (determinant *= pivot / variance[k]) <= 8 * N * epsilon<Real>) return false;
    const Real root = sqrt(pivot);
    ops::divide(r.at[k], r.at[k], root, k + 1, from_real<Number>(root));
    for_range<unrolled<Number, N>>(k + 1, N, [&](std::size_t i) PERMEIG_INLINE {
      ops::subtract_multiple(r.at[i], conj(r.at[k][i]), r.at[k], k);
    });
    return true;
  };
  if (!every_step<Number, N>(eliminate)) return false;
  ops::template write<N>(r, out.data());
  return true;
}

/// Leaves in `out` the upper triangle of D⁻¹A D⁻¹, for the Hermitian part of A and the D of
/// `find_deviations`.
template <class T, std::size_t N>
constexpr bool balance_variances(const matrix<T, N>& a, block<number_t<T>, N>& out, exponents<N>& exponent) {
  const matrix<T, N> h = hermitian_part(a);
  if (!find_deviations(h, exponent)) return false;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = i; j < N; ++j) out[i][j] = times_two_to(load(h(i, j)), -exponent[i] - exponent[j]);
  return true;
}

/// Takes the upper triangle of A, whose entries are no larger than those of a definite matrix, to R, and sets
/// that of R⁻¹.
///
/// Pivot j is zᴴA z for z = (−R⁻¹ r, 1), where r is the column above it, and rounding blurs it by about
/// ε (Σ |zᵢ| √aᵢᵢ)². A pivot within that blur is refused, or else rounding alone would pass half of all
/// singular matrices.
template <class Number, std::size_t N>
constexpr bool factor_with_inverse(block<Number, N>& r, block<Number, N>& inverse) {
  using Real = real_t<Number>;
  Real root_diagonal[N] = {};
  for (std::size_t j = 0; j < N; ++j) {
    Real pivot = real(r[j][j]);
    Real blur = root_diagonal[j] = sqrt(pivot);
    for (std::size_t i = 0; i < j; ++i) {
      Number x = r.at[i][j];
      for (std::size_t k = 0; k < i; ++k) x = x - conj(r.at[k][i]) * r.at[k][j];
      r.at[i][j] = x / real(r.at[i][i]);
      pivot -= abs2(r.at[i][j]);
      if (pivot <= 0) return false;
    }
    for (std::size_t i = 0; i < j; ++i) {
      Number z{};
      for (std::size_t k = i; k < j; ++k) z = z - inverse.at[i][k] * r.at[k][j];
      inverse.at[i][j] = z;
      blur += largest_part(z) * root_diagonal[i];
    }
    if (pivot <= epsilon<Real> * blur * blur) return false;
    const Real root = sqrt(pivot);
    r[j][j] = from_real<Number>(root);
    inverse[j][j] = from_real<Number>(1);
    for (std::size_t i = 0; i <= j; ++i) inverse.at[i][j] = inverse.at[i][j] / root;
  }
  return true;
}

/// A = D RᴴR D, with the D of `balance_variances`.
template <class T, std::size_t N>
struct balanced_cholesky {
  using Number = number_t<T>;

  block<Number, N> r{};
  block<Number, N> inverse{};  ///< R⁻¹
  exponents<N> exponent{};
  permeig::status status{};

  template <std::size_t C>
  constexpr explicit balanced_cholesky(const matrix<T, N, C>& a) {
    status = admit(a, inverse).status;
    inverse = {};
    if (status == status::ok && !(balance_variances(a, r, exponent) && factor_with_inverse(r, inverse)))
      status = status::not_positive_definite;
  }
};

template <class T, std::size_t N>
PERMEIG_COLD PERMEIG_NOINLINE constexpr status factor_in_any_units(const matrix<T, N>& a, matrix<T, N>& r) {
  const balanced_cholesky<T, N> factors(a);
  if (factors.status != status::ok) return factors.status;
  return restore(
      r, [&](std::size_t i, std::size_t j) { return factors.r[i][j] + number_t<T>{}; },
      [&](std::size_t /*i*/, std::size_t j) { return factors.exponent[j]; });
}

/// Sets `h` to the Hermitian part of A. False unless its variances are ordinary, and its triangles differ by
/// so little beside those that `admit` would pass it in any case.
template <class T, std::size_t N>
constexpr bool take_mean_of_triangles(const matrix<T, N>& a, matrix<T, N>& h) {
  using window = range<real_t<T>>;
  const T* const x = a.data();
  for (std::size_t k = 0; k < N; ++k) {
    const real_t<T> variance = real(load(x[k * N + k]));
    if (!is_between<window::least_variance, window::variance>(variance)) return false;
    for (std::size_t i = 0; i < (is_complex<T> ? k + 1 : k); ++i) {
      const number_t<T> upper = load(x[i * N + k]), lower = conj(load(x[k * N + i]));
      if (!is_within<window::of_zero, window::variance>(upper) ||
          !is_within<window::of_zero, window::variance>(lower) ||
          !is_correlation(leading_part(lower - upper) / (32 * epsilon<real_t<T>>), real(load(x[i * N + i])),
                          variance))
        return false;
      h.data()[k * N + i] = conjugate(h.data()[i * N + k] = store<T>(mean_of(upper, lower)));
    }
    h.data()[k * N + k] = T(variance);
  }
  return true;
}

/// For what the short path refuses. Usually rounding has left it not quite Hermitian.
template <class T, std::size_t N>
PERMEIG_NOINLINE constexpr status factor_with_care(const matrix<T, N>& a, matrix<T, N>& r) {
  return take_mean_of_triangles(a, r) && factor_plainly(r, r) ? status::ok : factor_in_any_units(a, r);
}

template <class T, std::size_t N>
constexpr status factor_cholesky(const matrix<T, N>& a, matrix<T, N>& r) {
  return factor_plainly(a, r) ? status::ok : factor_with_care(a, r);
}

}  // namespace detail::inline PERMEIG_BUILD

/// A = RᴴR
template <scalar T, std::size_t N>
struct [[nodiscard]] cholesky_result {
  matrix<T, N> r;  ///< Upper triangular, with a real, positive diagonal.
  permeig::status status{};
};

inline namespace PERMEIG_BUILD {

/// The Cholesky factor of a Hermitian matrix. One that rounding cannot tell from a singular matrix, in
/// whatever units its rows are, is `not_positive_definite`.
template <scalar T, std::size_t N, std::size_t C>
constexpr cholesky_result<T, N> cholesky(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  cholesky_result<T, N> result{matrix<T, N>(detail::unfilled{}), status::ok};
  detail::conclude(result, detail::factor_cholesky(a, result.r));
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
