// Lyapunov equations: AᴴP + P A = −Q in continuous time, and AᴴP A − P = −Q in discrete time.
#pragma once

#include <permeig/control/lyapunov_error.hpp>
#include <permeig/control/lyapunov_residual.hpp>
#include <permeig/matrix/algebra.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

inline constexpr long long unknown_determinant = 1LL << 62;

struct lyapunov_outcome {
  permeig::status status{};
  lyapunov_error error{};                       ///< As large as P itself, until it is measured.
  long long determinant = unknown_determinant;  ///< The solver's `determinant_weight`, if it is not singular.

  /// Whether half the digits are known.
  template <class Real>
  [[nodiscard]] constexpr bool is_usable() const {
    return error.of_whole <= weight_of(root_epsilon<Real>);
  }

  template <class Real>
  [[nodiscard]] constexpr bool improves_on(const lyapunov_outcome& best) const {
    return is_usable<Real>() && (!best.is_usable<Real>() || error.of_each < best.error.of_each);
  }
};

/// The error at which P is done.
template <class Real, std::size_t N>
inline constexpr int settled_error = weight_of(16 * N * epsilon<Real>);

/// Makes a correction real if T is, and Hermitian if Q is.
template <class T, class Value, std::size_t N>
constexpr void restore_symmetry(block<Value, N>& change, bool hermitian) {
  constexpr Value halve = as_value<Value>(half<real_t<T>>);
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      if (hermitian && j > i) continue;
      Value x = hermitian ? (change.at[i][j] + conj(change.at[j][i])) * halve : change.at[i][j];
      if (!is_complex<T>) x = (x + conj(x)) * halve;
      if (hermitian) change.at[j][i] = conj(x);
      change.at[i][j] = x;
    }
}

/// Solves in one kind of number, and stores P if it improves on the `best` so far. Everything is in the order
/// of the similarity.
///
/// Corrections come in pairs. A solve spreads noise from the large entries over the small ones. P cannot hold
/// the last digits of the former, so a fresh residual would bring the same noise again, and P would settle on
/// it unseen. So the second of a pair corrects the first, and its size is the error.
///
/// Units in which the equation `looks_singular` excuse no entry for being small, unless P is usable already.
template <timing Time, class Value, class T, std::size_t N>
PERMEIG_NOINLINE constexpr lyapunov_outcome refine_solution(
    lyapunov_solver<Time, real_t<T>, Value, N>& solver, const matrix<T, N>& given_a, const matrix<T, N>& q,
    const similarity<N>& s, bool looks_singular, const lyapunov_outcome& best, matrix<T, N>& out) {
  using Real = real_t<T>;
  constexpr int most_pairs = 8;
  block<held_t<T, Value>, N> a{}, p{}, residual{};
  block<Value, N> change{};
  const auto read = [&s](const matrix<T, N>& given, auto& x) -> auto& {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        x.at[i][j] = held<T>(as_value<Value>(load(given(s.order[i], s.order[j]))));
    return x;
  };
  read(given_a, a);
  read(q, residual);

  const bool hermitian = is_exactly_hermitian(q);
  const auto correct = [&] {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        if constexpr (is_complex<T>) {
          change.at[i][j] = residual.at[i][j];
        } else {
          change.at[i][j] = from_parts(residual.at[i][j], {});
        }
      }
    if (!solver.solve(change)) return false;
    restore_symmetry<T>(change, hermitian);
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) p.at[i][j] = p.at[i][j] + held<T>(change.at[i][j]);
    return true;
  };

  lyapunov_outcome ended;
  if (!correct()) return {status::overflow};
  for (int pair = 0; pair < most_pairs; ++pair) {
    const int before = ended.error.of_each;
    take_residual<Time, T>(a, p, hermitian, read(q, residual));
    if (!correct()) return {status::overflow};
    if (pair == 0 && (ended.error = weigh_error<Real>(change, 0, p, s)).of_each <= settled_error<Real, N>)
      break;

    const lyapunov_error lost = weigh_error<Real>(change, weight_of(epsilon<Real>), p, s);
    take_residual<Time, T>(a, change, hermitian, residual);
    if (!correct()) return {status::overflow};
    const lyapunov_error left = weigh_error<Real>(change, 0, p, s);
    ended.error = {larger(lost.of_each, left.of_each), larger(lost.of_whole, left.of_whole)};
    if (ended.error.of_each <= settled_error<Real, N> || (pair > 0 && ended.error.of_each >= before)) break;
  }
  if (looks_singular && !best.is_usable<Real>()) ended.error.of_whole = ended.error.of_each;

  for (std::size_t i = 0; i < N && ended.improves_on<Real>(best); ++i)
    for (std::size_t j = 0; j < N; ++j)
      if (!store_if_finite(unbounded<number_t<T>>(p.at[i][j]), out(s.order[i], s.order[j])))
        ended.status = status::overflow;
  return ended;
}

template <timing Time, class Value, class T, std::size_t N>
PERMEIG_NOINLINE constexpr lyapunov_outcome solve_in(const matrix<T, N>& a, const matrix<T, N>& q,
                                                     const similarity<N>& s, const method::hessenberg_qr& how,
                                                     const lyapunov_outcome& best, matrix<T, N>& p) {
  lyapunov_solver<Time, real_t<T>, Value, N> solver(s);
  const status verdict = solver.factor(a, how);
  if (verdict == status::not_converged) return {verdict};
  // Level units can make a regular equation look singular. They serve if they find the same pivots.
  const long long determinant = solver.determinant_weight(), apart = determinant - best.determinant;
  if (verdict == status::singular && (apart < 0 ? -apart : apart) > 2LL * steps_per_binade) return {verdict};
  lyapunov_outcome ended = refine_solution(solver, a, q, s, verdict == status::singular, best, p);
  ended.determinant = determinant;
  return ended;
}

/// In plain numbers if the entries and the units are moderate, and P turns out to be.
template <timing Time, class T, std::size_t N>
constexpr lyapunov_outcome solve_lyapunov(const matrix<T, N>& a, const matrix<T, N>& q,
                                          const similarity<N>& s, const method::hessenberg_qr& how,
                                          const lyapunov_outcome& best, matrix<T, N>& p) {
  using Real = real_t<T>;
  bool plain = true;
  for (const int unit : s.unit) plain = plain && larger(unit, -unit) <= range<Real>::moderate / 4;
  for (std::size_t k = 0; k < N * N; ++k)
    plain = plain && moderate(load(a.data()[k])) && moderate(load(q.data()[k]));
  if (plain)
    if (const lyapunov_outcome ended = solve_in<Time, complex<Real>>(a, q, s, how, best, p);
        ended.status != status::overflow)
      return ended;
  return solve_in<Time, unbounded<complex<Real>>>(a, q, s, how, best, p);
}

/// Units in which the diagonal of P should be level: its roots start from those of Q's.
template <timing Time, class T, std::size_t N>
PERMEIG_NOINLINE constexpr similarity<N> levelling_similarity(const matrix<T, N>& a, const matrix<T, N>& q) {
  int source[N];
  for (std::size_t i = 0; i < N; ++i) {
    const real_t<T> own = largest_part(load(q(i, i)));
    source[i] = weight_of(own > 0 ? own : largest_part(q.data() + i * N, N)) / 2;
  }
  return balancer<N>(a).level_signal(source, Time == timing::continuous ? weightless : 0);
}

/// Balanced units suit the eigenvalues, and so decide what is singular. If A is nearly triangular they can
/// suit P so badly that refinement fails. Then level units are tried, and last the caller's.
template <timing Time, class T, std::size_t N>
constexpr checked<matrix<T, N>> lyapunov_in_any_units(const matrix<T, N>& a, const matrix<T, N>& q,
                                                      const method::hessenberg_qr& how) {
  return checked_matrix<matrix<T, N>>([&](matrix<T, N>& p) {
    if (!all_finite(a.entries) || !all_finite(q.entries)) return status::not_finite;
    // At N = 2, the short test passes units that would make a lightly damped oscillator look singular.
    const similarity<N> balanced =
        N == 2 ? search_similarity(a, units::balanced) : similarity_for(a, units::balanced);
    lyapunov_outcome best = solve_lyapunov<Time>(a, q, balanced, how, {}, p);
    if (best.status == status::singular || best.status == status::not_converged) return best.status;
    using Real = real_t<T>;
    for (const bool level : {true, false}) {
      if (best.is_usable<Real>() && best.error.of_each <= settled_error<Real, N>) break;
      const similarity<N> s = level ? levelling_similarity<Time>(a, q) : similarity_for(a, units::kept);
      if (!level) best.determinant = unknown_determinant;  // These units can hide the noise of a residual.
      if (const lyapunov_outcome ended = solve_lyapunov<Time>(a, q, s, how, best, p);
          ended.improves_on<Real>(best))
        best = ended;
    }
    return best.is_usable<Real>() ? best.status : status::not_converged;
  });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The P with AᴴP + P A = −Q, which is exactly Hermitian if Q is. It is `singular` if rounding cannot tell
/// some conj(λᵢ) + λⱼ from zero.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> lyapunov(const matrix<T, N, C>& a, const matrix<T, N, C>& q,
                                         const method::hessenberg_qr& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::lyapunov_in_any_units<detail::timing::continuous>(a, q, how);
}

/// The P with AᴴP A − P = −Q, likewise. It is `singular` if rounding cannot tell some conj(λᵢ) λⱼ from 1.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> discrete_lyapunov(const matrix<T, N, C>& a, const matrix<T, N, C>& q,
                                                  const method::hessenberg_qr& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::lyapunov_in_any_units<detail::timing::discrete>(a, q, how);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
