// Optimal regulators and the steady Kalman filter.
#pragma once

#include <permeig/control/riccati.hpp>
#include <permeig/matrix/conclude.hpp>

namespace permeig {

/// A regulator for N states and M inputs.
template <real_scalar T, std::size_t N, std::size_t M>
struct [[nodiscard]] lqr_result {
  matrix<T, M, N> gain;  ///< K, for u = −K x.
  matrix<T, N> cost;     ///< The stabilising X of Riccati's equation. From x, the cost to come is xᵀX x.
  permeig::status status{};
};

/// A filter for N states and M measurements.
template <real_scalar T, std::size_t N, std::size_t M>
struct [[nodiscard]] kalman_result {
  matrix<T, N, M> gain;     ///< K, for x += K (z − C x).
  matrix<T, N> covariance;  ///< Just before that update.
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

template <class T, std::size_t N, std::size_t M, std::size_t States, std::size_t Q, std::size_t R>
constexpr bool suit_a_design() {
  static_assert(real_scalar<T>, "permeig: gains are for real matrices.");
  static_assert(States == N, "permeig: B must have a row for each state, and C a column for each.");
  static_assert(Q == N, "permeig: Q must have a row and a column for each state.");
  static_assert(R == M, "permeig: R must have a row and a column for each input or measurement.");
  return true;
}

/// A filter is the regulator of the transposed plant, with a gain that has not yet passed through A.
template <timing Time, bool Filter, class T, std::size_t N, std::size_t M, class Coupling, class Gain>
constexpr status design(const matrix<T, N>& a, const Coupling& b, const matrix<T, N>& q,
                        const matrix<T, M>& r, Gain& gain, matrix<T, N>& cost) {
  if (!all_finite(a.entries) || !all_finite(b.entries) || !all_finite(q.entries) || !all_finite(r.entries))
    return status::not_finite;
  const auto entry_of = [](const auto& x) {
    return [&x](std::size_t i, std::size_t j) { return Filter ? x(j, i) : x(i, j); };
  };
  regulator<Time, T, N, M> problem;
  if (const status verdict = problem.take(entry_of(a), entry_of(b), q, r); verdict != status::ok)
    return verdict;
  riccati<Time, T, N, M> found(problem);
  if (const status verdict = found.solve(); verdict != status::ok) return verdict;
  if constexpr (Filter) {
    for (auto& each : found.gain) each = {};
    for (int pass = 0; pass < 3; ++pass)
      if (!found.correct_gain(false)) return status::overflow;
  }

  const status verdict = restore(
      cost, [&](std::size_t i, std::size_t j) { return found.cost[i].high.at[j] + 0; },
      [&](std::size_t i, std::size_t j) { return -problem.state[i] - problem.state[j]; });
  if (verdict != status::ok) return verdict;
  return restore(
      gain,
      [&](std::size_t i, std::size_t j) { return found.gain[Filter ? j : i].high.at[Filter ? i : j] + 0; },
      [&](std::size_t i, std::size_t j) {
        return problem.input[Filter ? j : i] - problem.state[Filter ? i : j];
      });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The gain that minimises ∫ (xᵀQ x + uᵀR u) dt for x′ = A x + B u, among those that make the loop stable.
template <scalar T, std::size_t N, std::size_t C, std::size_t States, std::size_t M, std::size_t Q = N,
          std::size_t R = M>
constexpr lqr_result<real_t<T>, N, M> lqr(const matrix<T, N, C>& a, const matrix<T, States, M>& b,
                                          const matrix<T, Q>& q, const matrix<T, R>& r) {
  static_assert(detail::square<N, C>() && detail::suit_a_design<T, N, M, States, Q, R>());
  lqr_result<T, N, M> result{};
  detail::conclude(result,
                   detail::design<detail::timing::continuous, false>(a, b, q, r, result.gain, result.cost));
  return result;
}

/// Likewise for Σ (xᵀQ x + uᵀR u), and x ← A x + B u.
template <scalar T, std::size_t N, std::size_t C, std::size_t States, std::size_t M, std::size_t Q = N,
          std::size_t R = M>
constexpr lqr_result<real_t<T>, N, M> discrete_lqr(const matrix<T, N, C>& a, const matrix<T, States, M>& b,
                                                   const matrix<T, Q>& q, const matrix<T, R>& r) {
  static_assert(detail::square<N, C>() && detail::suit_a_design<T, N, M, States, Q, R>());
  lqr_result<T, N, M> result{};
  detail::conclude(result,
                   detail::design<detail::timing::discrete, false>(a, b, q, r, result.gain, result.cost));
  return result;
}

/// What a Kalman filter settles to for x ← A x + w and z = C x + v, where w and v have the covariances Q and
/// R.
template <scalar T, std::size_t N, std::size_t C, std::size_t States, std::size_t M, std::size_t Q = N,
          std::size_t R = M>
constexpr kalman_result<real_t<T>, N, M> steady_kalman(const matrix<T, N, C>& a,
                                                       const matrix<T, M, States>& c, const matrix<T, Q>& q,
                                                       const matrix<T, R>& r) {
  static_assert(detail::square<N, C>() && detail::suit_a_design<T, N, M, States, Q, R>());
  kalman_result<T, N, M> result{};
  detail::conclude(
      result, detail::design<detail::timing::discrete, true>(a, c, q, r, result.gain, result.covariance));
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
