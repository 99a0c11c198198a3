// Seeded test matrices.
#pragma once

#include "dense.hpp"

#include <cstdint>
#include <string>

namespace support {

/// SplitMix64 and Box–Muller: unlike <random>'s distributions, the same with every standard library.
class random_source {
  std::uint64_t state_;

 public:
  explicit random_source(std::uint64_t seed) : state_(seed) {}

  wide uniform();  ///< In (0, 1).
  wide normal();
  complex_wide entry(bool is_complex) { return {normal(), is_complex ? normal() : 0}; }

  /// Standard normal entries.
  template <class T, std::size_t R, std::size_t C = R>
  permeig::matrix<T, R, C> gaussian() {
    return permeig::matrix<T, R, C>([this](std::size_t, std::size_t) {
      if constexpr (permeig::complex_scalar<T>) {
        return entry(true);
      } else {
        return normal();
      }
    });
  }

  /// (G + Gᴴ)/2
  dense hermitian(std::size_t n, bool is_complex);
  /// G Gᴴ / samples, with G of size n × samples.
  dense gram(std::size_t n, std::size_t samples, bool is_complex);
  /// Q diag(values) Qᴴ, for a random unitary Q.
  dense with_spectrum(const reals& values, bool is_complex);
  /// A covariance whose standard deviations are spread evenly, in random order, over this many decades.
  dense mixed_units(std::size_t n, wide decades, bool is_complex);

  template <class T, std::size_t N>
  permeig::matrix<T, N> hermitian() {
    return narrow<T, N>(hermitian(N, permeig::complex_scalar<T>));
  }

  template <class T, std::size_t N>
  permeig::matrix<T, N> positive_definite() {
    return narrow<T, N>(gram(N, 2 * N + 2, permeig::complex_scalar<T>));
  }
};

struct named_matrix {
  std::string name;
  dense a;
};

/// Matrices of every kind that is known to trouble an eigensolver, rounded to the scalar type.
std::vector<named_matrix> hard_matrices(std::size_t n, const precision& scalar, std::uint64_t seed);

}  // namespace support
