// The general-purpose method: Golub and Kahan's. It is the tridiagonal QR iteration on AᴴA, carried out on a
// bidiagonal factor, so that AᴴA is never formed.
#pragma once

#include <permeig/kernel/reflection.hpp>
#include <permeig/singular/direct.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N, bool WithVectors>
class bidiagonal_qr {
  using Real = real_t<Number>;

  // B is held as high as it can be squared, so that what underflow drops lies far below its small values.
  static constexpr Real raised = two_to<Real, range<Real>::squarable>;
  static constexpr Real dropped = two_to<Real, range<Real>::faint + 2>;

  singular_workspace<Number, N, WithVectors>& work_;
  Real* d_ = work_.values;
  Real e_[N] = {};  ///< e_[i] lies beside d_[i − 1] and above d_[i].

 public:
  /// Reduces A to real upper bidiagonal B, by reflections from each side in turn.
  constexpr explicit bidiagonal_qr(singular_workspace<Number, N, WithVectors>& work) : work_(work) {
    block<Number, N>& a = work.a;
    if constexpr (WithVectors) {
      set_identity(work.left);
      set_identity(work.right);
    }
    for (std::size_t k = 0; k < N; ++k) {
      if (k > 0) {
        const reflector<Number, N> g(a.at[k - 1], k, N);
        g.apply_adjoint_from_right(a, k, N);
        if constexpr (WithVectors) g.apply(work.right);
        e_[k] = g.beta * raised;
      }
      const reflector<Number, N> h = eliminate_column(a, k);
      if constexpr (WithVectors) h.apply(work.left);
      d_[k] = h.beta * raised;
    }
  }

  /// Sets 2 N − 1 numbers to d[0], e[1], d[1], and so on.
  constexpr void interleave(Real* entries) const {
    for (std::size_t i = 0; i + 1 < 2 * N; ++i)
      entries[i] = (i % 2 == 0 ? d_[i / 2] : e_[i / 2 + 1]) * (1 / raised);
  }

  constexpr outcome run(unsigned cap) {
    const outcome ended = iterate(cap);
    for (std::size_t i = 0; i < N; ++i) d_[i] *= 1 / raised;
    return ended;
  }

 private:
  constexpr outcome iterate(unsigned cap) {
    unsigned steps = 0;
    for (std::size_t last = N - 1; last > 0; --last)
      for (; !splits_before(last, abs(d_[last])); ++steps) {
        if (steps == cap) return {steps, status::not_converged};
        std::size_t first = last;
        // `level` is near the least value of the block from `first` on (Demmel and Kahan).
        Real level = abs(d_[last]), least = level, total = level;
        do {
          const Real beside = abs(e_[first]), own = abs(d_[--first]);
          level = own * level / (level + beside);
          least = min(least, level);
          total += own + beside;
        } while (first > 0 && !splits_before(first, level));
        if (first + 1 == last) {
          solve_pair(first);
        } else if (least * (128 * N) <= total) {
          sweep_without_shift(first, last);
        } else {
          sweep(first, last, invert_power_of_two(binade(total)));
        }
        e_[first] = 0;
      }
    return {steps, status::ok};
  }

  /// (c, s) = (f, g) / r.
  struct givens : rotation<Real> {
    Real r;

    constexpr givens(Real f, Real g) : rotation<Real>{1, 0}, r(f) {
      const Real r2 = f * f + g * g;
      if (r2 < drop_below<Real>) [[unlikely]]
        return;  // Dropping g is far less than a rounding error.
      r = sqrt(r2);
      this->c = f / r;
      this->s = g / r;
    }
  };

  /// Dropping e[i] then changes each value by rounding of its own size.
  [[nodiscard]] constexpr bool splits_before(std::size_t i, Real level) const {
    return abs(e_[i]) <= epsilon<Real> * level + dropped;
  }

  static constexpr void turn(block<Number, N>& vectors, std::size_t i, const rotation<Real>& g) {
    if constexpr (WithVectors) rows<Number, N>::rotate(vectors.at[i], vectors.at[i + 1], g.c, g.s);
  }

  constexpr void solve_pair(std::size_t i) {
    const auto s = singular_2x2<Real>::scaled(d_[i], e_[i + 1], 0, d_[i + 1]);
    d_[i] = s.greater;
    d_[i + 1] = s.lesser;
    e_[i + 1] = 0;
    turn(work_.left, i, s.left);
    turn(work_.right, i, s.right);
  }

  /// d[first]² less Wilkinson's shift for BᵀB. Differences come before squares, which resolves close values.
  /// It is times `inward`², which keeps fourth powers in range.
  [[nodiscard]] constexpr Real shifted_corner(std::size_t first, std::size_t last, Real inward) const {
    const auto squares_apart = [inward](Real x, Real y) { return (x - y) * inward * ((x + y) * inward); };
    const Real gap =
        (squares_apart(d_[last - 1], d_[last]) + squares_apart(e_[last - 1], e_[last])) * half<Real>;
    const Real coupling2 = abs2(d_[last - 1] * inward * (e_[last] * inward));
    return (squares_apart(d_[first], d_[last]) - abs2(e_[last] * inward)) +
           coupling2 / far_root(gap, coupling2);
  }

  /// One shifted step. Each rotation removes the bulge g beside f, and makes another from x and y.
  constexpr void sweep(std::size_t first, std::size_t last, Real inward) {
    Real f = shifted_corner(first, last, inward), g = d_[first] * inward * (e_[first + 1] * inward);
    Real x = d_[first], y = e_[first + 1];
    const auto chase = [&](Real& settled, Real next, block<Number, N>& vectors, std::size_t i) {
      const givens t(f, g);
      settled = t.r;
      f = t.c * x + t.s * y;
      x = t.c * y - t.s * x;
      g = t.s * next;
      y = t.c * next;
      turn(vectors, i, t);
    };
    for (std::size_t i = first; i < last; ++i) {
      chase(e_[i], d_[i + 1], work_.right, i);
      chase(d_[i], i + 1 < last ? e_[i + 2] : 0, work_.left, i);
    }
    e_[last] = f;
    d_[last] = x;
  }

  /// A shift would swamp a small entry of the diagonal, and cannot pass a zero. Demmel and Kahan's step
  /// without one subtracts nothing, and moves the small values to the end, where they soon split off.
  constexpr void sweep_without_shift(std::size_t first, std::size_t last) {
    givens right(1, 0), left(1, 0);
    for (std::size_t i = first; i < last; ++i) {
      right = givens(d_[i] * right.c, e_[i + 1]);
      e_[i] = left.s * right.r;
      left = givens(left.c * right.r, d_[i + 1] * right.s);
      d_[i] = left.r;
      turn(work_.right, i, right);
      turn(work_.left, i, left);
    }
    e_[last] = d_[last] * right.c * left.s;
    d_[last] = d_[last] * right.c * left.c;
  }
};

template <>
struct singular_solver<method::tridiagonal_qr> : singular_solver_defaults {
  template <class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run(const method::tridiagonal_qr& options,
                               singular_workspace<Number, N, WithVectors>& work) {
    const outcome ended = bidiagonal_qr(work).run(step_cap(options.max_iterations, N));
    if constexpr (WithVectors) {
      restore_lengths(work.left);
      restore_lengths(work.right);
    }
    return ended;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
