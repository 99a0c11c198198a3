// Lyapunov equations: AᴴP + P A = −Q in continuous time, and AᴴP A − P = −Q in discrete time.
#pragma once

#include <permeig/general/lyapunov_error.hpp>
#include <permeig/matrix/algebra.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

struct lyapunov_outcome {
  permeig::status status{};
  int error = -weightless;  ///< The `excess_error`.
};

/// Makes a correction real if T is, and Hermitian if Q is.
template <class T, class Value, std::size_t N>
constexpr void restore_symmetry(block<Value, N>& change, bool hermitian) {
  constexpr Value halve = as_value<Value>(half<real_t<T>>);
  const block<Value, N> mirrored = hermitian ? adjoint_of(change) : change;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      const Value x = (change.at[i][j] + mirrored.at[i][j]) * halve;
      change.at[i][j] = is_complex<T> ? x : (x + conj(x)) * halve;
    }
}

/// P ← P + change. An entry that this all but cancels was noise, and may be exactly zero, which no number of
/// corrections would reach. So if another is to follow it starts again from zero, and the other zeros are
/// spared the noise of its removal.
template <class Real, class Value, std::size_t N>
constexpr void add_correction(block<Value, N>& p, const block<Value, N>& change, bool another_follows) {
  constexpr Value faint = as_value<Value>(root_epsilon<Real>);
  const auto cancels = [&](std::size_t i, std::size_t j) {
    return another_follows && is_smaller(p.at[i][j] + change.at[i][j], faint * change.at[i][j]);
  };
  bool some = false;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) some = some || cancels(i, j);
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      p.at[i][j] = some && (is_zero(p.at[i][j]) || cancels(i, j)) ? Value{} : p.at[i][j] + change.at[i][j];
}

/// Solves in one kind of number. Unless `judge` is set, it is never `singular`.
///
/// The residual's errors are relative to each entry, so refinement reaches the small entries too, some digits
/// further down with each step.
template <timing Time, class Value, class T, std::size_t N>
PERMEIG_NOINLINE constexpr lyapunov_outcome solve_and_refine(const matrix<T, N>& given_a,
                                                             const matrix<T, N>& given_q,
                                                             const similarity<N>& s,
                                                             const triangular_form<real_t<T>, N>& form,
                                                             bool judge, matrix<T, N>& out) {
  using Real = real_t<T>;
  constexpr int most_refinements = 12;
  block<Value, N> a{}, q{}, p{};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      a.at[i][j] = as_value<Value>(load(given_a(i, j)));
      q.at[i][j] = as_value<Value>(load(given_q(i, j)));
    }
  const lyapunov_solver<Time, Real, Value, N> solver(a, s, form);
  if (judge && solver.is_singular()) return {status::singular};

  const weights<N> of_a(a), of_q(q);
  block<Value, N> residual = q;
  const bool hermitian = is_exactly_hermitian(given_q);
  bool settled = false;
  for (int step = 0; step <= most_refinements && !settled; ++step) {
    if (!solver.solve(residual)) return {status::overflow};
    restore_symmetry<T>(residual, hermitian);
    add_correction<Real>(p, residual, step < most_refinements);
    residual = lyapunov_residual<Time>(a, p, q);
    // The first correction is whole, which takes the noise well below what counts as such.
    settled = step > 0 && clear_noise<Real>(residual, largest_terms<Time>(of_a, weights(p), of_q));
  }

  lyapunov_outcome ended{status::ok,
                         settled ? 0 : excess_error<Time, Real>(of_a, weights(p), of_q, weights(residual))};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      const unbounded<complex<Real>> x(p.at[i][j]);
      if constexpr (is_complex<T>) {
        if (!store_if_finite(x, out(i, j))) ended.status = status::overflow;
      } else if (!store_if_finite(unbounded<Real>(x.significand.re, x.exponent), out(i, j))) {
        ended.status = status::overflow;
      }
    }
  return ended;
}

/// In plain numbers if the entries and the units are moderate, and P turns out to be.
template <timing Time, class T, std::size_t N>
constexpr lyapunov_outcome solve_lyapunov(const matrix<T, N>& a, const matrix<T, N>& q,
                                          const similarity<N>& s, bool judge,
                                          const method::hessenberg_qr& how, matrix<T, N>& p) {
  using Real = real_t<T>;
  const schur_form<number_t<T>, N, true> schur(a, s, how);
  if (schur.ended.status != status::ok) return {schur.ended.status};
  const triangular_form<Real, N> form(schur);

  bool plain = true;
  for (const int unit : s.unit) plain = plain && larger(unit, -unit) <= reach<Real> / 4;
  for (std::size_t k = 0; k < N * N; ++k)
    plain = plain && moderate(load(a.data()[k])) && moderate(load(q.data()[k]));
  if (plain)
    if (const lyapunov_outcome ended = solve_and_refine<Time, complex<Real>>(a, q, s, form, judge, p);
        ended.status != status::overflow)
      return ended;
  return solve_and_refine<Time, unbounded<complex<Real>>>(a, q, s, form, judge, p);
}

/// Units in which the diagonal of P should be level: its roots start from those of Q's.
template <timing Time, class T, std::size_t N>
PERMEIG_NOINLINE constexpr similarity<N> levelling_similarity(const matrix<T, N>& a, const matrix<T, N>& q) {
  int source[N];
  for (std::size_t i = 0; i < N; ++i) {
    const real_t<T> own = largest_part(load(q(i, i)));
    source[i] = weight_of(own > 0 ? own : largest_part(q.data() + i * N, N)) / 2;
  }
  return balancer<N>(a).follow(source, Time == timing::continuous ? weightless : 0);
}

/// Balanced units suit the eigenvalues, and so decide what is singular. If A is nearly triangular they can
/// suit P so badly that refinement fails. Then level units are tried, and last the caller's.
template <timing Time, class T, std::size_t N>
constexpr checked<matrix<T, N>> lyapunov_in_any_units(const matrix<T, N>& a, const matrix<T, N>& q,
                                                      const method::hessenberg_qr& how) {
  return checked_matrix<matrix<T, N>>([&](matrix<T, N>& p) {
    if (!all_finite(a.entries) || !all_finite(q.entries)) return status::not_finite;
    const similarity<N> balanced = similarity_for(a, units::balanced);
    lyapunov_outcome best = solve_lyapunov<Time>(a, q, balanced, true, how, p);
    if (best.status == status::singular || best.status == status::not_converged) return best.status;
    for (int attempt = 0; attempt < 2 && best.error > 0; ++attempt) {
      const similarity<N> s =
          attempt == 0 ? levelling_similarity<Time>(a, q) : similarity_for(a, units::kept);
      matrix<T, N> other;
      if (const lyapunov_outcome ended = solve_lyapunov<Time>(a, q, s, false, how, other);
          ended.error < best.error) {
        p = other;
        best = ended;
      }
    }
    // If A's norm is that of its units, a residual that is small beside it says nothing.
    constexpr int half_the_digits = limits<real_t<T>>::digits / 2;
    if (best.error > half_the_digits * steps_per_binade &&
        exponent_of(largest_part(a.data(), N * N)) > balanced.size + half_the_digits)
      return status::not_converged;
    return best.status;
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
