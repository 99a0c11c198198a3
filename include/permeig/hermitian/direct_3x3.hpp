// N = 3 without iteration. It has no branch, so it also runs in SIMD lanes.
//
// The roots of the characteristic cubic lose half their digits when two are close, but the root farthest
// from the others never does. We take only that one's eigenvector from a closed form, and rotate the
// 2 × 2 problem that remains at right angles to it. All three eigenvalues then come from A itself.
#pragma once

#include <permeig/hermitian/solver.hpp>
#include <permeig/kernel/rotation.hpp>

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

  friend constexpr real_t<Number> real_inner(const triple& u, const triple& v) {
    return real_dot(u.x, v.x) + real_dot(u.y, v.y) + real_dot(u.z, v.z);
  }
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

  /// The adjugate of A − λI, times a positive number, for the eigenvalue λ farthest from the others.
  /// It is v vᴴ times a number from 9 to 18 or so, where v is the unit eigenvector.
  [[nodiscard]] constexpr hermitian_3x3 isolated_projector() const {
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

    const Real cx = b.xx - root, cy = b.yy - root, cz = b.zz - root;
    return {cy * cz - abs2(b.yz),          cx * cz - abs2(b.xz), cx * cy - abs2(b.xy),
            b.xz * conj(b.yz) - b.xy * cz, cycle - b.xz * cy,    conj(b.xy) * b.xz - b.yz * cx};
  }
};

template <class Number, bool WithVectors>
constexpr void solve_directly(workspace<Number, 3, WithVectors>& work) {
  using Real = real_t<Number>;
  const hermitian_3x3<Number> a{real(work.a[0][0]), real(work.a[1][1]), real(work.a[2][2]),
                                work.a[0][1],       work.a[0][2],       work.a[1][2]};

  // Column k of the projector, for its largest diagonal entry, is a safe multiple of v with v[k] > 0.
  const hermitian_3x3<Number> m = a.isolated_projector();
  const Real zero = 0, one = 1, front = max(m.xx, m.yy), pivot = max(front, m.zz);
  const auto by_pivot = [&](const auto& x, const auto& y, const auto& z) {
    return if_less(front, m.zz, z, if_less(m.xx, m.yy, y, x));
  };
  const triple<Number> column{by_pivot(from_real<Number>(m.xx), m.xy, m.xz),
                              by_pivot(conj(m.xy), from_real<Number>(m.yy), m.yz),
                              by_pivot(conj(m.xz), conj(m.yz), from_real<Number>(m.zz))};
  const Real length = sqrt(real_inner(column, column));

  // The reflection I − τ h hᴴ with h = column + length · eₖ takes eₖ to −v, and the other two unit vectors
  // to a basis u, w of the remaining plane. They stay near the axes if v does, which suits graded input.
  const Real is_z = if_less(front, m.zz, one, zero);
  const Real is_x = if_less(m.xx, pivot, zero, one);
  const Real is_y = one - is_x - is_z;
  const triple<Number> h{column.x + length * is_x, column.y + length * is_y, column.z + length * is_z};
  const Real tau = one / (length * (length + pivot));
  const Number hu = conj(if_less(m.xx, pivot, column.x, column.y)) * tau;
  const Number hw = conj(if_less(front, m.zz, column.y, column.z)) * tau;
  const triple<Number> u{(one - is_x) - h.x * hu, is_x - h.y * hu, -(h.z * hu)};
  const triple<Number> w{-(h.x * hw), is_z - h.y * hw, (one - is_z) - h.z * hw};
  const triple<Number> v{column.x / length, column.y / length, column.z / length};

  const triple<Number> aw = a * w;
  const Real uu = real_inner(u, a * u), ww = real_inner(w, aw);
  const auto g = diagonalizing_rotation((uu - ww) * half<Real>, inner(u, aw));
  work.values[0] = uu + g.shift;
  work.values[1] = ww - g.shift;
  work.values[2] = real_inner(v, a * v);
  if constexpr (WithVectors) {
    work.basis = {{{conj(u.x), conj(u.y), conj(u.z)},
                   {conj(w.x), conj(w.y), conj(w.z)},
                   {conj(v.x), conj(v.y), conj(v.z)}}};
    g.template apply_to_rows<3>(work.basis[0], work.basis[1]);
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
