// The kernels without iteration.
#pragma once

#include <permeig/hermitian/direct_2x2.hpp>
#include <permeig/hermitian/direct_3x3.hpp>
#include <permeig/hermitian/direct_4x4.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
inline constexpr bool has_direct_kernel = N <= (is_complex<Number> ? 3 : 4);

template <>
struct solver<method::direct> : solver_defaults {
  static constexpr bool constant_time = true;

  template <class T, class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run(method::direct /*options*/, workspace<Number, N, WithVectors>& work) {
    static_assert(has_direct_kernel<Number, N>,
                  "permeig: method::direct goes up to 4 by 4, or 3 by 3 if complex; method::fixed_sweeps has "
                  "constant time at any size.");
    if constexpr (N == 1) {
      work.start_basis();
      work.read_diagonal();
    } else if constexpr (has_direct_kernel<Number, N>) {
      solve_directly(work);
    }
    return {};
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
