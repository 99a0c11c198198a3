// The shifted QR iteration on a real symmetric tridiagonal matrix.
#pragma once

#include <permeig/hermitian/solver.hpp>
#include <permeig/kernel/rotation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Diagonalises the matrix with diagonal d and off-diagonal e, scaled to entries of about 1, and applies each
/// rotation to the rows of a basis. e is kept as its square and its sign, so eigenvalues need no roots in
/// the inner loop, and they have the same bits with and without the basis.
template <class Number, std::size_t N, bool WithBasis>
class implicit_qr {
  using Real = real_t<Number>;

  // Any e² up to `dropped` is a split, and a sweep finds no e² below that and keeps w² between `low` and
  // `high`. Then a p² that underflows is negligible beside e² w², and s² / w² is normal unless s is
  // negligible, so nothing is lost even where subnormals are flushed to zero. w starts at `start`, well
  // inside that range, so that it seldom has to be rescaled.
  static constexpr Real dropped = drop_below<Real>;
  static constexpr Real low = smallest_normal<Real> / dropped / epsilon<Real>;
  static constexpr Real high = two_to<Real, range<Real>::root>;
  static constexpr Real start = 1024;

  Real* d_;
  Real* e2_;
  Real sign_[N];
  block<Number, N>* basis_;

 public:
  /// `e` has room for N numbers. Their squares move up one place, so that a sweep may write before the first.
  constexpr implicit_qr(Real* d, Real* e, block<Number, N>* basis) : d_(d), e2_(e + 1), basis_(basis) {
    for (std::size_t i = N - 1; i-- > 0;) {
      sign_[i] = copysign(Real(1), e[i]);
      e2_[i] = e[i] * e[i];
    }
  }

  /// In a graded matrix, each step ends at the nearest split, since the shift of one block could swamp the
  /// small eigenvalues of the next. In any other, a later split costs less to sweep over than to look for.
  constexpr outcome run(unsigned cap, bool graded) {
    unsigned steps = 0;
    for (std::size_t last = N - 1, first = N; last > 0; --last)
      for (; !splits_after(last - 1); ++steps) {
        if (steps == cap) return {steps, status::not_converged};
        if (graded || first >= last) first = start_of_block(last);
        if (first + 1 == last) {
          solve_pair(first);
        } else {
          sweep(first, last, wilkinson_shift(last), graded);
        }
      }
    return {steps, status::ok};
  }

 private:
  /// The test is relative to the neighbours, so that a graded matrix keeps its small eigenvalues.
  [[nodiscard]] constexpr bool splits_after(std::size_t i) const {
    return e2_[i] <= abs2(epsilon<Real>) * abs(d_[i] * d_[i + 1]) + dropped;
  }

  [[nodiscard]] constexpr std::size_t start_of_block(std::size_t last) const {
    std::size_t first = last - 1;
    while (first > 0 && !splits_after(first - 1)) --first;
    return first;
  }

  /// The eigenvalue of the trailing 2 × 2 block that is nearer to its last entry.
  [[nodiscard]] constexpr Real wilkinson_shift(std::size_t last) const {
    return d_[last - 1] - far_root((d_[last - 1] - d_[last]) * half<Real>, e2_[last - 1]);
  }

  constexpr void solve_pair(std::size_t i) {
    const auto g = diagonalizing_rotation<Real, 0>((d_[i] - d_[i + 1]) * half<Real>, sign_[i] * sqrt(e2_[i]));
    d_[i] += g.shift;
    d_[i + 1] -= g.shift;
    *(e2_ + i - 1) = e2_[i] = 0;
    if constexpr (WithBasis) rows<Number, N>::rotate(basis_->at[i], basis_->at[i + 1], g.c, g.s);
  }

  /// One QR step on the block [first, last]. Unless `graded`, it keeps each e² above zero, for a later step
  /// to sweep over.
  ///
  /// With aᵢ = dᵢ − shift, the leading minors obey pᵢ₊₁ = aᵢ₊₁ pᵢ − eᵢ² pᵢ₋₁, and with wᵢ² = pᵢ² + eᵢ² wᵢ₋₁²
  /// rotation i has c = pᵢ / wᵢ and s = eᵢ wᵢ₋₁ / wᵢ. Neither recurrence divides or takes a root, so the
  /// slow operations of successive rotations overlap. Rotation i moves uᵢ = s² (aᵢ₊₁ + aᵢ − uᵢ₋₁) from
  /// dᵢ₊₁ to dᵢ, and the new eᵢ₋₁ is sᵢ₋₁ wᵢ / wᵢ₋₁.
  constexpr void sweep(std::size_t first, std::size_t last, Real shift, bool graded) {
    const Real least = graded ? 0 : dropped;
    Real* const d = d_;
    Real* const e2 = e2_;
    Real p = start * d[first] - start * shift;
    Real previous_p = start;
    Real w2 = start * start;
    Real moved = 0;
    Real inverse = 1 / w2;
    Real s2 = 0;
    // In vector registers the basis takes the rotations afterwards. Done at once, that work would wait for
    // each root and division, and fill the processor's queue.
    constexpr bool chained = WithBasis && vectorised<Number, N>;
    [[maybe_unused]] Real cosines[chained ? N : 1], sines[chained ? N : 1];
    [[maybe_unused]] Number carried[WithBasis && !chained ? N : 1];
    if constexpr (WithBasis && !chained) rows<Number, N>::copy(carried, basis_->at[first]);
    for (std::size_t i = first; i < last; ++i) {
      const Real lower = e2[i] * w2;
      const Real next_a = d[i + 1] - shift;
      const Real next_p = next_a * p - e2[i] * previous_p;
      w2 = p * p + lower;
      *(e2 + i - 1) = s2 * (w2 * inverse) + least;  // Above the block, s is 0 and this is a split.
      inverse = 1 / w2;
      s2 = lower * inverse;
      const Real u = s2 * (next_a + (d[i] - shift) - moved);
      d[i] += u - moved;
      moved = u;
      if constexpr (WithBasis) {
        const auto [inverse_w, s] = square_roots(inverse, s2);
        if constexpr (chained) {
          cosines[i] = p * inverse_w;
          sines[i] = sign_[i] * s;
        } else {
          rows<Number, N>::rotate_onward(basis_->at[i], carried, basis_->at[i + 1], p * inverse_w,
                                         sign_[i] * s);
        }
      }
      previous_p = p;
      p = next_p;
      // If the two places nearly change over, a light one would be lost in aᵢ₊₁ − uᵢ. That is also
      // pᵢ pᵢ₊₁ / wᵢ², which cancels nothing.
      if (graded && outside(s2, Real(0), half<Real>)) [[unlikely]] {
        d[i + 1] = previous_p * inverse * p + shift;
        moved = 0;
      }
      // Only the ratios of p and w matter, so w can start afresh.
      if (outside(w2, low, high)) [[unlikely]] {
        const Real factor = start * sqrt(inverse);
        p *= factor;
        previous_p *= factor;
        w2 = start * start;
        inverse = 1 / w2;
      }
    }
    d[last] -= moved;
    e2[last - 1] = s2 * (p * p * inverse);
    sign_[last - 1] *= copysign(Real(1), p);
    if constexpr (chained) rows<Number, N>::rotate_chain(*basis_, first, last, cosines, sines);
    if constexpr (WithBasis && !chained) rows<Number, N>::copy(basis_->at[last], carried);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
