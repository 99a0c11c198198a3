// Newton's method for a whole eigendecomposition, after Ogita and Aishima. It is all matrix products.
#pragma once

#include <permeig/kernel/rows/rows.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Squared Frobenius norms that tell how far a refinement has come.
template <class Real>
struct refinement {
  Real skew = 0;        ///< Of VᴴV − I, before the step.
  Real correction = 0;  ///< Of E. The step leaves errors of this order.
  Real unresolved = 0;  ///< Of the couplings that the step leaves alone.
};

/// Sets `values` to the Rayleigh quotients of V's columns, and V ← V (I + E).
///
/// With S = VᴴA V and G = VᴴV, making the new G the identity and the new S diagonal to first order takes
/// E + Eᴴ = I − G and eᵢⱼ = (sᵢⱼ − λⱼ gᵢⱼ) / (λⱼ − λᵢ). Where that numerator is rounding noise, whose square
/// is `noise2`, or too large for its gap, the pair is only made orthogonal.
/// The entries of A and V must be at most about 1.
template <class Number, std::size_t N, class Spare>
constexpr refinement<real_t<Number>> refine(const block<Number, N>& a, block<Number, N>& v, Spare& e,
                                            real_t<Number>* values, real_t<Number> noise2) {
  using Real = real_t<Number>;
  using ops = rows<Number, N>;
  refinement<Real> progress;
  for (std::size_t i = N; i-- > 0;) {
    Number* const adjoint = e.at[i];  // That row is not written until s and g are known.
    for (std::size_t k = 0; k < N; ++k) adjoint[k] = conj(v.at[k][i]);
    const row<Number, N> s = ops::combine_from(i, ops::combine(adjoint, a), v);
    const row<Number, N> g = ops::combine_from(i, adjoint, v);

    const Real excess = real(g.at[i]) - 1;
    values[i] = real(s.at[i]) / max(real(g.at[i]), half<Real>);
    e.at[i][i] = from_real<Number>(-half<Real> * excess);
    progress.skew += excess * excess;
    for (std::size_t j = i + 1; j < N; ++j) {
      const Real gap = values[j] - values[i];
      const Number coupling = s.at[j] - g.at[j] * ((values[i] + values[j]) * half<Real>);
      const Real coupling2 = abs2(coupling);
      Number turn{};
      if (noise2 < coupling2 && 16 * coupling2 < gap * gap) {
        turn = coupling / gap;
      } else {
        progress.unresolved += 2 * coupling2;
      }
      e.at[i][j] = turn - g.at[j] * half<Real>;
      e.at[j][i] = -conj(turn + g.at[j] * half<Real>);
      progress.skew += 2 * abs2(g.at[j]);
      progress.correction += 2 * abs2(turn);
    }
  }
  progress.correction += progress.skew;

  for (std::size_t k = 0; k < N; ++k) ops::add_multiple(v[k], from_real<Number>(1), ops::combine(v[k], e));
  return progress;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
