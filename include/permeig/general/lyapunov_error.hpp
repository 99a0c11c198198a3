// How well a matrix solves a Lyapunov equation: its residual beside the largest term of the sum, in weights.
#pragma once

#include <permeig/general/lyapunov_solver.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Q + AᴴP + P A, or Q + AᴴP A − P.
template <timing Time, class Value, std::size_t N>
constexpr block<Value, N> lyapunov_residual(const block<Value, N>& a, const block<Value, N>& p,
                                            block<Value, N> q) {
  const block<Value, N> right = product(p, a);
  const block<Value, N> left = product(adjoint_of(a), Time == timing::continuous ? p : right);
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      q.at[i][j] = q.at[i][j] + (left.at[i][j] + (Time == timing::continuous ? right.at[i][j] : -p.at[i][j]));
  return q;
}

/// The weights of a matrix's entries.
template <std::size_t N>
struct weights {
  static constexpr int none = weightless / 4;  ///< A sum of three is still an `int`.

  int at[N][N] = {};
  int largest = none;

  template <class Value>
  constexpr explicit weights(const block<Value, N>& x) {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        largest = larger(largest, at[i][j] = larger(none, weight_of(x.at[i][j])));
  }
};

/// For each entry of the residual, the weight of its largest term.
template <timing Time, std::size_t N>
constexpr weights<N> largest_terms(const weights<N>& a, const weights<N>& p, weights<N> q) {
  for (std::size_t j = 0; j < N; ++j) {
    int right[N];  // Column j of P A.
    for (std::size_t i = 0; i < N; ++i) {
      int most = weightless;
      for (std::size_t k = 0; k < N; ++k)
        most = most < p.at[i][k] + a.at[k][j] ? p.at[i][k] + a.at[k][j] : most;
      right[i] = most;
    }
    for (std::size_t i = 0; i < N; ++i) {
      int most = larger(q.at[i][j], Time == timing::continuous ? right[i] : p.at[i][j]);
      for (std::size_t k = 0; k < N; ++k) {
        const int term = a.at[k][i] + (Time == timing::continuous ? p.at[k][j] : right[k]);
        most = most < term ? term : most;
      }
      q.at[i][j] = most;
    }
  }
  return q;
}

/// A residual's weight, less that of its largest term, is about this after rounding.
template <class Real, std::size_t N>
inline constexpr int noise_weight = weight_of((N + 2) * epsilon<Real>);

/// Clears the entries of the residual that are rounding noise beside their own terms, and returns whether all
/// were. A correction for those would only spread its own rounding errors over the smaller entries.
template <class Real, class Value, std::size_t N>
constexpr bool clear_noise(block<Value, N>& residual, const weights<N>& terms) {
  bool all = true;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      const bool is_noise = weight_of(residual.at[i][j]) <= terms.at[i][j] + noise_weight<Real, N>;
      if (is_noise) residual.at[i][j] = {};
      all = all && is_noise;
    }
  return all;
}

/// A residual that is too large beside the norms of the terms has at least this error.
inline constexpr int error_in_norm = -weightless / 2;

/// How far the residual exceeds rounding, as a weight, or zero. Each p(i, j) counts as at least
/// √|p(i, i) p(j, j)| in the terms.
template <timing Time, class Real, std::size_t N>
constexpr int excess_error(const weights<N>& a, const weights<N>& p, const weights<N>& q,
                           const weights<N>& residual) {
  constexpr int noise = noise_weight<Real, N> + 2 * steps_per_binade;
  weights<N> bound = p;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) bound.at[i][j] = larger(p.at[i][j], (p.at[i][i] + p.at[j][j]) / 2);
  const weights<N> terms = largest_terms<Time>(a, bound, q);
  int worst = 0;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      if (residual.at[i][j] != weights<N>::none)
        worst = larger(worst, residual.at[i][j] - terms.at[i][j] - noise);

  const int gain = Time == timing::continuous ? a.largest : larger(2 * a.largest, 0);
  return residual.largest > larger(p.largest + gain, q.largest) + noise ? worst + error_in_norm : worst;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
