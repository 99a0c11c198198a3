// One eigenvector of a Hermitian 3 × 3 matrix from a closed form, without a branch.
//
// The roots of the characteristic cubic lose half their digits when two are close, but the root farthest
// from the others never does. So that one's eigenvector is as good as any iteration would give.
#pragma once

#include <permeig/number/complex.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The largest root of x³ − 3x = 2r for r in [0, 1], which is 2 cos(⅓ arccos r).
template <class Real>
constexpr Real largest_cubic_root(const Real& r) {
  using L = lane_t<Real>;
  // The Chebyshev interpolant of degree 8, good to 4e-9, or 28 bits. Newton's method doubles that.
  // The suffixes keep -fsingle-precision-constant from taking some away.
  const Real r2 = r * r;
  const Real r4 = r2 * r2;
  const Real low =
      (L(1.7320508112L) + L(0.33333274229L) * r) + (L(-0.09620888291L) + L(0.04920859358L) * r) * r2;
  const Real high =
      (L(-0.03021455032L) + L(0.01876666114L) * r) + (L(-0.00985938235L) + L(0.00352971375L) * r) * r2;
  Real x = low + (high + L(-0.0006057084L) * r4) * r4;
  for (int bits = 28; bits + 1 < limits<Real>::digits; bits *= 2) {
    const Real x2 = x * x;
    x = x - (x * (x2 - L(3)) - (r + r)) / (L(3) * x2 - L(3));
  }
  return x;
}

template <class Number>
struct triple {
  Number x, y, z;

  /// uᴴv
  friend constexpr Number inner(const triple& u, const triple& v) {
    return conj(u.x) * v.x + conj(u.y) * v.y + conj(u.z) * v.z;
  }

  friend constexpr triple cross(const triple& u, const triple& v) {
    return {u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
  }

  friend constexpr real_t<Number> real_inner(const triple& u, const triple& v) {
    return real_dot(u.x, v.x) + real_dot(u.y, v.y) + real_dot(u.z, v.z);
  }
};

/// The eigenvector of the isolated eigenvalue, times a number from 3 to 18 or so.
template <class Number>
struct isolated_vector {
  triple<Number> v;
  real_t<Number> side;  ///< Positive if the eigenvalue is the largest, and negative if it is the smallest.
  /// Of v vᴴ, at the same scale. v is the column with the largest of these, which is its own entry there.
  triple<real_t<Number>> diagonal;
};

/// A Hermitian 3 × 3 matrix, by its upper triangle.
template <class Number>
struct hermitian_3x3 {
  using Real = real_t<Number>;
  Real xx, yy, zz;
  Number xy, xz, yz;

  constexpr triple<Number> operator*(const triple<Number>& v) const {
    return {xx * v.x + xy * v.y + xz * v.z, conj(xy) * v.x + yy * v.y + yz * v.z,
            conj(xz) * v.x + conj(yz) * v.y + zz * v.z};
  }

  [[nodiscard]] PERMEIG_INLINE constexpr isolated_vector<Number> isolate() const {
    using L = lane_t<Real>;
    // B = A − mean · I. Built from differences, it is traceless even when A is nearly a multiple of I.
    const Real d0 = (xx - yy) * (L(1) / 3), d1 = (yy - zz) * (L(1) / 3), d2 = (zz - xx) * (L(1) / 3);
    const Real bx = d0 - d2, by = d1 - d0, bz = d2 - d1;

    // With p² = tr(B²)/6, the eigenvalues of B/p solve x³ − 3x = det(B/p). The floor covers B = 0.
    const Real p2 =
        (d0 * d0 + d1 * d1 + d2 * d2) * half<Real> + (abs2(xy) + abs2(xz) + abs2(yz)) * (L(1) / 3);
    const Real unit = L(1) / sqrt(max(p2, Real(smallest_normal<Real> / epsilon<Real>)));
    const hermitian_3x3 b{bx * unit, by * unit, bz * unit, xy * unit, xz * unit, yz * unit};
    const Number cycle = b.xy * b.yz;
    const Real determinant = (b.xx * (b.yy * b.zz - abs2(b.yz)) - b.yy * abs2(b.xz)) +
                             (L(2) * real_dot(b.xz, cycle) - b.zz * abs2(b.xy));
    const Real root = copysign(largest_cubic_root(abs(determinant) * half<Real>), determinant);

    // The adjugate of B/p − root · I is a positive multiple of v vᴴ.
    const Real cx = b.xx - root, cy = b.yy - root, cz = b.zz - root;
    const hermitian_3x3 m{cy * cz - abs2(b.yz),          cx * cz - abs2(b.xz), cx * cy - abs2(b.xy),
                          b.xz * conj(b.yz) - b.xy * cz, cycle - b.xz * cy,    conj(b.xy) * b.xz - b.yz * cx};
    const Real front = max(m.xx, m.yy);
    const auto by_pivot = [&](const Number& x, const Number& y, const Number& z) {
      return if_less(front, m.zz, z, if_less(m.xx, m.yy, y, x));
    };
    return {
        {by_pivot(from_real<Number>(m.xx), m.xy, m.xz), by_pivot(conj(m.xy), from_real<Number>(m.yy), m.yz),
         by_pivot(conj(m.xz), conj(m.yz), from_real<Number>(m.zz))},
        root,
        {m.xx, m.yy, m.zz}};
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
