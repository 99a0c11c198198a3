// The method that `eigh(a)` uses.
#pragma once

#include <permeig/hermitian/direct_2x2.hpp>
#include <permeig/hermitian/direct_3x3.hpp>
#include <permeig/hermitian/method/tridiagonal_qr.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// `method::tridiagonal_qr`, except for the sizes that have a direct kernel.
struct default_method {
  unsigned max_iterations = method::default_cap;
};

template <>
struct solver<default_method> : solver_defaults {
  template <class T, class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run([[maybe_unused]] default_method options,
                               workspace<Number, N, WithVectors>& work) {
    if constexpr (N == 2 || N == 3) {
      solve_directly(work);
      return {};
    } else {
      return solver<method::tridiagonal_qr>::run<T>({options.max_iterations}, work);
    }
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
