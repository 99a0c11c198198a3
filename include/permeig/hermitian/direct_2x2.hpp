// N = 2 without iteration: one rotation. It has no branch, so it also runs in SIMD lanes.
#pragma once

#include <permeig/hermitian/solver.hpp>
#include <permeig/kernel/rotation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, bool WithVectors>
constexpr void solve_directly(workspace<Number, 2, WithVectors>& work) {
  using Real = real_t<Number>;
  const Real first = real(work.a[0][0]);
  const Real second = real(work.a[1][1]);
  const auto g = diagonalizing_rotation((first - second) * half<Real>, work.a[0][1]);
  work.values[0] = first + g.shift;
  work.values[1] = second - g.shift;
  if constexpr (WithVectors)
    work.basis = {{{from_real<Number>(g.c), g.s}, {-conj(g.s), from_real<Number>(g.c)}}};
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
