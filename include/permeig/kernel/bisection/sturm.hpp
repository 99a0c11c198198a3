// All eigenvalues of a real symmetric tridiagonal matrix T, side by side.
//
// The leading minors of T − x obey pᵢ = (dᵢ − x) pᵢ₋₁ − eᵢ₋₁² pᵢ₋₂, which has no division. They change sign
// as often as T has eigenvalues below x (Sturm), and the last is the characteristic polynomial. As computed,
// they are exact for a matrix within rounding of T.
#pragma once

#include <permeig/kernel/bisection/side_by_side.hpp>
#include <permeig/number/scaling.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Beyond this order, the square of a `float` minor could overflow.
inline constexpr std::size_t largest_bisected_order = 24;

/// How far the checks let a solve get.
enum class bisected { nothing, values, everything };

/// (T − centre) / unit, whose eigenvalues lie within ± radius, which is below 2. So a minor is below 4ᴺ.
template <class Real, std::size_t N>
struct centred_tridiagonal {
  static_assert(2 <= N && N <= largest_bisected_order);

  Real d[N], e[N], e2[N];
  Real centre, unit, radius;

  /// The last entry of `off_diagonal` is zero.
  PERMEIG_INLINE constexpr centred_tridiagonal(const Real* diagonal, const Real* off_diagonal) {
    Real low = diagonal[0], high = low, before = 0;  // Gershgorin's interval
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = 0; i < N; ++i) {
      const Real after = abs(off_diagonal[i]);
      low = min(low, diagonal[i] - (before + after));
      high = max(high, diagonal[i] + (before + after));
      before = after;
    }
    centre = (high + low) * half<Real>;
    radius = (high - low) * half<Real> + abs(high) * epsilon<Real>;
    const scaling<Real> scale = scaling_for(radius);
    radius = radius * scale.inward;
    unit = scale.outward;
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = 0; i < N; ++i) {
      d[i] = (diagonal[i] - centre) * scale.inward;
      e[i] = off_diagonal[i] * scale.inward;
      e2[i] = e[i] * e[i];
    }
  }

  /// Calls visit(i, pᵢ, pᵢ₋₁) for each minor at x.
  template <class Lane, class Visit>
  PERMEIG_INLINE constexpr void minors(const Lane& x, Visit visit) const {
    Lane before = 1, p = d[0] - x;
    visit(0, p, before);
    PERMEIG_UNROLL(16)
    for (std::size_t i = 1; i < N; ++i) {
      const Lane product = (d[i] - x) * p, next = product - e2[i - 1] * before;
      visit(i, next, p);
      before = p;
      p = next;
    }
  }

  template <class Lane>
  [[nodiscard]] PERMEIG_INLINE constexpr Lane determinant(const Lane& x) const {
    Lane last = 0;
    minors(x, [&last](std::size_t, const Lane& p, const Lane&) PERMEIG_INLINE { last = p; });
    return last;
  }
};

/// Finds the `Count` highest eigenvalues, in ascending order: all, or the positive half of a symmetric
/// spectrum.
template <class Lane, std::size_t N, std::size_t Count = N>
class sturm_search {
  using Real = lane_t<Lane>;
  using tasks = side_by_side<Lane, Count>;

  static constexpr int halvings = N <= 8 ? 8 : (N <= 16 ? 10 : 12);
  static constexpr int refinements = limits<Real>::digits <= 24 ? 2 : (limits<Real>::digits <= 53 ? 3 : 4);
  static constexpr Real no_changes = 1 / epsilon<Real>;

  const centred_tridiagonal<Real, N>& t_;
  Real* x_;

 public:
  constexpr sturm_search(const centred_tridiagonal<Real, N>& t, row<Real, Count>& x) : t_(t), x_(x.at) {
    clear(x.at);
  }

  PERMEIG_INLINE constexpr bool find() {
    if (!bracket()) return false;
    refine();
    return check();
  }

  /// Takes each x to the middle of a short cell that holds its eigenvalue. False if two share a cell. So
  /// too if T splits, since the QR iteration is then quick, and exact on a diagonal.
  PERMEIG_INLINE constexpr bool bracket() {
    // One register alone would mostly wait. It has time to try both halves before it knows which it needs.
    constexpr int at_once = tasks::width >= Count ? 2 : 1;
    Real step = t_.radius * half<Real>;
    for (int done = 0; done < halvings; done += at_once, step = step * two_to<Real, -at_once>)
      for (std::size_t k = 0; k < Count; k += tasks::width)
        tasks::put(x_, k,
                   halve<at_once>(tasks::numbers(k) + (no_changes + (N - Count)), tasks::get(x_, k), step));

    Real weakest = t_.e2[0];
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = 1; i + 1 < N; ++i) weakest = min(weakest, t_.e2[i]);
    return weakest > abs2(epsilon<Real>) && least_gap() > 0;
  }

  /// Halley's method, which triples the digits with each step.
  PERMEIG_INLINE constexpr void refine() {
    for (int round = 0; round < refinements; ++round)
      for (std::size_t k = 0; k < Count; k += tasks::width) tasks::put(x_, k, halley_step(tasks::get(x_, k)));
  }

  /// Whether the characteristic polynomial changes sign across a short interval about each x, and no two of
  /// those meet. Then each holds its own eigenvalue, however x was found. Numbers so small that underflow
  /// could have decided their signs do not count.
  ///
  /// A zero diagonal fixes each value to its own precision, so there the interval shrinks with x.
  [[nodiscard]] PERMEIG_INLINE constexpr bool check() const {
    const Real reach = t_.radius * (2 * epsilon<Real>);
    Lane margin = least_gap() - 4 * reach;
    for (std::size_t k = 0; k < Count; k += tasks::width) {
      const Lane x = tasks::get(x_, k);
      const Lane own = Count < N ? min(x * (16 * epsilon<Real>), Lane(reach)) : Lane(reach);
      margin = min(margin, -t_.determinant(x - own) * t_.determinant(x + own) - smallest_normal<Real>);
    }
    return all_positive(margin);
  }

 private:
  /// Moves x by ± step, and so on by halves. Up to `own`, a tally means that the eigenvalue lies above.
  template <int Times>
  [[nodiscard]] PERMEIG_INLINE constexpr Lane halve(const Lane& own, const Lane& x, const Real& step) const {
    if constexpr (Times == 0) {
      return x;
    } else {
      Lane tally = no_changes;
      t_.minors(x, [&tally](std::size_t, const Lane& p, const Lane& before)
                       PERMEIG_INLINE { tally = count_if_opposite(tally, p, before); });
      return if_less(own, tally, halve<Times - 1>(own, x - step, step * half<Real>),
                     halve<Times - 1>(own, x + step, step * half<Real>));
    }
  }

  /// x + p s / (s² − p b), with s = −p′ and b = p″/2. They obey the recurrence of the minors, plus the last
  /// p and the last s. The step is at most 1/64, so no noise can make anything overflow.
  [[nodiscard]] PERMEIG_INLINE constexpr Lane halley_step(const Lane& x) const {
    Lane p = t_.d[0] - x, s = 1, b = 0, older_p = 1, older_s = 0, older_b = 0;
    PERMEIG_UNROLL(16)
    for (std::size_t i = 1; i < N; ++i) {
      const Lane shifted = t_.d[i] - x, e2 = t_.e2[i - 1];
      const auto advance = [&shifted](Lane& now, Lane& older, const Lane& rest) PERMEIG_INLINE {
        older = now;
        now = shifted * now + rest;
      };
      advance(b, older_b, s - e2 * older_b);
      advance(s, older_s, p - e2 * older_s);
      advance(p, older_p, -e2 * older_p);
    }
    return x + p * s / max(s * s - p * b, abs(p * s) * Real(64) + smallest_normal<Real>);
  }

  [[nodiscard]] PERMEIG_INLINE constexpr Real least_gap() const {
    Real least = Count < N ? 2 * x_[0] : t_.radius;
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t k = 1; k < Count; ++k) least = min(least, x_[k] - x_[k - 1]);
    return least;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
