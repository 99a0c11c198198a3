// The methods that `eigh` and `svd` both have, and what any iteration needs.
#pragma once

#include <permeig/kernel/block.hpp>
#include <permeig/matrix/status.hpp>

#include <limits>

namespace permeig {
namespace method {

/// As `max_iterations` of a QR method, stands for 30 N steps.
inline constexpr unsigned default_cap = std::numeric_limits<unsigned>::max();

/// The default: `direct` where there is one, and otherwise `tridiagonal_qr`. In `eigh`, a graded 4 × 4 matrix
/// takes the latter too.
struct automatic {
  unsigned max_iterations = default_cap;  ///< QR steps in all, if it takes any.
};

/// For N ≤ 4, or N ≤ 3 if complex. No branch of the whole solve depends on the values of a valid matrix.
struct direct {};

/// Column ordering once, Householder reduction to tridiagonal form, then implicit shifted QR.
struct tridiagonal_qr {
  unsigned max_iterations = default_cap;  ///< QR steps in all. About 2 N are usual.
};

/// The same reduction, and then all values and vectors side by side, one in each lane of a vector register. A
/// matrix that is graded or has close values takes QR steps instead. So does one beyond 24 × 24, or 12 × 12
/// in `svd`.
struct bisection {
  unsigned max_iterations = default_cap;  ///< QR steps in all, if it takes any.
};

/// Cyclic Jacobi. If A = D C D is positive definite, with D diagonal and C of unit diagonal, each eigenvalue
/// has a relative error of about ε · cond(C), however uneven D is (Demmel and Veselić).
struct jacobi {
  unsigned max_iterations = 60;  ///< Sweeps over all pairs. 4 to 10 are usual.
};

}  // namespace method

namespace detail::inline PERMEIG_BUILD {

template <std::size_t N, class Number>
constexpr void normalize(Number* vector) {
  real_t<Number> length2 = 0;
  for (std::size_t j = 0; j < N; ++j) length2 += abs2(vector[j]);
  const real_t<Number> length = sqrt(length2);
  for (std::size_t j = 0; j < N; ++j) vector[j] = vector[j] / length;
}

/// A transformation that rounds to the identity still lengthens the vectors a little. The dense methods apply
/// so many that, for large N, this would add up past the limit on orthogonality.
template <class Number, std::size_t N>
constexpr void restore_lengths([[maybe_unused]] block<Number, N>& basis) {
  if constexpr (N > 16) {
    for (auto& vector : basis.at) normalize<N>(vector);
  }
}

struct outcome {
  unsigned iterations = 0;
  permeig::status status{};
  bool in_result = false;  ///< Whether the values are in order, and the vectors already in the result.
};

constexpr unsigned step_cap(unsigned max_iterations, std::size_t n) {
  return max_iterations == method::default_cap ? static_cast<unsigned>(30 * n) : max_iterations;
}

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
