// The method for a matrix that changes slowly.
#pragma once

#include <permeig/hermitian/follow.hpp>
#include <permeig/hermitian/method/automatic.hpp>
#include <permeig/hermitian/refine.hpp>

namespace permeig {

namespace method {

/// Refines the vectors of an earlier solve. Each step also restores their orthogonality, so nothing drifts.
/// If the guess is useless or too far off, the matrix is solved cold, by the default method. So is
/// any matrix that has a direct kernel, which costs less, unless `continuous` is set.
template <scalar T, std::size_t N>
struct warm_start {
  matrix<T, N> vectors;
  /// Whether each eigenpair keeps the place and the sign of its vector in the guess. Then the values need
  /// not ascend, and the vectors of a repeated one turn as little as they can. It has no effect on
  /// `eigvalsh`, or with a guess that is not nearly unitary (for `generalized_eigh`, nearly B-orthogonal).
  bool continuous = false;
  unsigned max_refinements = 6;           ///< Before the cold solve. 2 or 3 are usual.
  unsigned max_iterations = default_cap;  ///< QR steps of the cold solve.
};

template <scalar T, std::size_t N, class... Options>
PERMEIG_GUIDE warm_start(matrix<T, N>, Options...) -> warm_start<T, N>;

}  // namespace method

namespace detail::inline PERMEIG_BUILD {

template <class T, std::size_t N>
struct solver<method::warm_start<T, N>> : solver_defaults {
  using Number = number_t<T>;
  using Real = real_t<T>;

  template <class Other, std::size_t Size>
  static constexpr bool accepts = std::same_as<Other, T> && Size == N;

  static constexpr bool needs_spare = true;

  template <class, bool WithVectors, class Spare>
  static constexpr outcome run(const method::warm_start<T, N>& options,
                               workspace<Number, N, WithVectors>& work, Spare& spare) {
    unsigned refinements = 0;
    const bool direct_is_cheaper = has_direct_kernel<Number, N> && !options.continuous;
    if (!direct_is_cheaper && refine_guess(options, work, spare, refinements))
      return {refinements, status::ok};
    const outcome cold = solver<method::automatic>::run<T>({options.max_iterations}, work);
    return {refinements + cold.iterations, cold.status};
  }

  static constexpr void arrange(const method::warm_start<T, N>& options, const matrix<T, N>& a,
                                eigh_result<T, N>& result) {
    if (options.continuous && is_nearly_unitary(options.vectors)) follow(a, options.vectors, result);
  }

 private:
  template <bool WithVectors, class Spare>
  static constexpr bool refine_guess(const method::warm_start<T, N>& options,
                                     workspace<Number, N, WithVectors>& work, Spare& spare, unsigned& steps) {
    const T* const guess = options.vectors.data();
    const Real largest = largest_part(guess, N * N);
    if (!is_finite(largest) || largest > 2) return false;

    Real size2 = 0;  // The longest row, squared: at most ‖A‖₂².
    for (std::size_t i = 0; i < N; ++i) {
      Real length2 = 0;
      for (std::size_t j = 0; j < N; ++j) {
        work.basis.at[i][j] = load(guess[i * N + j]);
        length2 += abs2(work.a.at[i][j]);
      }
      size2 = max(size2, length2);
    }

    const Real noise2 = abs2(epsilon<Real>) * size2;
    while (steps < options.max_refinements) {
      ++steps;
      const auto progress = refine(work.a, work.basis, spare, work.values, noise2);
      if (progress.skew >= Real(1) / 16 || progress.correction > half<Real>) return false;
      if (progress.correction <= N * epsilon<Real> / 2) {
        take_adjoint(work.basis);
        return progress.unresolved <= N * N * noise2;
      }
    }
    return false;
  }
};

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
