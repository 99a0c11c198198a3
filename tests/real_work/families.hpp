// Seeded families of the matrices that control and signal engineers write. Each call draws one member.
#pragma once

#include "support/generate.hpp"

namespace support {

/// A matrix, and its partner: a mass matrix, a right-hand side or a noise covariance.
struct problem {
  dense a, b;
  dense q{}, r{};                     ///< Of a plant: its weights.
  std::vector<complex_wide> poles{};  ///< And the poles to be placed.
};

struct family {
  const char* name;
  problem (*draw)(std::size_t n, random_source& random);
};

dense identity(std::size_t n);

/// Stable A with a symmetric Q, for even n. The companion forms have their coefficients in the first row.
extern const std::vector<family> companion_forms, continuous_loops, discrete_loops;

/// Sparse, with poles over seven decades.
extern const std::vector<family> stiff_loops;

/// Of optimal control, for even n. Their eigenvalues mirror each other across the imaginary axis.
extern const std::vector<family> hamiltonians;

/// Stiffness and mass, both positive definite.
extern const std::vector<family> chains;

/// The same with a stiffness that is indefinite or negative.
extern const std::vector<family> saddles;

/// Regular A with right-hand sides, for even n.
extern const std::vector<family> systems;

/// Upper bidiagonal, with entries over six decades.
extern const family stages;

/// Samples in the rows, with columns in mixed units, and measurements in the first column of B.
extern const std::vector<family> regressions;

/// Stabilisable plants with weights and poles, for even n. Only two columns of B are not zero, and the first
/// alone can move every pole. Half are in units spread over 2^±20.
extern const std::vector<family> plants, sampled_plants;

/// A times a step, and a semidefinite B, in the plants' own units.
extern const std::vector<family> steps;

}  // namespace support
