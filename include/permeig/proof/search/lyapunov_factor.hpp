// The Cholesky factor W of a Lyapunov equation's solution, found without that solution (Hammarling). W has
// the square root of its condition number, so it serves for twice as many digits.
#pragma once

#include <permeig/control/timing.hpp>
#include <permeig/general/schur_form.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// How far inside the left half-plane or the unit circle an eigenvalue is, to first order.
template <timing Time, class Real>
constexpr Real depth(const complex<Real>& value) {
  return Time == timing::continuous ? -value.re : (1 - abs2(value)) / 2;
}

/// Sets the upper triangular W for which P = WᴴW has TᴴP + P T = −CᴴC, or TᴴP T − P = −CᴴC. T is upper
/// triangular, with depths of at least ε. C must not be huge, and is destroyed.
///
/// Let C's first column be α w(0, 0) q, with α² = 2 · depth and a unit q. The first row of the equation gives
/// that of W from s = qᴴC. The rest is a like equation, in which only s has changed.
///
/// False if W is singular, or too large to be of use.
template <timing Time, class Real, std::size_t N, std::size_t M>
constexpr bool factor_lyapunov(const block<complex<Real>, N>& t, block<complex<Real>, M, N>& c,
                               block<complex<Real>, N>& w) {
  using Number = complex<Real>;
  using ops = rows<Number, N>;
  constexpr Real ceiling = 1 / (epsilon<Real> * root_epsilon<Real>);
  w = {};
  for (std::size_t k = 0; k < N; ++k) {
    Real length2 = 0;
    for (const auto& each : c.at) length2 += abs2(each[k]);
    const Real length = sqrt(length2), alpha = sqrt(2 * depth<Time>(t.at[k][k]));
    if (length2 < smallest_normal<Real> || length > ceiling * alpha) return false;
    Number q_adjoint[M];
    for (std::size_t i = 0; i < M; ++i) q_adjoint[i] = conj(c.at[i][k]) / length;
    const row<Number, N> s = ops::combine_from(k + 1, q_adjoint, c, 0, M);

    const Number value = conj(t.at[k][k]);
    row<Number, N> image{}, change{};  // Of this row of W under T, so far; and in s.
    w.at[k][k] = {length / alpha, 0};
    ops::add_multiple(image.at, w.at[k][k], t.at[k], k);
    for (std::size_t j = k + 1; j < N; ++j) {
      Number& entry = w.at[k][j];
      if constexpr (Time == timing::continuous) {
        entry = -(image.at[j] + alpha * s.at[j]) * reciprocal(value + t.at[j][j]);
      } else {
        entry = (value * image.at[j] + alpha * s.at[j]) * reciprocal(Real(1) - value * t.at[j][j]);
      }
      if (max(largest_part(entry), largest_part(image.at[j])) > ceiling) return false;
      ops::add_multiple(image.at, entry, t.at[j], j);
      change.at[j] = Time == timing::continuous ? entry * -alpha
                                                : alpha * image.at[j] - (t.at[k][k] + Real(1)) * s.at[j];
    }
    for (std::size_t i = 0; i < M; ++i) ops::add_multiple(c.at[i], conj(q_adjoint[i]), change.at, k + 1);
  }
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
