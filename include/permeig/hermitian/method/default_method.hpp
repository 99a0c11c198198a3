// The method that `eigh(a)` uses.
#pragma once

#include <permeig/hermitian/largest_first.hpp>
#include <permeig/hermitian/method/direct.hpp>
#include <permeig/hermitian/method/tridiagonal_qr.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// `method::direct` where there is one, and otherwise `method::tridiagonal_qr`. A graded 4 × 4 matrix takes
/// Jacobi rotations instead.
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
          return rotate_largest_first(work, step_cap(options.max_iterations, N));
      return solver<method::direct>::run<T>({}, work);
    } else {
      return solver<method::tridiagonal_qr>::run<T>({options.max_iterations}, work);
    }
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
