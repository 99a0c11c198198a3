// Matrices whose entries and spectra are both exact, for testing proofs on their boundaries.
#pragma once

#include "generate.hpp"

namespace support {

/// A whole number in [low, high].
int between(int low, int high, random_source& random);

/// Whether the scalar type holds every entry.
bool is_representable(const dense& a, const precision& scalar);

/// S A S⁻¹, where S is a product of this many shears by small whole numbers.
dense similar(dense a, int shears, bool is_complex, random_source& random);

/// Sᴴ A S, likewise. The same seed gives the same S.
dense congruent(dense a, int shears, bool is_complex, std::uint64_t seed);

/// A block triangular matrix whose outermost eigenvalues have the modulus 5/8, or else the real part 5/8, in
/// a chain of this length. The others are at least 1/8 inside.
dense touching(std::size_t n, bool in_modulus, std::size_t chain, bool is_complex, random_source& random);

dense diagonal_of(const reals& values);

/// a + factor · b
dense plus(dense a, wide factor, const dense& b);

}  // namespace support
