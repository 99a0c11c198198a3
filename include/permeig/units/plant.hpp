// Units for the states of a plant, from the plant itself. They move with the caller's, so what is computed in
// them does not depend on those. All sizes are weights.
#pragma once

#include <permeig/units/paths.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// In these units, entry (i, j) of A weighs a[i][j] + unit[j] − unit[i].
template <std::size_t N>
class plant_units {
  static constexpr int none = paths<N>::none / 4;  ///< A few of them still add up to an `int`.
  static constexpr bool exists(int weight) { return weight > none / 2; }

  int a_[N][N];
  int unit_[N];

 public:
  /// `weight(i, j)` is that of an entry of A, less the identity if the plant is discrete.
  template <class Weight>
  constexpr explicit plant_units(Weight weight) {
    for (std::size_t i = 0; i < N; ++i) {
      unit_[i] = none;
      for (std::size_t j = 0; j < N; ++j) a_[i][j] = larger(none, weight(i, j));
    }
  }

  /// As an exponent of two.
  [[nodiscard]] constexpr int operator[](std::size_t i) const {
    return exists(unit_[i]) ? binade_of(unit_[i]) : 0;
  }

  /// The fastest that one place or a pair of them changes, or else `least`, or else 1.
  [[nodiscard]] constexpr int rate(int least) const {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j <= i; ++j)
        if (exists(a_[i][j] + a_[j][i])) least = larger(least, (a_[i][j] + a_[j][i]) >> 1);
    return exists(least) ? least : 0;
  }

  /// Gives each place the size that a signal has there, if it enters with the weights `source` and changes at
  /// that rate. With `direction` −1 it runs against the edges, and sizes only the places that have no unit
  /// yet.
  constexpr void follow_signal(const int (&source)[N], int rate, int direction = 1) {
    bool open[N];
    int level[N];
    for (std::size_t i = 0; i < N; ++i) {
      open[i] = !exists(unit_[i]);
      level[i] = open[i] ? larger(none, source[i]) : direction * unit_[i];
    }
    bool moved = true;
    for (std::size_t pass = 0; moved && pass < N; ++pass) {
      moved = false;
      for (std::size_t i = 0; i < N; ++i)
        for (std::size_t j = 0; open[i] && j < N; ++j)
          if (const int onward = level[j] + (direction > 0 ? a_[i][j] : a_[j][i]) - rate;
              j != i && exists(onward) && onward > level[i]) {
            level[i] = onward;
            moved = true;
          }
    }
    for (std::size_t i = 0; i < N; ++i)
      if (open[i] && exists(level[i])) unit_[i] = direction * level[i];
  }

  /// Balances [A, G; Q, Aᵀ], from the roots of the diagonals of the semidefinite G and Q.
  constexpr void balance(const int (&of_g)[N], const int (&of_q)[N]) {
    int g[N], q[N], through = none;
    for (std::size_t i = 0; i < N; ++i)
      through = larger(through, larger(none, of_g[i]) + larger(none, of_q[i]));
    const int pace = rate(through);
    for (std::size_t i = 0; i < N; ++i) {
      g[i] = larger(none, of_g[i]) - (pace >> 1);
      q[i] = larger(none, of_q[i]) - (pace >> 1);
    }
    follow_signal(g, pace);
    follow_signal(q, pace, -1);
    for (std::size_t i = 0; i < N; ++i) {
      if (!exists(unit_[i])) unit_[i] = 0;
      g[i] += (pace >> 1) - unit_[i];
      q[i] += (pace >> 1) + unit_[i];
    }
    // However small Q is, an unstable mode costs what its input does. Balancing against a tiny Q would only
    // weaken the links that lead to that mode.
    if (const int top = heaviest(q, N); exists(top))
      for (int& each : q) each += larger(0, (pace >> 1) - 12 * steps_per_binade - top);

    bool moved = true;
    for (std::size_t sweep = 0; moved && sweep < 2 * N; ++sweep) {
      const auto move = [&](std::size_t i, int step) {
        unit_[i] += step;
        g[i] -= step;
        q[i] += step;
        moved = moved || larger(step, -step) > steps_per_binade;
      };
      moved = false;
      const int top_g = heaviest(g, N), top_q = heaviest(q, N);
      for (std::size_t i = 0; i < N && exists(top_g) && exists(top_q); ++i) move(i, (top_g - top_q) / 2);
      for (std::size_t i = 0; i < N; ++i) move(i, levelling_step(i, g, q));
    }
  }

 private:
  static constexpr int heaviest(const int (&x)[N], std::size_t except) {
    int top = none;
    for (std::size_t j = 0; j < N; ++j) top = j == except ? top : larger(top, x[j]);
    return top;
  }

  /// The step that makes the heaviest entry that grows with this unit as heavy as the heaviest that shrinks.
  /// Those on the diagonals of G and Q move twice as fast. If one side is empty, A's diagonal stands for it.
  [[nodiscard]] constexpr int levelling_step(std::size_t i, const int (&g)[N], const int (&q)[N]) const {
    int grows = q[i] + heaviest(q, i), shrinks = g[i] + heaviest(g, i);
    for (std::size_t j = 0; j < N; ++j)
      if (j != i) {
        grows = larger(grows, a_[j][i] + unit_[i] - unit_[j]);
        shrinks = larger(shrinks, a_[i][j] + unit_[j] - unit_[i]);
      }
    const bool any_grows = exists(larger(grows, q[i])), any_shrinks = exists(larger(shrinks, g[i]));
    const int own = exists(a_[i][i]) ? a_[i][i] : 0;
    if (!any_shrinks) return any_grows ? lesser(own - grows, own / 2 - q[i]) : 0;
    if (!any_grows) return larger(shrinks - own, g[i] - own / 2);
    const auto meeting = [&](int weight, int speed) {
      return !exists(weight) ? -none
                             : larger(exists(shrinks) ? (shrinks - weight) / (speed + 1) : none,
                                      exists(g[i]) ? (2 * g[i] - weight) / (speed + 2) : none);
    };
    return lesser(meeting(grows, 1), meeting(2 * q[i], 2));
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
