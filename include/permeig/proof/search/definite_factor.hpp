// A factor R, and weights that should make A − RᴴR dominant. They need not be right, since the proof checks
// that.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/proof/ball.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// R is the Cholesky factor of A less a diagonal that outweighs the radii and the rounding. `factor` starts
/// at zero.
template <class Number, std::size_t N>
constexpr bool find_definite_factor(const ball<Number, N>& a, block<Number, N>& factor,
                                    real_t<Number>* weight) {
  using Real = real_t<Number>;
  Real root[N] = {};
  for (std::size_t j = 0; j < N; ++j) {
    if (!(real(a.centre.at[j][j]) >= abs2(epsilon<Real>))) return false;
    root[j] = sqrt(real(a.centre.at[j][j]));
    for (std::size_t i = 0; i <= j; ++i) {
      const Real most = 4 * root[i] * root[j];
      if (!(a.reach(i, j) <= most && a.reach(j, i) <= most)) return false;
      factor.at[i][j] = a.centre.at[i][j];
    }
  }

  // The radii cost least with weights like the entries of the weakest direction, which the rows of R⁻¹ show.
  block<Number, N> trial = factor, inverse{};
  if (!factor_with_inverse(trial, inverse)) return false;
  for (std::size_t i = 0; i < N; ++i)
    weight[i] = sqrt(rows<Number, N>::real_inner(inverse.at[i], inverse.at[i], i));

  constexpr Real rounding = (is_complex<Number> ? 6 : 3) * ball<Number, N>::gamma;
  for (std::size_t i = 0; i < N; ++i) {
    Real room = 0;
    for (std::size_t j = 0; j < N; ++j)
      room += (a.radius.at[i][j] + rounding * root[i] * root[j]) * weight[j];
    const Real left = real(a.centre.at[i][i]) - raised<6 * N + 16>(room) / weight[i];
    if (!(left > 0)) return false;
    factor.at[i][i] = from_real<Number>(left);
  }
  return factor_with_inverse(factor, inverse);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
