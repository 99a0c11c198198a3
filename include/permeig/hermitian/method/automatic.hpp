// The method that `eigh(a)` uses.
#pragma once

#include <permeig/hermitian/method/direct.hpp>
#include <permeig/hermitian/method/tridiagonal_qr.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <>
struct solver<method::automatic> : solver_defaults {
  template <class T, class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run([[maybe_unused]] method::automatic options,
                               workspace<Number, N, WithVectors>& work) {
    if constexpr (has_direct_kernel<Number, N> && N < 4) {
      return solver<method::direct>::run<T>({}, work);
    } else {
      if constexpr (has_direct_kernel<Number, N>)
        if (lightest_row(work.a) >= graded_below<Number>) [[likely]]
          return solver<method::direct>::run<T>({}, work);
      return solver<method::tridiagonal_qr>::run<T>({options.max_iterations}, work);
    }
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
