// The method that `eigh(a)` uses.
#pragma once

#include <permeig/hermitian/jacobi_step.hpp>
#include <permeig/hermitian/method/direct.hpp>
#include <permeig/hermitian/method/tridiagonal_qr.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// `method::direct` where there is one, and otherwise `method::tridiagonal_qr`. A graded 4 × 4 matrix takes
/// Jacobi sweeps instead, of which it needs few, and which cost less flash than QR.
struct default_method {
  unsigned max_iterations = method::default_cap;
};

template <>
struct solver<default_method> : solver_defaults {
  template <class T, class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run([[maybe_unused]] default_method options,
                               workspace<Number, N, WithVectors>& work) {
    if constexpr (has_direct_kernel<Number, N>) {
      if constexpr (N == 4)
        if (lightest_row(work.a) < graded_below<Number>)
          return sweep_until_diagonal(work, step_cap(options.max_iterations, N));
      return solver<method::direct>::run<T>({}, work);
    } else {
      return solver<method::tridiagonal_qr>::run<T>({options.max_iterations}, work);
    }
  }

 private:
  template <class Real, std::size_t N, bool WithVectors>
  static constexpr outcome sweep_until_diagonal(workspace<Real, N, WithVectors>& work, unsigned cap) {
    // As high as the squares allow, which leaves the most room for the small entries.
    constexpr int lift = highest_exponent<Real> / 2 - 6;
    auto& a = work.a.at;
    for (std::size_t p = 0; p < N; ++p)
      for (std::size_t q = p; q < N; ++q) a[p][q] *= two_to<Real, lift>;
    work.start_basis();
    outcome ended;
    for (bool turned = true; turned; ended.iterations += turned) {
      turned = false;
      for (std::size_t p = 0; p < N; ++p) {
        for (std::size_t q = p + 1; q < N; ++q) {
          if (abs2(a[p][q]) <= negligible_square(work.a, p, q)) continue;
          if (ended.iterations == cap) {
            ended.status = status::not_converged;
            continue;
          }
          jacobi_step(work, p, q, diagonalizing_rotation((a[p][p] - a[q][q]) * half<Real>, a[p][q]));
          turned = true;
        }
        work.values[p] = a[p][p] * two_to<Real, -lift>;
      }
    }
    return ended;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
