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

/// Each error is the weight of a ratio.
template <timing Time, std::size_t N>
struct lyapunov_error {
  weights<N> a, p, q, residual;

  /// The worst entry beside its own terms. It stays large if an entry of P is zero by cancellation.
  [[nodiscard]] constexpr int by_entries() const { return beside_terms(p); }

  /// The same if p(i, j) counts as at least √|p(i, i) p(j, j)|. Neither depends on units.
  [[nodiscard]] constexpr int by_diagonal() const {
    weights<N> bound = p;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) bound.at[i][j] = larger(p.at[i][j], (p.at[i][i] + p.at[j][j]) / 2);
    return beside_terms(bound);
  }

  /// The largest entry beside the largest that a term can be, in the caller's units.
  [[nodiscard]] constexpr int by_norms() const {
    const int gain = Time == timing::continuous ? a.largest : larger(2 * a.largest, 0);
    return residual.largest - larger(p.largest + gain, q.largest);
  }

 private:
  [[nodiscard]] constexpr int beside_terms(const weights<N>& x) const {
    int worst = weightless;
    for (std::size_t j = 0; j < N; ++j) {
      int right[N];  // Column j of X A.
      for (std::size_t i = 0; i < N; ++i) {
        int most = weightless;
        for (std::size_t k = 0; k < N; ++k)
          most = most < x.at[i][k] + a.at[k][j] ? x.at[i][k] + a.at[k][j] : most;
        right[i] = most;
      }
      for (std::size_t i = 0; i < N; ++i) {
        int most = larger(q.at[i][j], Time == timing::continuous ? right[i] : x.at[i][j]);
        for (std::size_t k = 0; k < N; ++k) {
          const int term = a.at[k][i] + (Time == timing::continuous ? x.at[k][j] : right[k]);
          most = most < term ? term : most;
        }
        if (residual.at[i][j] != weights<N>::none) worst = larger(worst, residual.at[i][j] - most);
      }
    }
    return worst;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
