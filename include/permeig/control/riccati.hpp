// The stabilising solution X of Riccati's equation, and its gain K.
//
// With the loop C = A − B K, a gain's cost obeys CᵀX + X C + Q + KᵀR K = 0, or CᵀX C − X + Q + KᵀR K = 0. The
// best gain for a cost has R K = BᵀX, or (R + BᵀX B) K = BᵀX A. Each step finds what is left of these
// equations with twice the digits, and corrects X and K. So the last correction is the error, however rough
// the solver.
//
// The first step, or a few, solve a Riccati equation for the correction. The others drop its quadratic term,
// which is Newton's method (Kleinman; Hewer).
#pragma once

#include <permeig/control/regulator.hpp>
#include <permeig/kernel/rows/twofold.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <timing Time, class Real, std::size_t N, std::size_t M>
class riccati {
  using Long = twofold<Real>;
  using long_row = twofold_row<Real, N>;
  static constexpr bool discrete = Time == timing::discrete;
  static constexpr Real settled = root_epsilon<Real> * sqrt(root_epsilon<Real>);

  const regulator<Time, Real, N, M>& p_;
  horizon<Real, N> work_{};
  block<Real, M> weight_{};   ///< R, or R + BᵀX B.
  block<Real, M, N> step_{};  ///< The last change of the gain.

 public:
  long_row cost[N] = {}, gain[M] = {};

  constexpr explicit riccati(const regulator<Time, Real, N, M>& problem) : p_(problem) {}

  /// From X = 0, doubling does not see an unstable mode that has no cost. From any definite X it does, but
  /// that cancels, and so comes second.
  constexpr status solve() {
    return solve_from(0) == status::ok ? status::ok
                                       : solve_from(discrete ? max(largest_entry(p_.q), Real(1)) : 1);
  }

  /// Corrects K in S K = BᵀX A, or unless `through_a`, in S K = BᵀX. S is R, or R + BᵀX B.
  constexpr bool correct_gain(bool through_a = discrete) {
    for (std::size_t m = 0; m < M; ++m) {
      long_row image{}, left{};  // Rows of BᵀX, and of what is left.
      for (std::size_t i = 0; i < N; ++i) image.add_multiple(p_.b.at[m][i], cost[i]);
      auto weight = twofold_row<Real, M>::of(p_.r.at[m]);
      for (std::size_t i = 0; discrete && i < N; ++i) {
        const Long entry = image[i];
        twofold_row<Real, M> of_b{};
        for (std::size_t n = 0; n < M; ++n) of_b.high.at[n] = p_.b.at[n][i];
        weight.add_multiple(entry, of_b);
        if (through_a) left.add_multiple(entry, long_row::of(p_.a.at[i]));
      }
      if (!through_a) left = image;
      for (std::size_t n = 0; n < M; ++n) {
        if (!(abs(weight_.at[m][n] = weight[n].high) < two_to<Real, 2 * range<Real>::cubable>)) return false;
        left.add_multiple(-weight[n], gain[n]);
      }
      round_into(step_.at[m], left);
    }
    block<Real, M> s = weight_;
    if (!eliminate<symmetry::definite>(s, step_)) return false;
    return add_to(gain, [this](std::size_t m, std::size_t j) { return step_.at[m][j]; });
  }

 private:
  static constexpr void round_into(Real* out, const long_row& x) {
    for (std::size_t j = 0; j < N; ++j) out[j] = x.high.at[j] + x.low.at[j];
  }

  /// False unless the sum is `bounded`.
  template <std::size_t R, class Change>
  static constexpr bool add_to(long_row (&x)[R], Change change) {
    bool fits = true;
    for (std::size_t i = 0; i < R; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        x[i].set(j, typename Long::sum(x[i].high.at[j], x[i].low.at[j]).add(change(i, j)));
        fits &= abs(x[i].high.at[j]) < two_to<Real, range<Real>::cubable>;
      }
    return fits;
  }

  /// Beside a mode on the boundary that has no cost, each step only halves the error, and the last is as
  /// large as the margin that it leaves. So the check of stability counts it as a doubt.
  constexpr status solve_from(Real start) {
    constexpr int most_steps = 10, most_slow_steps = 3, most_further_steps = 3;
    for (long_row& each : gain) each = {};
    for (std::size_t i = 0; i < N; ++i) (cost[i] = {}).high.at[i] = start;
    weight_ = p_.r;
    if (!(start == 0 ? correct(true, true) : correct_gain() && descend())) return status::not_stabilizable;

    Real change = 1;
    bool done = false;
    for (int steps = 0, slow = 0; !done && steps < most_steps && slow < most_slow_steps; ++steps) {
      if (!correct(false)) return status::not_stabilizable;
      const Real before = change;
      change = max(change_of_cost(), change_of_loop());
      slow += 3 * change > before;
      // The next change would be smaller again by the same factor.
      done = change <= 4 * rank_tolerance<Real, N> ||
             (change <= settled && change * change <= 4 * rank_tolerance<Real, N> * before);
    }
    for (int steps = 0; done && steps < most_further_steps && a_small_cost_moved(); ++steps)
      if (!correct(false)) return status::not_stabilizable;
    if (!loop_is_stable()) return status::not_stabilizable;
    return done ? status::ok : status::not_converged;
  }

  /// The rounding of a step can cancel a small cost, and leave an equation with no solution. So Q is raised
  /// by more than that rounding, and then by far less.
  constexpr bool descend() {
    return correct(true, false, settled) && correct(true, false, settled * settled);
  }

  /// One step, for Q + `raise` I. It leaves the change of X in `work_.h`.
  constexpr bool correct(bool coupled, bool from_zero = false, Real raise = 0) {
    work_.coupled = coupled;
    if (from_zero) work_.h = p_.q;
    if (!(from_zero ? close_loop() : take_residual()) || (coupled && !take_coupling())) return false;
    if (raise > 0) add_to_diagonal(work_.h, raise);
    if ((!discrete && work_.sample() == 0) || !work_.solve()) return false;
    const auto& h = work_.h.at;
    return add_to(cost, [&h](std::size_t i, std::size_t j) { return (h[i][j] + h[j][i]) * half<Real>; }) &&
           correct_gain();
  }

  /// Sets `work_.e` to C, less I in discrete time, and `loop` to C if it is given.
  constexpr bool close_loop(long_row* loop = nullptr) {
    for (std::size_t i = 0; i < N; ++i) {
      long_row own = long_row::of(p_.a.at[i]);
      for (std::size_t m = 0; m < M; ++m) own.add_multiple(-p_.b.at[m][i], gain[m]);
      if (loop != nullptr) loop[i] = own;
      if (discrete) own.set(i, own[i] - Real(1));
      round_into(work_.e.at[i], own);
    }
    return bounded(work_.e);
  }

  /// Sets `work_.h` to what is left of the equation for X.
  PERMEIG_NOINLINE constexpr bool take_residual() {
    long_row loop[N], left[N];
    if (!close_loop(loop)) return false;
    for (std::size_t i = 0; i < N; ++i) left[i] = long_row::of(p_.q.at[i]);
    for (std::size_t k = 0; k < N; ++k) {
      long_row image{};  // A row of X C.
      for (std::size_t i = 0; i < N; ++i) image.add_multiple(cost[k][i], loop[i]);
      left[k].add_multiple(Real(discrete ? -1 : 1), discrete ? cost[k] : image);
      for (std::size_t i = 0; i < N; ++i) left[i].add_multiple(loop[k][i], discrete ? image : cost[k]);
    }
    for (std::size_t m = 0; m < M; ++m) {
      long_row effort{};  // A row of R K.
      for (std::size_t n = 0; n < M; ++n) effort.add_multiple(p_.r.at[m][n], gain[n]);
      for (std::size_t i = 0; i < N; ++i) left[i].add_multiple(gain[m][i], effort);
    }
    for (std::size_t i = 0; i < N; ++i) round_into(work_.h.at[i], left[i]);
    return bounded(work_.h);
  }

  /// G = B S⁻¹Bᵀ
  constexpr bool take_coupling() {
    block<Real, M> s = weight_;
    if (!eliminate<symmetry::definite>(s, step_ = p_.b)) return false;
    work_.g = {};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t m = 0; m < M; ++m)
        rows<Real, N>::add_multiple(work_.g.at[i], p_.b.at[m][i], step_.at[m]);
    return bounded(work_.g);
  }

  /// Each x(i, j) counts beside √(x(i, i) x(j, j)), but a diagonal entry as at least rounding of the largest.
  [[nodiscard]] constexpr Real change_of_cost() const {
    Real root[N], largest = two_to<Real, range<Real>::faint>, change = 0;
    for (std::size_t i = 0; i < N; ++i) largest = max(largest, root[i] = sqrt(abs(cost[i].high.at[i])));
    for (std::size_t i = 0; i < N; ++i) {
      root[i] += root_epsilon<Real> * largest;
      for (std::size_t j = 0; j <= i; ++j)
        change = max(change, min(abs(work_.h.at[i][j]), root[i] * root[j]) / (root[i] * root[j]));
    }
    return change;
  }

  /// A cost that is nothing beside the largest may be the largest in the caller's units. But it may also be
  /// zero, which never settles beside itself.
  [[nodiscard]] constexpr bool a_small_cost_moved() const {
    for (std::size_t i = 0; i < N; ++i)
      if (abs(work_.h.at[i][i]) > settled * abs(cost[i].high.at[i])) return true;
    return false;
  }

  /// A row of |B| |ΔK|, and of |A| + |B| |K|, where A is less I in discrete time.
  struct sizes {
    Real change[N], loop[N];
  };

  [[nodiscard]] constexpr sizes sizes_in_row(std::size_t i) const {
    sizes found{};
    for (std::size_t j = 0; j < N; ++j)
      found.loop[j] = abs(discrete && i == j ? p_.a.at[i][j] - 1 : p_.a.at[i][j]);
    for (std::size_t m = 0; m < M; ++m)
      for (std::size_t j = 0; j < N; ++j) {
        found.change[j] += abs(p_.b.at[m][i] * step_.at[m][j]);
        found.loop[j] += abs(p_.b.at[m][i] * gain[m].high.at[j]);
      }
    return found;
  }

  [[nodiscard]] constexpr Real change_of_loop() const {
    Real size = smallest_normal<Real>, change = 0;
    for (std::size_t i = 0; i < N; ++i) {
      const sizes own = sizes_in_row(i);
      size = max(size, largest_part(own.loop, N));
      change = max(change, largest_part(own.change, N));
    }
    return min(change, size) / size;
  }

  /// With the gain as it is returned.
  constexpr bool loop_is_stable() {
    for (long_row& each : gain) each.low = {};
    work_.coupled = false;
    if (!close_loop()) return false;
    const Real step = discrete ? 1 : work_.sample();
    for (std::size_t i = 0; i < N; ++i) {
      const sizes own = sizes_in_row(i);
      for (std::size_t j = 0; j < N; ++j)
        work_.g.at[i][j] = step * (rank_tolerance<Real, N> * own.loop[j] + 4 * own.change[j]);
    }
    return step > 0 && bounded(work_.g) && work_.settles();
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
