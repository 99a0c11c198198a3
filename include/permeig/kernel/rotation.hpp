// Plane rotations, and the one that diagonalises a Hermitian 2 × 2 matrix.
#pragma once

#include <permeig/kernel/rows/rows.hpp>
#include <permeig/number/pin.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// G = [c, s; −conj(s), conj(c)]. The cosine is real unless G also has to take a phase.
template <class Number, class Cosine = real_t<Number>>
struct rotation {
  Cosine c;
  Number s;

  /// (x, y) ← G (x, y)
  constexpr void apply(Number& x, Number& y) const {
    const Number p = x, q = y;
    x = c * p + s * q;
    y = c * q - conj(s) * p;
  }

  /// Apart, because constant evaluation would charge Jacobi's inner loop for a conj(c).
  constexpr void apply(Number& x, Number& y) const
    requires is_complex<Cosine>
  {
    const Number p = x, q = y;
    x = c * p + s * q;
    y = conj(c) * q - conj(s) * p;
  }

  template <std::size_t N>
  constexpr void apply_to_rows(Number* x, Number* y) const {
    if constexpr (is_complex<Number>) {
      for (std::size_t j = 0; j < N; ++j) apply(x[j], y[j]);
    } else {
      rows<Number, N>::rotate(x, y, c, s);
    }
  }
};

/// (x, y) over its length, or (1, 0) if that is negligible beside 1.
template <class Number>
constexpr rotation<Number, Number> direction_of(Number x, Number y, real_t<Number>& length) {
  using Real = real_t<Number>;
  pin(x, y);
  const Real length2 = abs2(x) + abs2(y), floor = drop_below<Real>;
  length = sqrt(length2);
  const Real divisor = if_less(length2, floor, Real(1), length);
  return {if_less(length2, floor, from_real<Number>(1), x) / divisor, y / divisor};
}

/// G [α, b; conj(b), δ] Gᴴ = diag(α + shift, δ − shift)
template <class Number>
struct jacobi_rotation : rotation<Number> {
  real_t<Number> shift;
};

/// gap ± √(gap² + |b|²), whichever is larger, for gap = (α − δ)/2. With this h, the eigenvalues of
/// [α, b; conj(b), δ] are δ + h and α − h, which is δ − |b|² / h. The second, nearer to δ, is Wilkinson's
/// shift.
template <class Real>
constexpr Real far_root(Real gap, Real b2) {
  return gap + copysign(sqrt(gap * gap + b2), gap);
}

/// The rotation through at most 45°, from gap = (α − δ)/2 and b. They are squared times 2^Lift.
///
/// Its tangent is b / h, with h = gap ± √(gap² + |b|²). |h| is kept so large that a |b|² that underflows,
/// or is flushed to zero, is negligible beside h². That makes G unitary for any input, and exactly I for
/// b = 0, without a branch.
template <class Number, int Lift = range<real_t<Number>>::squarable>
constexpr jacobi_rotation<Number> diagonalizing_rotation(real_t<Number> gap, Number b) {
  using Real = real_t<Number>;
  pin(gap, b);
  const Real lifted_gap = gap * two_to<Real, Lift>;
  const Number lifted_b = b * Real(two_to<Real, Lift>);
  const Real b2 = abs2(lifted_b);
  constexpr int least = range<Real>::least_length;
  const Real h = max(abs(lifted_gap) + sqrt(abs2(lifted_gap) + b2), Real(two_to<Real, least>));
  const Real c = h / sqrt(h * h + b2);
  const Number tangent = lifted_b / copysign(h, gap);
  return {{c, tangent * c}, real_dot(tangent, b)};
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
