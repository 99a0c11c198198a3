// 2 × 2 and real 3 × 3 without iteration. There is no branch, so it also runs in SIMD lanes. For real input,
// `left` and `right` are rotations.
#pragma once

#include <permeig/kernel/rotation.hpp>
#include <permeig/kernel/singular_pair.hpp>
#include <permeig/singular/solver.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// left · [a, b; c, d] · rightᴴ = diag(greater, lesser)
///
/// AᴴA gives only the right vector v of the larger value. That value is large enough for u ∝ A v to be right
/// to ε, and the second pair is at right angles to the first.
template <class Number>
struct singular_2x2 {
  using Real = real_t<Number>;

  rotation<Number, Number> left, right;
  Real greater;
  Number lesser;

  /// For entries of about 1.
  constexpr singular_2x2(Number a, Number b, Number c, Number d) {
    // The eigenvector of [gap, g; conj(g), −gap] for +r is (r + gap, conj(g)), or (g, r − gap).
    const Real zero = 0, gap = ((abs2(a) + abs2(c)) - (abs2(b) + abs2(d))) * half<Real>;
    const Number g = conj(a) * b + conj(c) * d;
    const auto h = from_real<Number>(abs(gap) + sqrt(gap * gap + abs2(g)));
    right = direction_of(if_less(gap, zero, conj(g), h), if_less(gap, zero, h, g), greater);

    const rotation<Number, Number> columns{conj(right.c), conj(right.s)};
    columns.apply(a, b);
    columns.apply(c, d);
    left = direction_of(conj(a), conj(c), greater);
    lesser = conj(left.c) * d - conj(left.s) * b;
  }

  /// For entries of any size.
  static constexpr singular_2x2 scaled(Real a, Real b, Real c, Real d) {
    pin(a, b, c, d);
    const auto [inward, outward] = scaling_for(max(max(abs(a), abs(b)), max(abs(c), abs(d))));
    singular_2x2 s(a * inward, b * inward, c * inward, d * inward);
    s.greater = s.greater * outward;
    s.lesser = s.lesser * outward;
    return s;
  }
};

/// Returns |x|, and sets `phase` to a unit number with phase · x = |x|. A real x keeps its sign instead.
template <class Number>
constexpr real_t<Number> without_phase(const Number& x, Number& phase) {
  if constexpr (is_complex<Number>) {
    const auto scale = scaling_for(largest_part(x));
    real_t<Number> length = 0;
    phase = direction_of(conj(x) * scale.inward, from_real<Number>(0), length).c;
    return length * scale.outward;
  } else {
    phase = 1;
    return x;
  }
}

template <class Number, bool WithVectors>
constexpr void solve_directly(singular_workspace<Number, 1, WithVectors>& work) {
  work.values[0] = without_phase(work.a[0][0], work.left[0][0]);
  work.right[0][0] = from_real<Number>(1);
}

template <class Number, bool WithVectors>
constexpr void solve_directly(singular_workspace<Number, 2, WithVectors>& work) {
  const singular_2x2<Number> s(work.a[0][0], work.a[0][1], work.a[1][0], work.a[1][1]);
  Number phase{};
  work.values[0] = s.greater;
  work.values[1] = without_phase(s.lesser, phase);
  work.left = {{{s.left.c, s.left.s}, {-conj(s.left.s) * phase, conj(s.left.c) * phase}}};
  work.right = {{{s.right.c, s.right.s}, {-conj(s.right.s), conj(s.right.c)}}};
}

/// In frames that begin with one pair of singular vectors, a 2 × 2 problem remains.
template <class Real, bool WithVectors>
  requires(!is_complex<Real>)
constexpr void solve_directly(singular_workspace<Real, 3, WithVectors>& work) {
  const auto& a = work.a.at;
  const columns_3x3<Real> m{
      {a[0][0], a[1][0], a[2][0]}, {a[0][1], a[1][1], a[2][1]}, {a[0][2], a[1][2], a[2][2]}};
  triple<Real> u[3], v[3], image[3];
  const triple<Real> along = find_singular_pair(m, v, image);
  const Real first = if_less(inner(along, along), Real(drop_below<Real>), Real(1), along.x);  // For A = 0.
  complete_frame(triple<Real>{first, along.y, along.z}, u);
  const auto rest = singular_2x2<Real>::scaled(inner(u[1], image[1]), inner(u[1], image[2]),
                                               inner(u[2], image[1]), inner(u[2], image[2]));
  work.values[0] = inner(u[0], image[0]);
  work.values[1] = rest.greater;
  work.values[2] = rest.lesser;
  if constexpr (WithVectors) {
    const auto turned = [](const triple<Real>(&f)[3], const rotation<Real, Real>& g) {
      block<Real, 3> rows{{{f[0].x, f[0].y, f[0].z}, {f[1].x, f[1].y, f[1].z}, {f[2].x, f[2].y, f[2].z}}};
      for (std::size_t j = 0; j < 3; ++j) g.apply(rows.at[1][j], rows.at[2][j]);
      return rows;
    };
    work.left = turned(u, rest.left);
    work.right = turned(v, rest.right);
  }
}

template <class Number, std::size_t N>
inline constexpr bool has_direct_svd = N <= (is_complex<Number> ? 2 : 3);

template <>
struct singular_solver<method::direct> : singular_solver_defaults {
  template <class T, std::size_t R, std::size_t C>
  static constexpr bool check_shape() {
    static_assert(R == C && has_direct_svd<T, R>,
                  "permeig: svd has method::direct for square matrices up to 3 by 3, or 2 by 2 if complex.");
    return true;
  }

  template <class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run(method::direct /*options*/, singular_workspace<Number, N, WithVectors>& work) {
    if constexpr (has_direct_svd<Number, N>) solve_directly(work);
    return {};
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
