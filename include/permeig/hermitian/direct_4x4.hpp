// Real N = 4 without iteration. It has no branch, so it also runs in SIMD lanes.
//
// Read as quaternions, unit vectors q are rotations R(q), and qᵀA q = tr(A)/4 + tr(MᵀR(q)) for a 3 × 3 matrix
// M (Davenport). Let M v = σ u and Mᵀu = σ v. Then A does not couple the rotations that take v to u with
// those that take v to −u. If h is the half turn that takes v to u, and (v, a, b) is a right-handed frame,
// they are the planes of h and h v, and of h a and h b. One plane rotation in each finishes the problem.
#pragma once

#include <permeig/hermitian/solver.hpp>
#include <permeig/kernel/rotation.hpp>
#include <permeig/kernel/singular_pair.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// 2 M
template <class Real>
constexpr columns_3x3<Real> attitude_profile(const block<Real, 4>& a) {
  const auto& k = a.at;
  const Real first = (k[0][0] - k[1][1]) * half<Real>, second = (k[2][2] - k[3][3]) * half<Real>;
  return {{((k[0][0] - k[2][2]) + (k[1][1] - k[3][3])) * half<Real>, k[1][2] + k[0][3], k[1][3] - k[0][2]},
          {k[1][2] - k[0][3], first + second, k[2][3] + k[0][1]},
          {k[1][3] + k[0][2], k[2][3] - k[0][1], first - second}};
}

template <class Real, bool WithVectors>
  requires(!is_complex<Real>)
PERMEIG_INLINE constexpr void solve_directly(workspace<Real, 4, WithVectors>& work) {
  triple<Real> frame[3], image[3];
  const triple<Real> along = find_singular_pair(attitude_profile(work.a), frame, image);
  const triple<Real> v = frame[0];
  const Real zero = 0, one = 1;

  // The nudge towards v covers M = 0, and keeps the squares in h normal.
  constexpr lane_t<Real> nudge = two_to<Real, range<Real>::least_length + 2>;
  const Real length = copysign(sqrt(inner(along, along)) + nudge, inner(along, v));
  const triple<Real> h =
      unit(triple<Real>{along.x + length * v.x, along.y + length * v.y, along.z + length * v.z});

  // The basis is h, h v, h a, h b. With n(i, j) = (R(h) frameᵢ) · M frameⱼ, the blocks are, but for multiples
  // of I, [p, q; q, −p] with (p, q) = (n₁₁ + n₂₂, n₂₁ − n₁₂) and (n₁₁ − n₂₂, n₁₂ + n₂₁).
  auto& basis = work.basis.at;
  basis[0][0] = zero;
  basis[0][1] = h.x;
  basis[0][2] = h.y;
  basis[0][3] = h.z;
  for (std::size_t k = 0; k < 3; ++k) {
    const Real share = inner(h, frame[k]);
    const triple<Real> across = cross(h, frame[k]);
    basis[k + 1][0] = -share;
    basis[k + 1][1] = across.x;
    basis[k + 1][2] = across.y;
    basis[k + 1][3] = across.z;
    const Real twice = share + share;
    frame[k] = {twice * h.x - frame[k].x, twice * h.y - frame[k].y, twice * h.z - frame[k].z};
  }
  const Real n11 = inner(frame[1], image[1]), n12 = inner(frame[1], image[2]);
  const Real n21 = inner(frame[2], image[1]), n22 = inner(frame[2], image[2]);
  Real parity = one;
  for (std::size_t k = 0; k < 4; k += 2, parity = -parity) {
    const auto g = diagonalizing_rotation<Real, 0>(n11 + parity * n22, n21 - parity * n12);
    rows<Real, 4>::rotate(basis[k], basis[k + 1], g.c, g.s);
  }

  // Rayleigh quotients have the square of their vectors' errors, so small eigenvalues keep most digits.
  for (std::size_t k = 0; k < 4; ++k) {
    const row<Real, 4> product = rows<Real, 4>::combine(basis[k], work.a);
    work.values[k] = (basis[k][0] * product.at[0] + basis[k][1] * product.at[1]) +
                     (basis[k][2] * product.at[2] + basis[k][3] * product.at[3]);
  }
}

/// Below 2⁻⁷, some row is so much smaller than the largest entry that the direct kernel, whose errors are
/// relative to ‖A‖, would lose digits of its eigenvalue. It is the least over j of |a(j, j)| plus the
/// products of the row's squares in pairs. One large entry is not enough, since other rows may share it: in
/// a bordered matrix all do.
template <class Real>
constexpr Real lightest_row(const block<Real, 4>& a) {
  Real least = 1;
  for (std::size_t j = 0; j < 4; ++j) {
    Real weight = abs(a.at[j][j]), earlier = 0;
    for (std::size_t k = 0; k < 4; ++k) {
      weight = weight + earlier * abs2(a.at[j][k]);
      earlier = earlier + abs2(a.at[j][k]);
    }
    least = min(weight, least);
  }
  return least;
}

template <class Real>
inline constexpr lane_t<Real> graded_below = two_to<Real, -7>;

}  // namespace permeig::detail::inline PERMEIG_BUILD
