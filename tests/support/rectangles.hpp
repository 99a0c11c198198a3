// Matrices of any shape, held in the top left corner of a square of zeros, and the promises of `svd`.
#pragma once

#include "generate.hpp"

#include <permeig/matrix/status.hpp>

namespace support {

template <class T, std::size_t R, std::size_t C>
dense padded(const permeig::matrix<T, R, C>& a, std::size_t n = std::max(R, C)) {
  dense square{n};
  for (std::size_t k = 0; k < R * C; ++k) square(k / C, k % C) = a.entries[k];
  return square;
}

/// U diag(values) Vᴴ, for random unitary U and V.
dense with_singular_values(std::size_t rows, std::size_t columns, const reals& values, bool is_complex,
                           random_source& random);

/// Matrices of every kind that is known to trouble an SVD, rounded to the scalar type.
std::vector<named_matrix> hard_rectangles(std::size_t rows, std::size_t columns, const precision& scalar,
                                          std::uint64_t seed);

/// Those, and the square ones that stall or spoil a QR iteration; each also in random units, as D A D⁻¹.
std::vector<named_matrix> hard_squares(std::size_t n, const precision& scalar, std::uint64_t seed);

wide frobenius(const dense& a);

/// In descending order, as the eigenvalues of [0, A; Aᴴ, 0] in higher precision.
reals exact_singular_values(const dense& a, const precision& scalar);

struct svd_answer {
  dense u, v;
  std::size_t u_columns, v_columns;
  reals values;
  permeig::status status;
};

template <class Result>
svd_answer widen_svd(const Result& s) {
  constexpr std::size_t n = std::max(Result::rows, Result::columns);
  return {padded(s.u, n), padded(s.v, n), s.u.columns, s.v.columns, widen(s.values), s.status};
}

/// ‖A − U Σ Vᴴ‖_F / (N ε ‖A‖_F)
wide svd_residual(const dense& a, const svd_answer& answer, const precision& scalar);

/// ‖QᴴQ − I‖_F / (N ε), over the first columns of Q.
wide skew(const dense& q, std::size_t columns, const precision& scalar);

/// Checks the status, the residual, both orthogonalities, the order and the signs.
void check_svd(const named_matrix& problem, const svd_answer& answer, const precision& scalar);

}  // namespace support
