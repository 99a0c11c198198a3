// Approximate eigenvectors of A x = λ B x. They need not be right, since the proof holds for any vectors.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/hermitian/method/jacobi.hpp>
#include <permeig/hermitian/method/tridiagonal_qr.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Xᴴ A X, made exactly Hermitian, and scaled to entries of about 1.
template <class Number, std::size_t N>
constexpr block<Number, N> scaled_congruence(const block<Number, N>& a, const block<Number, N>& x_adjoint) {
  block<Number, N> h = product(x_adjoint, adjoint_of(product(x_adjoint, a)));
  real_t<Number> largest = 0;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j <= i; ++j) largest = max(largest, largest_part(h.at[i][j]));
  const real_t<Number> inward = scaling_for(largest).inward;
  for (std::size_t i = 0; i < N; ++i) {
    h.at[i][i] = from_real<Number>(real(h.at[i][i]) * inward);
    for (std::size_t j = 0; j < i; ++j) h.at[j][i] = conj(h.at[i][j] = h.at[i][j] * inward);
  }
  return h;
}

/// Drops the entries that are rounding noise beside their two diagonal entries, and returns whether any is
/// far more than that.
template <class Number, std::size_t N>
constexpr bool keep_couplings(block<Number, N>& h) {
  using Real = real_t<Number>;
  Real root[N] = {};
  bool strong = false;
  for (std::size_t i = 0; i < N; ++i) {
    root[i] = sqrt(abs(real(h.at[i][i])));
    for (std::size_t j = 0; j < i; ++j) {
      const Real size = largest_part(h.at[i][j]), beside = root[i] * root[j];
      if (size <= 8 * N * epsilon<Real> * beside) h.at[i][j] = h.at[j][i] = {};
      strong = strong || size > beside / 4;
    }
  }
  return strong;
}

/// Sets the adjoint of approximate eigenvectors, or returns false if B does not look definite.
///
/// QR may leave small eigenvalues coupled, and Jacobi's method then parts those alone. By itself it would be
/// too slow for three solves to fit the budget of one constant.
template <class T, std::size_t N>
constexpr bool find_pencil_vectors(const block<number_t<T>, N>& a, block<number_t<T>, N> b,
                                   block<number_t<T>, N>& x_adjoint) {
  using Real = real_t<T>;
  for (std::size_t i = 0; i < N; ++i)
    if (real(b.at[i][i]) < epsilon<Real>) return false;
  if (!factor_with_inverse(b, x_adjoint)) return false;
  take_adjoint(x_adjoint);

  workspace<number_t<T>, N, true> work{scaled_congruence(a, x_adjoint), {}, {}};
  solver<method::tridiagonal_qr>::run<T>({}, work);
  x_adjoint = product(work.basis, x_adjoint);
  constexpr int most_rounds = 8;  // Each reaches some digits further down.
  for (int turn = 0; turn < most_rounds; ++turn) {
    work.a = scaled_congruence(a, x_adjoint);
    const bool strong = keep_couplings(work.a);
    if (solver<method::jacobi>::run<T>({}, work).iterations > 0) x_adjoint = product(work.basis, x_adjoint);
    if (!strong) break;
  }
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
