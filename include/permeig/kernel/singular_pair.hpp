// One pair of singular vectors of a real 3 × 3 matrix, without a branch.
#pragma once

#include <permeig/kernel/isolated.hpp>
#include <permeig/kernel/rotation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Real>
constexpr triple<Real> unit(triple<Real> v) {
  pin(v.x, v.y, v.z);
  const Real length = sqrt(inner(v, v));
  return {v.x / length, v.y / length, v.z / length};
}

/// A right-handed frame that begins along v: the radial, polar and azimuthal directions. Unlike a reflection,
/// they leave an axis alone wherever v is small, so a graded matrix keeps its small values.
template <class Real>
constexpr void complete_frame(const triple<Real>& v, triple<Real> (&frame)[3]) {
  Real across = 0;
  const auto [c, s] = direction_of(v.x, v.y, across);
  const triple<Real> radial = frame[0] = unit(v);
  frame[1] = {radial.z * c, radial.z * s, -(radial.x * c + radial.y * s)};
  frame[2] = {-s, c, Real(0)};
}

/// A real 3 × 3 matrix M, by its columns.
template <class Real>
struct columns_3x3 {
  triple<Real> x, y, z;

  constexpr triple<Real> operator*(const triple<Real>& v) const {
    return {x.x * v.x + y.x * v.y + z.x * v.z, x.y * v.x + y.y * v.y + z.y * v.z,
            x.z * v.x + y.z * v.y + z.z * v.z};
  }

  /// MᵀM
  [[nodiscard]] constexpr hermitian_3x3<Real> gram() const {
    return {inner(x, x), inner(y, y), inner(z, z), inner(x, y), inner(x, z), inner(y, z)};
  }
};

/// M v = σ u and Mᵀu = σ v, to within ε ‖M‖, for the σ whose square lies farthest from the others.
///
/// MᵀM gives only v. The largest σ is large enough for u ∝ M v. The smallest may be zero, but then the others
/// are large, and u is at right angles to their images.
///
/// Sets `frame` to a right-handed one that begins with v, and `image` to M times each. Returns a multiple of
/// u, which is zero only if M is.
template <class Real>
PERMEIG_INLINE constexpr triple<Real> find_singular_pair(const columns_3x3<Real>& m, triple<Real> (&frame)[3],
                                                         triple<Real> (&image)[3]) {
  const isolated_vector<Real> right = m.gram().isolate();
  complete_frame(right.v, frame);
  for (std::size_t k = 0; k < 3; ++k) image[k] = m * frame[k];
  const Real zero = 0;
  const triple<Real> normal = cross(image[1], image[2]);
  return {if_less(zero, right.side, image[0].x, normal.x), if_less(zero, right.side, image[0].y, normal.y),
          if_less(zero, right.side, image[0].z, normal.z)};
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
