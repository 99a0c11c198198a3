// Matrices with the structure of real problems, and units to put them in.
#pragma once

#include "generate.hpp"

namespace support {

/// Regular matrices with entries of about 1: dense, banded, sparse, triangular, poses, polynomial fits, and
/// ones with stray tiny entries. They are rounded to the scalar type.
std::vector<named_matrix> general_matrices(std::size_t n, const precision& scalar, random_source& random);

/// Positive definite ones with a unit diagonal: sample and filter covariances, chains, sparse graphs and
/// normal equations. They are rounded to the scalar type.
std::vector<named_matrix> definite_matrices(std::size_t n, const precision& scalar, random_source& random);

/// Powers of two, spread at random over 2^±octaves.
reals random_units(std::size_t n, int octaves, random_source& random);

/// diag(rows) · A · diag(columns)
dense in_units(dense a, const reals& rows, const reals& columns);

/// The units that undo these.
reals reciprocals(reals units);

}  // namespace support
