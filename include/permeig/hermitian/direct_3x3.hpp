// N = 3 without iteration. It has no branch, so it also runs in SIMD lanes.
//
// Only the isolated eigenvector comes from a closed form. One rotation solves the 2 × 2 problem that remains
// at right angles to it, and all three eigenvalues come from A itself.
#pragma once

#include <permeig/hermitian/solver.hpp>
#include <permeig/kernel/isolated.hpp>
#include <permeig/kernel/rotation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, bool WithVectors>
constexpr void solve_directly(workspace<Number, 3, WithVectors>& work) {
  using Real = real_t<Number>;
  const hermitian_3x3<Number> a{real(work.a[0][0]), real(work.a[1][1]), real(work.a[2][2]),
                                work.a[0][1],       work.a[0][2],       work.a[1][2]};

  // `column` is a multiple of v with its entry k real, positive and the largest.
  const auto [column, side, m] = a.isolate();
  const Real zero = 0, one = 1, front = max(m.x, m.y), pivot = max(front, m.z);
  const Real length = sqrt(real_inner(column, column));

  // The reflection I − τ h hᴴ with h = column + length · eₖ takes eₖ to −v, and the other two unit vectors
  // to a basis u, w of the remaining plane. They stay near the axes if v does, which suits graded input.
  const Real is_z = if_less(front, m.z, one, zero);
  const Real is_x = if_less(m.x, pivot, zero, one);
  const Real is_y = one - is_x - is_z;
  const triple<Number> h{column.x + length * is_x, column.y + length * is_y, column.z + length * is_z};
  const Real tau = one / (length * (length + pivot));
  const Number hu = conj(if_less(m.x, pivot, column.x, column.y)) * tau;
  const Number hw = conj(if_less(front, m.z, column.y, column.z)) * tau;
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
