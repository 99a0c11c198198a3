// One eigenvector of a Hermitian 3 × 3 matrix from a closed form, without a branch.
//
// The roots of the characteristic cubic lose half their digits when two are close, but the root farthest
// from the others never does. So that one's eigenvector is as good as any iteration would give.
#pragma once

#include <permeig/number/complex.hpp>
#include <permeig/number/cubic_root.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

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

    // With p² = tr(B²)/6, the eigenvalues of B/p solve x³ − 3x = det B / p³. The floor covers B = 0.
    const Real squares =
        (d0 * d0 + d1 * d1 + d2 * d2) * half<Real> + (abs2(xy) + abs2(xz) + abs2(yz)) * (L(1) / 3);
    const Real p2 = max(squares, Real(smallest_normal<Real> / epsilon<Real>));
    const Real over_p2 = L(1) / p2, unit = sqrt(p2) * over_p2;

    // det B / p², which does not wait for the square root, and forms no cube that could underflow.
    const Real determinant = bx * over_p2 * (by * bz - abs2(yz)) +
                             real_dot(xy * over_p2, xz * conj(yz) - xy * bz) +
                             real_dot(xz * over_p2, xy * yz - xz * by);
    const Real root = copysign(largest_cubic_root(abs(determinant) * (half<Real> * unit)), determinant);
    const hermitian_3x3 b{bx * unit, by * unit, bz * unit, xy * unit, xz * unit, yz * unit};

    // The adjugate of B/p − root · I is a positive multiple of v vᴴ.
    const Real cx = b.xx - root, cy = b.yy - root, cz = b.zz - root;
    const hermitian_3x3 m{cy * cz - abs2(b.yz),    cx * cz - abs2(b.xz),
                          cx * cy - abs2(b.xy),    b.xz * conj(b.yz) - b.xy * cz,
                          b.xy * b.yz - b.xz * cy, conj(b.xy) * b.xz - b.yz * cx};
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
