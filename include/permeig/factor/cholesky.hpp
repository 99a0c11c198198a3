// Cholesky factorisation.
#pragma once

#include <permeig/kernel/admit.hpp>
#include <permeig/kernel/unroll.hpp>
#include <permeig/kernel/whole_rows.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/units/equilibrate.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// The short path: sets `r` to the factor, or returns false if A is anything but ordinary.
///
/// The pivots, as shares of their own variances, multiply to det C, where C is A scaled to a unit diagonal.
/// The other eigenvalues of C multiply to less than e, so det C > 8 N ε puts the least above the N ε at which
/// `balanced_cholesky` begins to refuse. It also keeps every number below max|a|² / (ε min aᵢᵢ).
template <class T, std::size_t N>
PERMEIG_INLINE constexpr bool factor_plainly(const matrix<T, N>& a, block<number_t<T>, N>& r) {
  using Number = number_t<T>;
  using Real = real_t<T>;
  using whole = whole_rows<Number, N>;
  const Real largest = largest_part(a.data(), N * N);
  if (!is_finite(largest) || largest >= two_to<Real, range<Real>::divisible>) return false;
  const Real size = max(largest, Real(1)),
             least_variance = size / two_to<Real, range<Real>::divisible> * size;

  block<Number, N> rest;
  switch (symmetry_of(a, largest)) {
    case symmetry::exact: read_rows(a, rest); break;
    case symmetry::close: read_rows(hermitian_part(a), rest); break;
    case symmetry::doubtful: return false;
  }

  Real determinant = 1;
  return every_step<Number, N>([&](std::size_t k) PERMEIG_INLINE {
    const Real variance = real(load(a.data()[k * N + k])), pivot = real(rest.at[k][k]);
    if (variance < least_variance || determinant * pivot <= 8 * N * epsilon<Real> * variance) return false;
    determinant *= pivot / variance;
    const Real root = sqrt(pivot);
    whole::divide(r.at[k], rest.at[k], root, k + 1, from_real<Number>(root));
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = k + 1; i < N; ++i)
      rows<Number, N>::subtract_multiple(rest.at[i], conj(r.at[k][i]), r.at[k], i);
    return true;
  });
}

/// Leaves in `out` the upper triangle of D⁻¹A D⁻¹, where D = diag(2^exponent) brings A's diagonal into
/// [1, 4). False unless all entries are then below 4, as those of a semidefinite matrix are. They are read
/// from A itself, because no one scale holds both ends of the range.
template <class T, std::size_t N>
constexpr bool balance_variances(const matrix<T, N>& a, block<number_t<T>, N>& out, exponents<N>& exponent) {
  for (std::size_t j = 0; j < N; ++j) {
    const real_t<T> variance = real(load(a(j, j)));
    if (variance < 0) return false;
    exponent[j] = exponent_of(variance) >> 1;
    for (std::size_t i = 0; i <= j; ++i) {
      const number_t<T> entry = hermitian_entry(a, i, j);
      const int shift = -exponent[i] - exponent[j];
      if (size_exponent(entry) + shift > 1) return false;
      out[i][j] = times_two_to(entry, shift);
    }
  }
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
    status = hermitian_status(a);
    if (status == status::ok && !(balance_variances(a, r, exponent) && factor_with_inverse(r, inverse)))
      status = status::not_positive_definite;
  }
};

template <class T, std::size_t N>
PERMEIG_NOINLINE constexpr status factor_in_any_units(const matrix<T, N>& a, matrix<T, N>& r) {
  const balanced_cholesky<T, N> factors(a);
  if (factors.status != status::ok) return factors.status;
  return restore(
      r, [&](std::size_t i, std::size_t j) { return factors.r[i][j] + number_t<T>{}; },
      [&](std::size_t /*i*/, std::size_t j) { return factors.exponent[j]; });
}

template <class T, std::size_t N>
PERMEIG_FLATTEN_WITH_VECTORS constexpr status factor_cholesky(const matrix<T, N>& a, matrix<T, N>& out) {
  block<number_t<T>, N> r;
  if (!factor_plainly(a, r)) return factor_in_any_units(a, out);
  write_rows(r, out);
  return status::ok;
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
