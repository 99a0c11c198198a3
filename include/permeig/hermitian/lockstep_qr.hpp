// The shifted QR iteration on real symmetric tridiagonal matrices, one in each SIMD lane.
//
// Each lane splits at places of its own, so a step runs from the top whatever they are. An explicit shift
// passes a split unharmed. But it rounds each value at the size of the largest, so no matrix may be graded.
#pragma once

#include <permeig/kernel/rotation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// T − shift = Q R, and T ← R Q + shift, on the places up to `last`. The other lanes stay exactly as they
/// are.
///
/// As in `implicit_qr`, rotation i moves uᵢ = s² (aᵢ₊₁ + aᵢ − uᵢ₋₁) from dᵢ₊₁ to dᵢ, with aᵢ = dᵢ − shift.
/// The diagonal of R Q itself would carry the error of c² + s², times an aᵢ that can be twice the norm.
template <bool WithBasis, class Real, class Number, std::size_t N>
PERMEIG_INLINE void lockstep_sweep(Real* d, Real* e, std::size_t last, typename Real::mask active,
                                   block<Number, N>& basis) {
  const auto set = [active](Real& x, Real fresh) PERMEIG_INLINE { x = Real::select(active, fresh, x); };
  const Real shift = d[last - 1] - far_root((d[last - 1] - d[last]) * half<Real>, abs2(e[last - 1]));
  Real p = d[0] - shift, c = 1, s = 0, moved = 0;
  for (std::size_t i = 0; i < last; ++i) {
    // With a floor far below rounding, no length is zero and no square is subnormal.
    const Real below = copysign(max(abs(e[i]), Real(abs2(epsilon<Real>))), e[i]);
    const Real next = d[i + 1] - shift, beside = c * below;
    const Real length2 = p * p + below * below, length = sqrt(length2);
    const Real inverse2 = 1 / length2, inverse = length * inverse2;  // It need not wait for the root.
    if (i > 0) set(e[i - 1], s * length);
    c = p * inverse;
    s = below * inverse;
    p = (p * next - below * beside) * inverse;
    const Real u = below * below * inverse2 * (next + (d[i] - shift) - moved);
    set(d[i], d[i] + (u - moved));
    moved = u;
    if constexpr (WithBasis)
      rows<Number, N>::rotate(basis.at[i], basis.at[i + 1], Real::select(active, c, 1),
                              Real::select(active, s, 0));
  }
  set(e[last - 1], s * p);
  set(d[last], d[last] - moved);
}

/// Takes the good lanes to their eigenvalues, counts their steps, and returns those that converged.
template <bool WithBasis, class Real, class Number, std::size_t N>
PERMEIG_INLINE typename Real::mask lockstep_qr(Real* d, Real* e, typename Real::mask good,
                                               block<Number, N>& basis, Real& steps) {
  constexpr unsigned most_steps = 30;  // For each value.
  for (std::size_t last = N - 1; last > 0; --last)
    for (unsigned step = 0;; ++step) {
      const Real rounding = (abs(d[last - 1]) + abs(d[last]) + Real(0.125)) * (epsilon<Real> / 2);
      const auto active = good & (rounding < abs(e[last - 1]));
      if (step == most_steps) good = good & ~active;
      if (step == most_steps || !Real::any(active)) break;
      steps = Real::select(active, steps + 1, steps);
      lockstep_sweep<WithBasis>(d, e, last, active, basis);
    }
  return good;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
