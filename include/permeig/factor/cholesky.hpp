// Cholesky factorisation.
#pragma once

#include <permeig/kernel/admit.hpp>
#include <permeig/kernel/equilibrate.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/failure.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// A = D RᴴR D, where D = diag(2^exponent) brings A's diagonal into [1, 4).
template <class T, std::size_t N>
struct balanced_cholesky {
  using Number = number_t<T>;
  using Real = real_t<T>;

  block<Number, N> r{};
  block<Number, N> inverse{};  ///< R⁻¹
  exponents<N> exponent{};
  permeig::status status{};

  template <std::size_t C>
  constexpr explicit balanced_cholesky(const matrix<T, N, C>& a) {
    status = hermitian_status(a);
    if (status == status::ok && !(balance(a) && factor())) status = status::not_positive_definite;
  }

 private:
  /// Leaves the upper triangle of D⁻¹A D⁻¹ in `r`. A definite matrix has no entry above 4 there. It is read
  /// from A itself, because no one scale holds both ends of the range.
  constexpr bool balance(const matrix<T, N>& a) {
    for (std::size_t j = 0; j < N; ++j) {
      const Real variance = real(load(a(j, j)));
      if (variance <= 0) return false;
      exponent[j] = exponent_of(variance) >> 1;
      for (std::size_t i = 0; i <= j; ++i) {
        const Number entry = hermitian_entry(a, i, j);
        const int shift = -exponent[i] - exponent[j];
        if (size_exponent(entry) + shift > 1) return false;
        r[i][j] = times_two_to(entry, shift);
      }
    }
    return true;
  }

  /// Column by column. Pivot j is zᴴA z for z = (−R⁻¹ r, 1), where r is the column above it, and rounding
  /// blurs it by about ε (Σ |zᵢ| √aᵢᵢ)². A pivot within that blur is refused, or else rounding alone would
  /// pass half of all singular matrices.
  constexpr bool factor() {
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
};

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
  const detail::balanced_cholesky<T, N> factors(a);
  const auto result = detail::checked_matrix<matrix<T, N>>([&](matrix<T, N>& r) {
    if (factors.status != status::ok) return factors.status;
    return detail::restore(
        r, [&](std::size_t i, std::size_t j) { return factors.r[i][j]; },
        [&](std::size_t /*i*/, std::size_t j) { return factors.exponent[j]; });
  });
  return {result.value, result.status};
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
