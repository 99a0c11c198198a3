// What a method is: the middle stage of a solve, between `admit` and `finish`.
#pragma once

#include <permeig/kernel/method.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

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

  /// Whether it takes the entries of the result's vectors instead, which it may fill by itself.
  static constexpr bool writes_vectors = false;

  /// Whether the other stages must take the same path on every valid matrix.
  static constexpr bool constant_time = false;

  template <class T, std::size_t N>
  static constexpr bool accepts = true;
};

}  // namespace detail::inline PERMEIG_BUILD

/// One of the structs in `permeig::method`, fit for an N × N matrix of T.
template <class Method, class T, std::size_t N>
concept method_for = detail::solver<Method>::template accepts<T, N>;

}  // namespace permeig
