// Inverses, roots and exponentials of Taylor models. Each is a polynomial, plus a bound on what is left that
// goes entry by entry, and so does not depend on units. docs/proofs.md derives the bounds.
//
// Their statuses are always `ok`. A failure travels in the numbers, which then do not hold.
#pragma once

#include <permeig/control/sampling.hpp>
#include <permeig/matrix/blocks.hpp>
#include <permeig/proof/search/taylor_guess.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

template <enclosing T, std::size_t N>
constexpr matrix<T, N> giving_up(matrix<T, N> guess) {
  for (T& each : guess.entries) each.holds = false;
  return guess;
}

/// Holds Σ cₖ Eᵏ over k ≥ 1, for any |cₖ| ≤ 1. With M = |E|, any W ≥ M (I + W) bounds each partial sum.
template <enclosing T, std::size_t N>
constexpr matrix<T, N> geometric_tail(const matrix<T, N>& e) {
  const matrix<double, N> sizes = magnitudes_of(e);
  block<double, N> w{};
  bool bounds = false, in_range = all_hold(e);
  for (std::size_t pass = 0; pass < N + 16 && in_range && !bounds; ++pass) {
    bounds = true;
    for (std::size_t i = 0; i < N && in_range; ++i) {
      const double* const m = sizes.data() + i * N;
      double image[N] = {};
      for (std::size_t k = 0; k < N; ++k) {
        if (m[k] == 0) continue;
        image[k] += m[k];
        for (std::size_t j = 0; j < N; ++j)
          if (w.at[k][j] > 0) image[j] += m[k] * w.at[k][j] + smallest_normal<double>;
      }
      for (std::size_t j = 0; j < N; ++j) {
        const double needed = rounded_outward(image[j]);
        if (needed <= w.at[i][j]) continue;
        bounds = false;
        w.at[i][j] = needed * 1.25;
        in_range = in_range && needed <= T::ceiling;
      }
    }
  }
  if (!bounds) return giving_up(matrix<T, N>{});
  return matrix<T, N>([&w](std::size_t i, std::size_t j) { return T::within(w.at[i][j]); });
}

/// For any G, let E = I − A G. Then A⁻¹ = G + G (E + E² + …), if that converges.
template <enclosing T, std::size_t N>
constexpr matrix<T, N> enclose_inverse(const matrix<T, N>& a) {
  const matrix<T, N> guess = polynomials(guess_inverse(a));
  return guess + guess * geometric_tail(matrix<T, N>::identity() - a * guess);
}

/// For any G, A⁻¹B = G + A⁻¹(B − A G). If G is the answer's own polynomial, a factor that is common to A and
/// B costs little, however poor a polynomial A⁻¹ itself is.
template <enclosing T, std::size_t N, std::size_t K>
constexpr matrix<T, N, K> enclose_solution(const matrix<T, N>& a, const matrix<T, N, K>& b) {
  const matrix<T, N> inverse = enclose_inverse(a);
  const matrix<T, N, K> guess = polynomials(inverse * b);
  return guess + inverse * (b - a * guess);
}

template <enclosing T>
constexpr T enclose_quotient(const T& x, const T& y) {
  return enclose_solution(matrix<T, 1>{{y}}, matrix<T, 1>{{x}})(0, 0);
}

/// For x ≥ 0 and any g > 0, |√x − g| ≤ |x − g²| / g.
template <enclosing T>
constexpr T enclose_root(const T& x) {
  if (x.magnitude() == 0) return x;
  const T guess = guess_root(x).polynomial(), left = x - guess * guess;
  const double least = guess.term[0] - guess.radius();
  const bool holds = left.holds && x.term[0] >= x.radius() && least >= 1 / T::ceiling;
  T root = holds ? guess + T::within(raised<2>(left.magnitude() / least)) : guess;
  root.holds = root.holds && holds;
  return root;
}

/// e^A is e^X squared s times, for X = A / 2ˢ. After its term Xᵈ/d!, the series of e^X goes on with that term
/// times powers of X / (d + 1), each with a factor of at most 1.
template <enclosing T, std::size_t N>
constexpr matrix<T, N> enclose_exponential(const matrix<T, N>& a) {
  constexpr int most_squarings = 48;
  constexpr std::size_t most_terms = 2 * N + 32;
  const int squarings = guess_squarings(a);
  if (squarings < 0 || squarings > most_squarings) return giving_up(matrix<T, N>::identity());
  const matrix<T, N> x = a * raise_two<double>(-squarings);

  matrix<T, N> term = x, series = x;
  T share = half<double>;
  bool goes_on = true;
  for (std::size_t d = 2; goes_on && d < most_terms; ++d) {
    term = x * term * share;
    series += term;
    share = T(1) / (d + 1);
    goes_on = false;
    for (std::size_t k = 0; k < N * N; ++k)
      goes_on = goes_on || term.data()[k].from[0] > two_to<double, -32> * series.data()[k].from[0];
  }
  series = matrix<T, N>::identity() + (series + geometric_tail(x * share) * term);
  for (int k = 0; k < squarings; ++k) series *= series;
  return series;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

template <detail::enclosing T>
[[nodiscard]] constexpr T sqrt(const T& x) {
  return detail::enclose_root(x);
}

template <detail::enclosing T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> inverse(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  return {detail::enclose_inverse(a)};
}

template <detail::enclosing T, std::size_t N, std::size_t C, std::size_t K>
constexpr checked<matrix<T, N, K>> solve(const matrix<T, N, C>& a, const matrix<T, N, K>& b) {
  static_assert(detail::square<N, C>());
  return {detail::enclose_solution(a, b)};
}

template <detail::enclosing T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> expm(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  return {detail::enclose_exponential(a)};
}

/// The step may depend on the parameters. It may reach zero, which rounding then crosses by a little.
template <detail::enclosing T, std::size_t N, std::size_t C, std::size_t Rows, std::size_t M>
constexpr discretize_result<T, N, M> discretize(const matrix<T, N, C>& a, const matrix<T, Rows, M>& b,
                                                const std::type_identity_t<T>& step) {
  static_assert(detail::square<N, C>() && detail::has_a_row_for_each_state<N, Rows>());
  matrix<T, N + M> whole;
  permeig::set_submatrix(whole, 0, 0, permeig::hstack(a, b) * step);
  whole = detail::enclose_exponential(whole);
  if (!(step.term[0] >= step.radius() * (1 - detail::two_to<double, -20>))) whole = detail::giving_up(whole);
  return {permeig::submatrix<N, N>(whole, 0, 0), permeig::submatrix<N, M>(whole, 0, N)};
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
