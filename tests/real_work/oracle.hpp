// True answers for real matrices, by plain methods in 100 digits that share nothing with the library.
#pragma once

#include "support/dense.hpp"

namespace support {

using numbers = std::vector<complex_wide>;

namespace oracle {

/// The eigenvalues of B⁻¹A, as roots of the characteristic polynomial.
numbers eigenvalues(const dense& a, const dense& b);
numbers singular_values(const dense& a);

/// A vector with A x = λ B x, for the real eigenvalue nearest to `near`.
numbers mode(const dense& a, const dense& b, wide near);

/// A⁻¹B
dense solve(const dense& a, const dense& b);
wide determinant(const dense& a);

/// The x that brings the first `columns` columns of A nearest to the first column of B.
numbers least_squares(const dense& a, std::size_t columns, const dense& b);

/// The upper triangular R with RᵀR = A, or with RᵀR = AᵀA.
dense cholesky(const dense& a);
dense triangular_factor(const dense& a);

/// For symmetric Q.
dense lyapunov(const dense& a, const dense& q, bool discrete);

dense exponential(const dense& a);
/// ∫ e^(A t) dt · B, and ∫ e^(A t) Q e^(Aᵀt) dt, from 0 to 1.
dense held_input(const dense& a, const dense& b);
dense noise(const dense& a, const dense& q);

struct regulator {
  dense cost, gain;
  dense filter_gain;  ///< (R + BᵀX B)⁻¹BᵀX
};

regulator riccati(const dense& a, const dense& b, const dense& q, const dense& r, bool discrete);

/// For the first column of B.
numbers placed_gain(const dense& a, const dense& b, const numbers& poles);

}  // namespace oracle
}  // namespace support
