// Answers from outside the library: a plain solver in higher precision, and the accuracy figures.
#pragma once

#include "dense.hpp"

namespace support {

/// The ascending eigenvalues of (A + Aᴴ)/2, found with at least 11 bits more than the scalar has.
reals exact_eigenvalues(const dense& a, const precision& scalar);

/// Whether each interval holds its eigenvalue of (A + Aᴴ)/2, found to 50 digits.
bool encloses_eigenvalues(const dense& a, const reals& lower, const reals& upper);

/// N (ε · size + the smallest subnormal): the unit of the accuracy limits.
wide accuracy_unit(std::size_t n, wide size, const precision& scalar);

/// max|values − exact| in units of N ε ‖A‖₂. The limit is 4.
wide value_error(const reals& values, const reals& exact, const precision& scalar);

wide worst_relative_error(const reals& values, const reals& exact);

struct vector_errors {
  wide residual;       ///< ‖A V − V Λ‖_F / (N ε ‖A‖_F). The limit is 8.
  wide orthogonality;  ///< ‖VᴴV − I‖_F / (N ε). The limit is 8.
};

vector_errors measure_vectors(const dense& a, const reals& values, const dense& vectors,
                              const precision& scalar);

struct exact_system {
  dense inverse;
  complex_wide determinant;
  wide condition;  ///< ‖A‖_F ‖A⁻¹‖_F
};

/// By Gauss–Jordan elimination with complete pivoting, in `long double`.
exact_system solve_exactly(const dense& a);

dense product(const dense& a, const dense& b);

/// ‖found − exact‖_F / ‖exact‖_F
wide relative_distance(const dense& found, const dense& exact);

/// Whether, in each column, the first component within 1 − √ε of the largest is real and positive.
bool follows_sign_rule(const dense& vectors, const precision& scalar);

}  // namespace support
