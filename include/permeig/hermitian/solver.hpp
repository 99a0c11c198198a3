// What a method is: the middle stage of a solve, between `admit` and `finish`.
#pragma once

#include <permeig/kernel/block.hpp>
#include <permeig/matrix/status.hpp>

#include <limits>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// An off-diagonal entry whose square is at or below this is dropped, which keeps slow subnormals away.
template <class Real>
inline constexpr lane_t<Real> square_floor = two_to<Real, lowest_exponent<Real> * 4 / 5>;

/// A transformation that rounds to the identity still lengthens the vectors a little. The dense methods apply
/// so many that, for large N, this would add up past the limit on orthogonality.
template <class Number, std::size_t N>
constexpr void restore_lengths([[maybe_unused]] block<Number, N>& basis) {
  if constexpr (N > 16) {
    for (auto& vector : basis.at) {
      real_t<Number> length2 = 0;
      for (std::size_t j = 0; j < N; ++j) length2 += abs2(vector[j]);
      const real_t<Number> length = sqrt(length2);
      for (std::size_t j = 0; j < N; ++j) vector[j] = vector[j] / length;
    }
  }
}

/// A method finds `a` Hermitian and scaled, and may destroy it. It leaves the eigenvalues in any order and,
/// if vectors are wanted, their adjoints in the rows of `basis`: basis · A · basisᴴ = diag(values).
template <class Number, std::size_t N, bool WithVectors>
struct workspace {
  block<Number, N> a;
  block<Number, N> basis;
  real_t<Number> values[N];

  constexpr void start_basis() {
    if constexpr (WithVectors) set_identity(basis);
  }

  constexpr void restore_lengths() {
    if constexpr (WithVectors) detail::restore_lengths(basis);
  }

  constexpr void read_diagonal() {
    for (std::size_t i = 0; i < N; ++i) values[i] = real(a[i][i]);
  }
};

struct outcome {
  unsigned iterations = 0;
  permeig::status status{};
};

/// Specialised for each method, with `template <class T> static outcome run(const Method&, workspace&)`.
/// An optional `arrange(method, a, result)` may reorder the finished result.
template <class Method>
struct solver;

/// What a `solver` gets unless it says otherwise.
struct solver_defaults {
  /// The largest entry is scaled to about 2^target_exponent.
  template <class Real>
  static constexpr int target_exponent = 0;

  /// Whether `run` takes a third argument: a block to work in, which is the result's own memory if that fits.
  static constexpr bool needs_spare = false;

  /// Whether the other stages must take the same path on every valid matrix.
  static constexpr bool constant_time = false;

  template <class T, std::size_t N>
  static constexpr bool accepts = true;
};

}  // namespace detail::inline PERMEIG_BUILD

/// One of the structs in `permeig::method`, fit for an N × N matrix of T.
template <class Method, class T, std::size_t N>
concept method_for = detail::solver<Method>::template accepts<T, N>;

namespace method {

/// As `max_iterations` of a QR method, stands for 30 N steps.
inline constexpr unsigned default_cap = std::numeric_limits<unsigned>::max();

}  // namespace method

namespace detail::inline PERMEIG_BUILD {

constexpr unsigned step_cap(unsigned max_iterations, std::size_t n) {
  return max_iterations == method::default_cap ? static_cast<unsigned>(30 * n) : max_iterations;
}

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
