// A question of stability in standard form: diagonal blocks, each in good units and of a safe size.
#pragma once

#include <permeig/control/timing.hpp>
#include <permeig/proof/ball.hpp>
#include <permeig/proof/uncertainty.hpp>
#include <permeig/units/balance.hpp>

#include <complex>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A `Real` at or below every decimal that rounds to the finite x, or −∞. Zero stands for itself.
template <class Real, class Limit>
constexpr Real safely_below(Limit x) {
  using Coarse = coarser_t<Real, Limit>;
  using Wide = std::common_type_t<Real, Limit>;
  constexpr auto ceiling =
      static_cast<Wide>(largest_finite<Real> * (1 - 4 * static_cast<Real>(epsilon<Coarse>)));
  if (x == 0) return 0;
  if (static_cast<Wide>(x) < -ceiling) return -infinity<Real>;
  const auto nearest = static_cast<Real>(min(static_cast<Wide>(x), ceiling));
  return nearest - (abs(nearest) * (2 * static_cast<Real>(epsilon<Coarse>)) +
                    2 * static_cast<Real>(smallest_subnormal<Coarse>));
}

/// Whether constant evaluation proves the exact copy `in_double` instead, which has digits to spare.
template <class T>
inline constexpr bool proven_in_double = std::same_as<real_t<T>, float> && !has_excess_precision<double>;

template <class T, std::size_t R, std::size_t C>
constexpr auto in_double(const matrix<T, R, C>& a) {
  return matrix<std::conditional_t<is_complex<T>, std::complex<double>, double>, R, C>([&a](std::size_t i,
                                                                                            std::size_t j) {
    if constexpr (is_complex<T>) {
      return std::complex<double>(static_cast<double>(a(i, j).real()), static_cast<double>(a(i, j).imag()));
    } else {
      return a(i, j);
    }
  });
}

/// Diagonals U and V with 2 |yᴴE x| ≤ yᴴU y + xᴴV x, for all x and y and every E within a spread.
template <class Real, std::size_t N>
struct channel_gains {
  std::array<Real, N> u{}, v{};
};

/// A block diagonal matrix. If all within `spread` of `exact` have their eigenvalues left of zero, or within
/// `radius` of it, then all within the caller's spread have theirs inside the caller's limit.
///
/// The blocks are those that no permutation splits, even with the spread. What lies between them has no say
/// in the eigenvalues. In continuous time the limit is subtracted, and each block has a scale of its own.
template <timing Time, class T, std::size_t N>
struct loop {
  using Real = real_t<T>;

  matrix<T, N> a;
  ball<complex<Real>, N> exact;  ///< Holds what `a` would be without rounding.
  block<Real, N> spread{};
  Real radius = 0;  ///< In discrete time, in [1, 2).
  std::uint8_t part[N] = {};

  /// For finite input. False if the limit is too small beside the entries for any proof.
  constexpr bool take(const matrix<T, N>& given, const matrix<Real, N>& radii, Real limit) {
    const matrix<Real, N> sizes(
        [&](std::size_t i, std::size_t j) { return max(largest_part(load(given(i, j))), radii(i, j)); });
    const similarity<N> s = search_similarity(sizes, units::balanced);
    int top[N] = {};
    for (std::size_t i = 0; i < N; ++i) {
      part[i] = s.block[i];
      top[i] = size_exponent(limit);
    }
    for_each_in_blocks([&](std::size_t i, std::size_t j) {
      if (const Real size = sizes(s.order[i], s.order[j]); size > 0)
        top[part[i]] = larger(top[part[i]], exponent_of(size) + s.unit[j] - s.unit[i]);
    });
    if constexpr (Time == timing::discrete) {
      for (int& each : top)
        if (std::exchange(each, exponent_of(limit)) > exponent_of(limit) + limits<Real>::digits / 2)
          return false;
      radius = times_two_to(limit, -exponent_of(limit));
    }

    for_each_in_blocks([&](std::size_t i, std::size_t j) {
      const int shift = s.unit[j] - s.unit[i] - top[part[i]];
      exact.centre.at[i][j] = as_complex(times_two_to(load(given(s.order[i], s.order[j])), shift));
      exact.radius.at[i][j] = smallest_normal<Real>;
      if (Time == timing::continuous && i == j) exact.add(i, i, {-times_two_to(limit, shift), 0});
      spread.at[i][j] = raised<0>(times_two_to(radii(s.order[i], s.order[j]), shift));
      if constexpr (is_complex<T>) {
        a(i, j) = store<T>(exact.centre.at[i][j]);
      } else {
        a(i, j) = exact.centre.at[i][j].re;
      }
    });
    return true;
  }

  /// For the spread plus `extra`, and any positive weights, since 2 |y(i) x(j)| ≤ t |y(i)|² + |x(j)|² / t
  /// with t = right(j) / left(i).
  [[nodiscard]] constexpr channel_gains<Real, N> gains(const std::array<Real, N>& left,
                                                       const std::array<Real, N>& right, Real extra) const {
    channel_gains<Real, N> found;
    for (std::size_t i = 0; i < N; ++i) {
      Real along_row = 0, along_column = 0;
      for (std::size_t j = 0; j < N; ++j)
        if (part[i] == part[j]) {
          along_row += (spread.at[i][j] + extra) * right.data()[j];
          along_column += (spread.at[j][i] + extra) * left.data()[j];
        }
      found.u[i] = raised<1>(raised<N + 2>(along_row) / left[i]);
      found.v[i] = raised<1>(raised<N + 2>(along_column) / right[i]);
    }
    return found;
  }

  constexpr void for_each_in_blocks(auto visit) const {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        if (part[i] == part[j]) visit(i, j);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
