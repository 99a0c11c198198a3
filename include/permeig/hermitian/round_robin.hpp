// A Jacobi sweep without a branch on the data, for constant time and for SIMD lanes.
#pragma once

#include <permeig/hermitian/jacobi_step.hpp>

#include <array>
#include <utility>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A round-robin tournament: every pair meets once, and the pairs of a round are disjoint, so their roots and
/// divisions can overlap. Seats go round a circle; with N even, the last player stays in the middle.
template <std::size_t N>
struct tournament {
  static constexpr std::size_t rounds = N % 2 == 0 ? N - 1 : N;
  static constexpr std::size_t tables = N / 2;

  struct pair {
    std::size_t p, q;  ///< p < q
  };

  static constexpr pair match(std::size_t round, std::size_t table) {
    const std::size_t distance = table + N % 2;
    const std::size_t x = (round + distance) % rounds;
    const std::size_t y = distance == 0 ? N - 1 : (round + rounds - distance) % rounds;
    return x < y ? pair{x, y} : pair{y, x};
  }
};

/// Calls f(0), …, f(Count − 1). In SIMD lanes the calls are unrolled, so that indices become constants and
/// the matrix stays in registers. Scalars keep the loop, which is smaller.
template <class Real, std::size_t Count, class Function>
PERMEIG_INLINE constexpr void repeat(Function f) {
  if constexpr (real_scalar<Real>) {
    for (std::size_t i = 0; i != Count; ++i) f(i);
  } else {
    [&f]<std::size_t... Index>(std::index_sequence<Index...>)
        PERMEIG_INLINE { (f(Index), ...); }(std::make_index_sequence<Count>{});
  }
}

/// While large entries remain, a sweep passes over squares below this. A tiny pair may need a wide angle,
/// which would mix a large coupling of one variable into the other.
template <class Real>
inline constexpr lane_t<Real> early_floor = abs2(abs2(epsilon<Real>));

/// Rotates every pair once. A negligible pair gets the identity, exactly, and its entry is dropped, or else
/// kept for a sweep with a lower floor.
template <bool Keep = false, class Number, std::size_t N, bool WithVectors>
constexpr void round_robin_sweep(workspace<Number, N, WithVectors>& work,
                                 real_t<Number> floor = early_floor<real_t<Number>>) {
  using Real = real_t<Number>;
  using schedule = tournament<N>;
  repeat<Real, schedule::rounds>([&](std::size_t round) PERMEIG_INLINE {
    std::array<jacobi_rotation<Number>, schedule::tables> rotations{};
    [[maybe_unused]] std::array<Number, schedule::tables> left{};
    repeat<Real, schedule::tables>([&](std::size_t table) PERMEIG_INLINE {
      const auto [p, q] = schedule::match(round, table);
      const auto& a = work.a.at;
      const Number b =
          if_less(negligible_square(work.a, p, q, floor), abs2(a[p][q]), a[p][q], from_real<Number>(0));
      if constexpr (Keep) left[table] = a[p][q] - b;
      rotations[table] = diagonalizing_rotation<Number, 0>((real(a[p][p]) - real(a[q][q])) * half<Real>, b);
    });
    repeat<Real, schedule::tables>([&](std::size_t table) PERMEIG_INLINE {
      const auto [p, q] = schedule::match(round, table);
      jacobi_step(work, p, q, rotations[table]);
      if constexpr (Keep) work.a[p][q] = left[table];
    });
  });
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
