// Distinct guesses at the roots of a polynomial. They need not be right, since the proof checks them.
#pragma once

#include <permeig/general/roots.hpp>
#include <permeig/proof/polynomial.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Moves each computed root by a little of its distance from the circle, in a direction of its own. That
/// parts equal roots, and lets a conjugate pair become two real ones.
template <class Real, std::size_t N>
constexpr bool start_guesses(const scaled_polynomial<Real, N>& p, complex<Real> (&z)[N]) {
  std::array<std::complex<Real>, N + 1> coefficients{};
  for (std::size_t k = 0; k <= N; ++k) coefficients[k] = {p.c[k].re, p.c[k].im};
  const auto found = permeig::roots(coefficients);
  if (found.status != status::ok) return false;

  constexpr Real angle = Real(355) / (113 * N);
  constexpr complex<Real> half_turn{1, angle + angle * angle * angle / 3};
  complex<Real> direction{Real(3) / 80, Real(4) / 80};
  for (std::size_t i = 0; i < N; ++i) {
    z[i] = load(found.values[i]);
    z[i] = z[i] + direction * abs(p.radius - abs(z[i]));
    direction = direction * half_turn * half_turn / abs2(half_turn);
  }
  return true;
}

/// Each pass subtracts p(zᵢ) / c₀ Π (zᵢ − zⱼ) from zᵢ (Weierstrass). It ends when those steps are small
/// beside the distances from the circle, which is what the proof needs.
template <class Real, std::size_t N>
constexpr bool guess_roots(const scaled_polynomial<Real, N>& p, complex<Real> (&z)[N]) {
  constexpr int most_passes = 40;
  if (!start_guesses(p, z)) return false;
  bool settled = false;
  for (int pass = 0; pass < most_passes && !settled; ++pass) {
    settled = true;
    for (std::size_t i = 0; i < N; ++i) {
      if (const Real size = abs(z[i]); size > Real(1.5)) z[i] = z[i] * (Real(1.5) / size);
      const auto value = p.at(z[i]);
      if (largest_part(value.centre) <= 4 * value.error)
        continue;  // Nearer to equal roots, rounding would win.
      unbounded<complex<Real>> slope(p.c[0]);
      for (std::size_t j = 0; j < N; ++j)
        if (j != i) slope = slope * unbounded<complex<Real>>(z[i] - z[j]);
      complex<Real> step{};
      if (is_zero(slope) || !store_if_finite(quotient(unbounded<complex<Real>>(value.centre), slope), step))
        return false;
      if (largest_part(step) > half<Real>) step = step * (half<Real> / largest_part(step));
      z[i] = z[i] - step;
      settled = settled && 16 * N * abs(step) < abs(p.radius - abs(z[i]));
    }
  }
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
