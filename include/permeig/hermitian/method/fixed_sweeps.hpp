// The constant-time method.
#pragma once

#include <permeig/hermitian/round_robin.hpp>

namespace permeig {

namespace method {

/// Exactly `Sweeps` Jacobi sweeps. No branch of the whole solve depends on the values of a valid matrix.
/// The status is `not_converged` if the sweeps were too few for full accuracy.
template <unsigned Sweeps>
struct fixed_sweeps {};

}  // namespace method

namespace detail::inline PERMEIG_BUILD {

template <unsigned Sweeps>
struct solver<method::fixed_sweeps<Sweeps>> : solver_defaults {
  static constexpr bool constant_time = true;

  template <class T, class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run(method::fixed_sweeps<Sweeps> /*options*/,
                               workspace<Number, N, WithVectors>& work) {
    using Real = real_t<T>;
    work.start_basis();
    for (unsigned sweep = 0; sweep != Sweeps; ++sweep) round_robin_sweep(work);
    work.restore_lengths();
    work.read_diagonal();

    // Enough means that the off-diagonal part has a Frobenius norm of at most N ε max|λ|.
    Real largest2 = 0;
    Real upper2 = 0;
    for (std::size_t p = 0; p < N; ++p) {
      largest2 = max(largest2, abs2(work.values[p]));
      for (std::size_t q = p + 1; q < N; ++q) upper2 += abs2(work.a.at[p][q]);
    }
    constexpr Real allowed = abs2(N * epsilon<Real>) / 2;
    constexpr auto too_few = static_cast<Real>(status::not_converged);
    return {Sweeps,
            static_cast<status>(static_cast<int>(if_less(allowed * largest2, upper2, too_few, Real(0))))};
  }
};

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
