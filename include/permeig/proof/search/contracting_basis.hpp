// The search for coordinates y = Y x in which a stable loop visibly contracts. Nothing here has to be right,
// since the proof checks it; it only has to stay in range.
//
// With the U and V of `loop::gains`, P = YᴴY must have AᴴP + P A + P U P + V negative definite. That is a
// Lyapunov equation with Q = V + P U P, or V + AᴴP U P A in discrete time, and a few steps from P = 0 come
// near its solution. Each step works on factors, in the Schur basis, where Y is triangular.
#pragma once

#include <permeig/proof/loop.hpp>
#include <permeig/proof/search/lyapunov_factor.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <timing Time, class T, std::size_t N>
class contracting_basis {
  using Real = real_t<T>;
  using Number = complex<Real>;
  using square = block<Number, N>;
  using reals = std::array<Real, N>;

  static constexpr Real surplus = Real(1.25);  ///< Q is made this much larger, for the steps not taken.

  const loop<Time, T, N>& problem_;
  triangular_form<Real, N> form_;
  square shifted_;  ///< T, for a boundary a little nearer: that leaves a margin in every direction.
  square w_{};      ///< Y = W · basis. Its largest entry in each block is about 1.
  reals left_{}, right_{};
  exponents<N> gauge_{};  ///< The powers of two that W was given, which the weights must follow.

 public:
  square y{}, y_inverse{}, transformed{};  ///< Y, and about Y⁻¹ and Y A Y⁻¹.

  constexpr explicit contracting_basis(const loop<Time, T, N>& problem)
      : problem_(problem),
        form_(schur_form<number_t<T>, N, true>(problem.a, similarity<N>{}, {})),
        shifted_(form_.t) {}

  /// False if the loop does not look stable enough.
  constexpr bool find(int steps) {
    if (!place_boundary() || !choose_weights()) return false;
    for (int k = 0; k < steps; ++k)
      if (!step()) return false;
    square w_inverse{};
    if (!invert(w_, w_inverse)) return false;
    y_inverse = product(adjoint_of(form_.basis), w_inverse);
    transformed = product(product(w_, form_.t), w_inverse);
    return true;
  }

  /// The search counts rounding as a spread, so that each variable has a weight and P is never singular.
  [[nodiscard]] constexpr channel_gains<Real, N> gains(Real extra = N * epsilon<Real>) const {
    reals left{}, right{};
    for (std::size_t i = 0; i < N; ++i) {
      left[i] = times_two_to(left_[i], gauge_[i]);
      right[i] = times_two_to(right_[i], -gauge_[i]);
    }
    return problem_.gains(left, right, extra);
  }

 private:
  constexpr bool place_boundary() {
    reals least{};
    for (Real& each : least) each = 1;
    problem_.for_each_in_blocks([&](std::size_t i, std::size_t j) {
      if (Time == timing::discrete) shifted_.at[i][j] = shifted_.at[i][j] / problem_.radius;
      if (i == j) least[problem_.part[i]] = min(least[problem_.part[i]], depth<Time>(shifted_.at[i][i]));
    });
    for (const Real each : least)
      if (each < 8 * epsilon<Real>) return false;
    problem_.for_each_in_blocks([&](std::size_t i, std::size_t j) {
      const Real margin = least[problem_.part[i]] / (4 * N);  // A chain of N poles feels it N times.
      if (Time == timing::discrete) shifted_.at[i][j] = shifted_.at[i][j] * (1 + margin);
      if (Time == timing::continuous && i == j) shifted_.at[i][j].re += margin;
    });
    return true;
  }

  /// The weights are the roots of the diagonals of the two Gramians: how far the spread can move each
  /// variable, and how much each variable then feeds the spread. Aᴴ has a triangular form too, with the
  /// places reversed.
  constexpr bool choose_weights() {
    for (std::size_t i = 0; i < N; ++i) left_[i] = right_[i] = 1;
    square mirrored{}, reversed{};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        mirrored.at[i][j] = conj(shifted_.at[N - 1 - j][N - 1 - i]);
        reversed.at[i][j] = form_.basis.at[N - 1 - i][j];
      }
    return gramian_roots(mirrored, reversed, gains().u, right_) &&
           gramian_roots(shifted_, form_.basis, gains().v, left_);
  }

  constexpr bool gramian_roots(const square& t, const square& basis, const reals& q, reals& roots) const {
    square c{}, w{};
    set_weighted_rows(c.at, q, adjoint_of(basis));
    if (!factor_lyapunov<Time>(t, c, w)) return false;
    w = product(w, basis);
    normalize(w);
    for (std::size_t j = 0; j < N; ++j) {
      Real length2 = abs2(epsilon<Real>);
      for (const auto& each : w.at) length2 += abs2(each[j]);
      roots[j] = sqrt(length2);
    }
    return true;
  }

  constexpr bool step() {
    const channel_gains<Real, N> now = gains();
    block<Number, 2 * N, N> c{};  // Q = CᴴC
    set_weighted_rows(c.at, now.v, adjoint_of(form_.basis));
    set_weighted_rows(c.at + N, now.u,
                      product(adjoint_of(y), Time == timing::discrete ? product(w_, shifted_) : w_));
    const exponents<N> of_c = normalize(c);
    if (!factor_lyapunov<Time>(shifted_, c, w_)) return false;
    const exponents<N> of_w = normalize(w_);
    y = product(w_, form_.basis);

    for (std::size_t i = 0; i < N; ++i) {
      gauge_[i] += of_c[i] + of_w[i];
      if (larger(gauge_[i], -gauge_[i]) > limits<Real>::digits * 3 / 2) return false;
    }
    const channel_gains<Real, N> next = gains();
    return max(largest_part(next.u.data(), N), largest_part(next.v.data(), N)) < 1 / abs2(epsilon<Real>);
  }

  /// Sets N rows of C so that they add Xᴴ diag(q) X to Q, with the surplus.
  constexpr void set_weighted_rows(auto* c, const reals& q, const square& x) const {
    const Real factor = Time == timing::discrete ? surplus / problem_.radius : surplus;
    for (std::size_t i = 0; i < N; ++i)
      rows<Number, N>::add_multiple(c[i], {sqrt(factor * q[i]), 0}, x.at[i]);
  }

  /// Brings the largest entry in each block's columns to about 1, and returns the exponents added.
  template <std::size_t M>
  constexpr exponents<N> normalize(block<Number, M, N>& x) const {
    Real largest[N] = {};
    for (std::size_t j = 0; j < N; ++j) {
      Real& of_block = largest[problem_.part[j]];
      for (const auto& each : x.at) of_block = max(of_block, largest_part(each[j]));
    }
    exponents<N> given{};
    for (std::size_t j = 0; j < N; ++j) {
      const Real inward = scaling_for(largest[problem_.part[j]]).inward;
      for (auto& each : x.at) each[j] = {each[j].re * inward, each[j].im * inward};
      given[j] = exponent_of(inward);
    }
    return given;
  }

  /// False if the inverse of the upper triangular W has an entry of 1 / ε or more.
  static constexpr bool invert(const square& w, square& inverse) {
    for (std::size_t i = N; i-- > 0;) {
      row<Number, N> sum = rows<Number, N>::combine(w.at[i], inverse, i + 1, N, i + 1);
      sum.at[i] = {-1, 0};
      for (std::size_t j = i; j < N; ++j) {
        if (largest_part(sum.at[j]) * epsilon<Real> >= w.at[i][i].re) return false;
        inverse.at[i][j] = sum.at[j] / -w.at[i][i].re;
      }
    }
    return true;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
