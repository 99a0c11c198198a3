// The gain that gives a plant with one input the poles that are asked for.
//
// Elimination takes (A, b) to (H, β e₀), with H upper Hessenberg. There, Ackermann's formula is the last row
// of Π (H − λ I), over β times the subdiagonal of H. It all runs with twice the digits.
#pragma once

#include <permeig/control/bounded.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/matrix/tolerance.hpp>
#include <permeig/units/plant.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Marks the first of each conjugate pair with 1, the second with −1, and real ones with 0. False
/// if one has no conjugate, even allowing for rounding.
template <class Pole, std::size_t N>
constexpr bool pair_conjugates(const std::array<Pole, N>& poles, int (&side)[N]) {
  const auto mirrors = [&poles](std::size_t i, std::size_t j) {
    const auto x = load(poles[i]) * half<real_t<Pole>>, y = load(poles[j]) * half<real_t<Pole>>;
    return largest_part(x - conj(y)) <= 16 * epsilon<real_t<Pole>> * largest_part(x);
  };
  for (int& each : side) each = 0;
  for (std::size_t i = 0; i < N; ++i) {
    std::size_t j = i;
    while (side[i] == 0 && j < N && (side[j] != 0 || !mirrors(i, j))) ++j;
    if (j == N) return false;
    if (j == i) continue;
    side[i] = 1;
    side[j] = -1;
  }
  return true;
}

/// The same numbers between ±16 ε on every target.
template <class Real>
struct small_shares {
  std::uint32_t state;

  constexpr Real next() {
    state = state * 1664525U + 1013904223U;
    return static_cast<Real>(static_cast<int>(state >> 24U) - 128) * (epsilon<Real> / 8);
  }
};

/// [b, H], for entries of at most 1. Below its diagonal it keeps the multipliers that led there.
template <class Real, std::size_t N>
struct controller_form {
  using Long = twofold<Real>;

  Long at[N][N + 1];
  std::size_t source[N];
  unbounded<Real> volume;  ///< det [b, A b, A²b, …], which is zero if a pole cannot be moved.
  bool coarse;             ///< Whether each step is off by 16 / √ε times its rounding.
  small_shares<Real> shares{0};

  /// x ← x + f y
  constexpr void add_product(Long& x, const Long& f, const Long& y) {
    if (f.high == 0 || y.high == 0) return;
    const Real error = coarse ? (abs(x.high) + abs(f.high * y.high)) * shares.next() * root_epsilon<Real> : 0;
    x = typename Long::sum(x.high, x.low + error).add(f, y);
  }

  /// False if a pivot is zero or the entries grow beyond bounds.
  constexpr bool reduce() {
    for (std::size_t i = 0; i < N; ++i) source[i] = i;
    unbounded<Real> reached = volume = unbounded(Real(1));
    for (std::size_t k = 0; k < N; ++k) {
      const std::size_t p = place_of_largest(k, N, [&](std::size_t i) { return at[i][k].high; });
      assume(p < N);
      if (!is_between<range<Real>::negligible, range<Real>::cubable>(abs(at[p][k].high))) return false;
      for (std::size_t j = 0; j <= N; ++j) exchange(at[k][j], at[p][j]);
      for (auto& row : at) exchange(row[k + 1], row[p + 1]);
      exchange(source[k], source[p]);
      reached = reached * unbounded(at[k][k].high);
      volume = (p == k ? volume : -volume) * reached;

      for (std::size_t i = k + 1; i < N; ++i) {
        if (at[i][k].high == 0) continue;
        const Long multiplier = at[i][k] = at[i][k] / at[k][k];
        for (std::size_t j = k + 1; j <= N; ++j) add_product(at[i][j], -multiplier, at[k][j]);
        for (auto& row : at) add_product(row[k + 1], multiplier, row[i + 1]);
      }
    }
    return true;
  }

  /// w (H − x I)
  [[nodiscard]] constexpr row<Long, N> times_shifted(const row<Long, N>& w, const Long& x) {
    row<Long, N> image{};
    for (std::size_t j = 0; j < N; ++j) {
      for (std::size_t i = 0; i < N && i <= j + 1; ++i) add_product(image.at[j], w.at[i], at[i][j + 1]);
      add_product(image.at[j], -x, w.at[j]);
    }
    return image;
  }

  /// Takes a gain on the places of H to one on the places that `source` names.
  constexpr void undo(row<Long, N>& w) {
    for (std::size_t k = N; k-- > 0;)
      for (std::size_t i = k + 1; i < N; ++i) add_product(w.at[k], -at[i][k], w.at[i]);
  }
};

/// The plant and the poles less a(0, 0), in units in which the input reaches each state alike, and with a
/// largest entry below 1.
template <class Real, std::size_t N>
class placement {
  using Long = twofold<Real>;

  const matrix<Real, N>& a_;
  const matrix<Real, N, 1>& b_;
  exponents<N> unit_{};
  int size_ = 0, input_ = range<Real>::of_zero;
  controller_form<Real, N> form_;

 public:
  template <class Pole>
  constexpr placement(const matrix<Real, N>& a, const matrix<Real, N, 1>& b, const std::array<Pole, N>& poles)
      : a_(a), b_(b) {
    const auto apart = [&a](auto x) {
      return weight_of(x * half<Real> - a(0, 0) * half<Real>) + steps_per_binade;
    };
    const auto weight = [&](std::size_t i, std::size_t j) {
      return i == j ? apart(a(i, i)) : weight_of(a(i, j));
    };
    int source[N], farthest = weightless;
    for (std::size_t i = 0; i < N; ++i) {
      source[i] = weight_of(b(i, 0));
      farthest = larger(farthest, apart(load(poles[i])));
    }
    plant_units<N> units(weight);
    units.follow_signal(source, units.rate(farthest));
    for (std::size_t i = 0; i < N; ++i) unit_[i] = units[i];
    size_ = larger(binade_of(farthest) + 1, exponent_of(a(0, 0)) - limits<Real>::digits);
    for (std::size_t i = 0; i < N; ++i) {
      input_ = larger(input_, binade_of(source[i]) - unit_[i] + 1);
      for (std::size_t j = 0; j < N; ++j)
        size_ = larger(size_, binade_of(weight(i, j)) + unit_[j] - unit_[i] + 1);
    }
  }

  /// If rounding cannot tell the plant from one with a pole that cannot be moved, the volume changes by a
  /// good part of itself when the entries are jostled. A coarse run also shows, magnified, what the rounding
  /// of the elimination does to the gain. That must be less than the gain's own rounding, or far less than
  /// the effect of rounding the entries.
  template <class Pole>
  constexpr status solve(const std::array<Pole, N>& poles, const int (&side)[N], matrix<Real, 1, N>& gain) {
    using wide = unbounded<Real>;
    wide volume[patterns], gains[patterns][N];
    for (unsigned pattern = 0; pattern < patterns; ++pattern) {
      take(pattern);
      if (!form_.reduce()) return status::not_stabilizable;
      volume[pattern] = form_.volume;
      if (pattern != jostled_again) find_gain(poles, side, gains[pattern]);
    }
    wide moved(Real(0));
    for (const wide& each : volume) moved += largest_part(each - volume[exact]);
    if (!(moved < largest_part(volume[exact]) * wide(half<Real>))) return status::not_stabilizable;

    for (std::size_t j = 0; j < N; ++j)
      if (!store_if_finite(gains[exact][j], gain(0, j))) return status::overflow;
    const wide rounding = wide(largest_part(gain.data(), N)) * wide(4 * rank_tolerance<Real, N>);
    for (std::size_t j = 0; j < N; ++j)
      if (rounding + largest_part(gains[jostled][j] - gains[exact][j]) * wide(two_to<Real, -8>) <
          largest_part(gains[coarse][j] - gains[exact][j]) * wide(root_epsilon<Real> / 8))
        return status::not_converged;
    return status::ok;
  }

 private:
  enum : unsigned { exact, jostled, jostled_again, coarse, patterns };

  template <class Pole>
  constexpr void find_gain(const std::array<Pole, N>& poles, const int (&side)[N],
                           unbounded<Real> (&gain)[N]) {
    block<Long, 1, N> w{};
    row<Long, N> last{};
    last.at[N - 1] = Real(1);
    unbounded<Real> divisor(Real(1));
    int exponent = size_ - input_;
    for (std::size_t k = 0; k < N; ++k) {
      divisor = divisor * unbounded(form_.at[k][k].high);
      if (side[k] < 0) continue;
      const Long re = shifted(real(load(poles[k])));
      row<Long, N> next = form_.times_shifted(last, re);
      if (side[k] > 0) {
        const Long im = times_two_to(imag(load(poles[k])), -size_);
        next = form_.times_shifted(next, re);
        rows<Long, N>::add_multiple(next, im * im, last);
      }
      rows<Long, N>::copy(w.at[0], next);
      const int grown = exponent_of(largest_entry(w));
      for (std::size_t j = 0; j < N; ++j) last.at[j] = times_two_to(next.at[j], -grown);
      exponent += grown;
    }
    form_.undo(last);
    for (std::size_t k = 0; k < N; ++k) {
      const std::size_t j = form_.source[k];
      gain[j] = quotient(unbounded<Real>::scaled(last.at[k].high, exponent - unit_[j]), divisor);
    }
  }

  [[nodiscard]] constexpr Long shifted(Real x) const {
    return Long(times_two_to(x, -size_)) - times_two_to(a_(0, 0), -size_);
  }

  /// Jostling moves each entry by up to 16 ε of itself. On the diagonal that is 16 ε of its
  /// distance from 1 if that is less, since fast sampling leaves nothing else there.
  constexpr void take(unsigned pattern) {
    form_.coarse = pattern == coarse;
    small_shares<Real> shares{pattern};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j <= N; ++j) {
        const Real given = j == 0 ? b_(i, 0) : a_(i, j - 1);
        const int exponent = j == 0 ? -unit_[i] - input_ : unit_[j - 1] - unit_[i] - size_;
        const Real weight = j == i + 1 ? min(abs(given), abs(given - 1)) : given;
        const Real moved =
            pattern == exact || pattern == coarse ? 0 : times_two_to(weight * shares.next(), exponent);
        form_.at[i][j] = (j == i + 1 ? shifted(given) : Long(times_two_to(given, exponent))) + moved;
      }
  }
};

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The K for which A − B K has these eigenvalues, in continuous or discrete time. They may repeat, and
/// complex ones come in conjugate pairs.
template <scalar T, std::size_t N, std::size_t C, std::size_t Rows, std::size_t M, scalar Pole = T,
          std::size_t Count = N>
constexpr checked<matrix<T, 1, N>> place(const matrix<T, N, C>& a, const matrix<T, Rows, M>& b,
                                         const std::array<Pole, Count>& poles) {
  static_assert(M == 1, "permeig: place takes one input; with several, use lqr or discrete_lqr.");
  static_assert(real_scalar<T>, "permeig: gains are for real matrices.");
  static_assert(std::same_as<real_t<Pole>, real_t<T>>,
                "permeig: the poles must have the precision of the matrices.");
  static_assert(Rows == N && Count == N, "permeig: place needs a row of B and a pole for each state.");
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<matrix<T, 1, N>>([&](matrix<T, 1, N>& gain) {
    if (!detail::all_finite(a.entries) || !detail::all_finite(b.entries) || !detail::all_finite(poles))
      return status::not_finite;
    int side[N];
    if (!detail::pair_conjugates(poles, side)) return status::invalid_argument;
    return detail::placement<T, N>(a, b, poles).solve(poles, side, gain);
  });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
