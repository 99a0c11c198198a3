// Jacobi's method, for small eigenvalues that matter.
#pragma once

#include <permeig/hermitian/jacobi_step.hpp>
#include <permeig/kernel/admit.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <>
struct solver<method::jacobi> : solver_defaults {
  template <class Real>
  static constexpr int target_exponent = range<Real>::summable;

  template <class T, class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run(const method::jacobi& options, workspace<Number, N, WithVectors>& work) {
    work.start_basis();
    outcome ended;
    while (!is_diagonal(work.a)) {
      if (ended.iterations == options.max_iterations) {
        ended.status = status::not_converged;
        break;
      }
      ++ended.iterations;
      for (std::size_t p = 0; p < N; ++p)
        for (std::size_t q = p + 1; q < N; ++q)
          if (!negligible(work.a, p, q)) jacobi_step(work, p, q, rotation_for(work.a, p, q));
    }
    work.restore_lengths();
    work.read_diagonal();
    return ended;
  }

 private:
  /// |a(p, q)|² ≤ ε² |a(p, p) a(q, q)|, arranged so that nothing overflows.
  template <class Number, std::size_t N>
  static constexpr bool negligible(const block<Number, N>& a, std::size_t p, std::size_t q) {
    using Real = real_t<Number>;
    const Real size = largest_part(a.at[p][q]);
    if (size <= 2 * smallest_subnormal<Real>) return true;
    const Real first = abs(real(a.at[p][p])), second = abs(real(a.at[q][q]));
    const Real larger = max(first, second);
    // The `min` changes nothing, but keeps -ffast-math from squaring `size` first.
    return size <= larger && min(size / larger, Real(1)) * size <= abs2(epsilon<Real>) * min(first, second);
  }

  template <class Number, std::size_t N>
  static constexpr bool is_diagonal(const block<Number, N>& a) {
    for (std::size_t p = 0; p < N; ++p)
      for (std::size_t q = p + 1; q < N; ++q)
        if (!negligible(a, p, q)) return false;
    return true;
  }

  /// The angle depends only on the ratio of b to the gap, so each pair is scaled for itself.
  template <class Number, std::size_t N>
  static constexpr jacobi_rotation<Number> rotation_for(const block<Number, N>& a, std::size_t p,
                                                        std::size_t q) {
    using Real = real_t<Number>;
    const Number b = a.at[p][q];
    const Real gap = (real(a.at[p][p]) - real(a.at[q][q])) * half<Real>;
    const Real inward = scaling_for(max(abs(gap), largest_part(b))).inward;
    jacobi_rotation<Number> g = diagonalizing_rotation<Number, 0>(gap * inward, b * inward);
    g.shift = real_dot(g.s, b) / g.c;
    return g;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
