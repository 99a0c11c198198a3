// Riccati and Lyapunov equations by doubling the horizon (Anderson), and stability by squaring.
//
// All of it holds a loop as E = A − I. So a pole near 1 keeps the digits of its distance from 1, which is all
// that fast sampling leaves of it.
#pragma once

#include <permeig/control/bounded.hpp>
#include <permeig/factor/qr_step.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A pole that needs more is nearer to the boundary than ε / 2,000.
template <class Real>
inline constexpr int most_doublings = limits<Real>::digits + 16;

/// Whether no entry of I + E is above `limit`.
template <class Real, std::size_t N>
constexpr bool has_died_away(const block<Real, N>& e, Real limit) {
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      if (!(abs(i == j ? 1 + e.at[i][j] : e.at[i][j]) <= limit)) return false;
  return true;
}

/// X = H + AᵀX (I + G X)⁻¹A, for symmetric G and H. Unless it is `coupled`, G counts as zero.
template <class Real, std::size_t N>
struct horizon {
  block<Real, N> e, g, h;
  bool coupled;

  /// Takes the same blocks as the terms of AᵀX + X A − X G X + H = 0, with A in `e`, and sets those of the
  /// discrete equation with the same solutions (Cayley's transform). Returns the step that it took, or zero.
  ///
  /// In units of half that step, let M = I − A, Z = M⁻ᵀH and V = M + G Z. Then E = 2 V⁻¹(A − G Z), the new G
  /// is 2 V⁻¹G M⁻ᵀ, and the new H is 2 Z V⁻¹.
  constexpr Real sample() {
    const Real root = coupled ? sqrt(largest_entry(g) * largest_entry(h)) : 0;
    const Real half_step =
        invert_power_of_two(binade(4 * N * max(largest_entry(e) + root, epsilon<Real>))) * 2;
    for (block<Real, N>* each : {&e, &g, &h})
      for (Real* const row : each->at) rows<Real, N>::scale(row, each == &g && !coupled ? 0 : half_step, 0);

    block<Real, N> inverse, z{};
    if (!invert_complement(e, inverse)) return 0;
    if (coupled) {
      take_adjoint(inverse);
      add_product(z, inverse, h);
      h = {};
      add_multiple(h, -1, g);
      add_product(e, h, z);
      set_product(g, g, inverse);
      if (!invert_complement(e, inverse)) return 0;
      set_product(h, inverse, g);
      g = {};
      add_multiple(g, 2, h);
    } else {
      add_product(z, h, inverse);
      take_adjoint(z);
    }
    for (Real* const row : inverse.at) rows<Real, N>::scale(row, 2, 0);
    set_product(h, z, inverse);
    set_product(e, e, inverse);  // They commute.
    return 2 * half_step;
  }

  /// Sets H to the solution, or returns false if the loop does not die away. Unless it is coupled, it is a
  /// correction, for which three digits will do.
  ///
  /// With W = I + G H, twice the horizon has A W⁻¹A, G + A W⁻¹G Aᵀ and H + AᵀH W⁻¹A. And W⁻¹A = I + F, for
  /// F = W⁻¹(E − G H).
  constexpr bool solve() {
    for (int doublings = 0; doublings < most_doublings<Real> && bounded(e, h); ++doublings) {
      if (has_died_away(e, (coupled ? root_epsilon<Real> : Real(1) / 32) / N)) return true;
      block<Real, N> f, spare, other;
      assign(f, e);
      if (coupled) {
        if (!bounded(assign(other, g))) return false;
        set_product(spare, g, h);
        add_multiple(f, -1, spare);
        add_to_diagonal(spare, 1);
        if (!eliminate<symmetry::none>(spare, f, other)) return false;
        add_product(assign(spare, other), e, other);
      }
      take_adjoint(assign(other, e));
      add_to_diagonal(other, 1);
      if (coupled) add_product(g, spare, other);
      add_product(assign(spare, h), h, f);
      add_product(h, other, spare);
      add_product(e, e, f);
      add_multiple(e, 1, f);
    }
    return false;
  }

  /// Whether the powers of I + E die away, and would to first order if each entry were off by that of G.
  ///
  /// A change D moves tr Aⁿ by n tr(Aⁿ⁻¹D). The slowest poles are all that is left of Aⁿ in the end, so this
  /// weighs their distance from the boundary against the entries that they depend on, in any units.
  constexpr bool settles() {
    block<Real, N> before;  // Aⁿ⁻¹
    set_identity(before);
    take_adjoint(g);
    Real allowed = half<Real>;
    for (int doublings = 0; doublings < most_doublings<Real> && bounded(e, before);
         ++doublings, allowed /= 2) {
      Real by_column[N] = {}, moved = 0;
      for (std::size_t i = 0; i < N; ++i)
        for (std::size_t j = 0; j < N; ++j) by_column[j] += abs(before.at[i][j]) * g.at[i][j];
      for (const Real each : by_column) moved += each;
      if (!(moved < allowed)) return false;
      if (has_died_away(e, half<Real> / N)) return true;
      add_product(before, before, assign(h, e));
      add_product(e, e, h);
      add_multiple(e, 1, h);
    }
    return false;
  }

 private:
  /// out ← (I − A)⁻¹
  static constexpr bool invert_complement(const block<Real, N>& a, block<Real, N>& out) {
    set_identity(out);
    block<Real, N> w = out;
    add_multiple(w, -1, a);
    return eliminate<symmetry::none>(w, out);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
