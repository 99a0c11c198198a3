// The general-purpose method: Golub and Kahan's. It is the tridiagonal QR iteration on AᴴA, carried out on a
// bidiagonal factor, so that AᴴA is never formed.
#pragma once

#include <permeig/kernel/reflection.hpp>
#include <permeig/singular/direct.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N, bool WithVectors>
class bidiagonal_qr {
  using Real = real_t<Number>;

  singular_workspace<Number, N, WithVectors>& work_;
  Real* d_ = work_.values;
  Real e_[N] = {};       ///< e_[i] lies beside d_[i − 1] and above d_[i].
  Real negligible_ = 0;  ///< ε ‖B‖

 public:
  /// Reduces A to real upper bidiagonal B, by reflections from each side in turn.
  constexpr explicit bidiagonal_qr(singular_workspace<Number, N, WithVectors>& work) : work_(work) {
    block<Number, N>& a = work.a;
    if constexpr (WithVectors) {
      set_identity(work.left);
      set_identity(work.right);
    }
    Real size = 1;  // Less only if A is subnormal, and then so are the errors.
    for (std::size_t k = 0; k < N; ++k) {
      if (k > 0) {
        const reflector<Number, N> g(a.at[k - 1], k, N);
        g.apply_adjoint_from_right(a, k, N);
        if constexpr (WithVectors) g.apply(work.right);
        e_[k] = g.beta;
      }
      const reflector<Number, N> h(a, k, k, N);
      h.apply(a, k + 1, N);
      if constexpr (WithVectors) h.apply(work.left);
      d_[k] = h.beta;
      size = max(size, max(abs(d_[k]), abs(e_[k])));
    }
    negligible_ = epsilon<Real> * size;
  }

  constexpr outcome run(unsigned cap) {
    unsigned steps = 0;
    for (std::size_t last = N - 1; last > 0; --last)
      for (; abs(e_[last]) > negligible_; ++steps) {
        if (steps == cap) return {steps, status::not_converged};
        std::size_t first = last;
        Real least = abs(d_[last]);
        while (first > 0 && abs(e_[first]) > negligible_) least = min(least, abs(d_[--first]));
        if (first + 1 == last) {
          solve_pair(first);
        } else if (least <= negligible_) {
          sweep_out_zero(first, last);
        } else {
          sweep(first, last);
        }
        e_[first] = 0;
      }
    return {steps, status::ok};
  }

 private:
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
  [[nodiscard]] constexpr Real shifted_corner(std::size_t first, std::size_t last) const {
    const auto squares_apart = [](Real x, Real y) { return (x - y) * (x + y); };
    const Real gap =
        (squares_apart(d_[last - 1], d_[last]) + squares_apart(e_[last - 1], e_[last])) * half<Real>;
    const Real coupling2 = abs2(d_[last - 1] * e_[last]);
    return (squares_apart(d_[first], d_[last]) - abs2(e_[last])) + coupling2 / far_root(gap, coupling2);
  }

  /// One shifted step. Each rotation removes the bulge g beside f, and makes another from x and y.
  constexpr void sweep(std::size_t first, std::size_t last) {
    Real f = shifted_corner(first, last), g = d_[first] * e_[first + 1];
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

  /// A shift cannot pass a zero on the diagonal. Demmel and Kahan's step without one takes it to the end, and
  /// splits it off.
  constexpr void sweep_out_zero(std::size_t first, std::size_t last) {
    for (std::size_t i = first; i <= last; ++i) d_[i] = abs(d_[i]) <= negligible_ ? 0 : d_[i];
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
