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

}  // namespace oracle
}  // namespace support
