// The exponential of a matrix, and the sampled form of a plant and of its noise.
#pragma once

#include <permeig/control/transient.hpp>
#include <permeig/kernel/admit.hpp>
#include <permeig/matrix/blocks.hpp>
#include <permeig/matrix/conclude.hpp>

namespace permeig {

/// x ← a x + b u, from one sample to the next.
template <class T, std::size_t N, std::size_t M>
struct [[nodiscard]] discretize_result {
  matrix<T, N> a;
  matrix<T, N, M> b;
  permeig::status status{};
};

/// A length of time, in any built-in number.
template <class Step>
concept step_type = std::is_arithmetic_v<Step> && !std::same_as<Step, bool>;

namespace detail::inline PERMEIG_BUILD {

/// The verdict that asks for twice the digits, and is final if they are not enough either.
inline constexpr status needs_more_digits = status::not_converged;

/// Runs `work` in plain numbers, and again in twofold ones if it asks for them. Taylor's polynomial stays
/// rounded, so it gets a shorter step: each halving makes up for the errors that three squarings would add.
template <class T, std::size_t N, class Work>
constexpr status in_enough_digits(squaring_plan<T, N>& plan, Work work) {
  if (const status verdict = work(number_t<T>{}); verdict != needs_more_digits) return verdict;
  plan.squarings += -larger(-larger(plan.squarings - 4, 0) / 3, -limits<real_t<T>>::digits / 4);
  return work(twofold_t<number_t<T>>{});
}

/// A / 2ˢ, in the units of the plan.
template <class Number, class T, std::size_t N>
constexpr block<Number, N> short_step(const matrix<T, N>& a, const squaring_plan<T, N>& plan) {
  block<Number, N> x{};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) x.at[i][j] = lengthened<Number>(plan.entry(a, i, j, -plan.squarings));
  return x;
}

template <class Number, class T, std::size_t N>
PERMEIG_NOINLINE constexpr status exponentiate(const matrix<T, N>& a, const squaring_plan<T, N>& plan,
                                               std::size_t states, matrix<T, N>& out) {
  exponential<Number, N> e(short_step<Number>(a, plan));
  transient<Number, N> peaks;  // In even units, `has_too_few_digits` sees them.
  for (int k = 0; k < plan.squarings; ++k) {
    if (!e.square()) return status::overflow;
    if (e.has_too_few_digits(plan.squarings - 1 - k)) return needs_more_digits;
    if (plan.changes_units) peaks.note(e);
  }
  if (plan.changes_units && peaks.has_cost_digits(plan.unit, states)) return needs_more_digits;
  return restore(
      out, [&e](std::size_t i, std::size_t j) { return nearest(e(i, j)) + number_t<T>{}; },
      [&](std::size_t i, std::size_t j) { return e.exponent + plan.unit.data()[i] - plan.unit.data()[j]; });
}

/// For finite A, which `out` may be. Any rows after the states' are zero.
template <class T, std::size_t N>
constexpr status take_exponential(const matrix<T, N>& a, matrix<T, N>& out, std::size_t states = N) {
  squaring_plan<T, N> plan(a);
  return in_enough_digits(plan,
                          [&]<class Number>(Number) { return exponentiate<Number>(a, plan, states, out); });
}

/// Over a short step h, the integral is h Σ Lᵏ(Q) / (k + 1)!, with L(W) = h (A W + W Aᴴ). Over twice a step
/// it is W + F W Fᴴ, where F is the exponential of that step. No term grows with e^(−A t), as in Van Loan's
/// method.
template <class Number, class T, std::size_t N>
PERMEIG_NOINLINE constexpr status integrate_noise(const matrix<T, N>& a_step, const squaring_plan<T, N>& plan,
                                                  const matrix<T, N>& q, real_t<T> step, matrix<T, N>& out) {
  using Real = real_t<T>;
  const int top = top_exponent(q, plan.unit);
  const block<Number, N> x = short_step<Number>(a_step, plan);
  block<Number, N> w{}, left;
  for (std::size_t k = taylor<Real>::degree + 1; k > 0; --k) {
    set_product(left, x, w);
    const real_t<Number> share = real_t<Number>(1) / static_cast<Real>(static_cast<int>(k + 1));
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        w.at[i][j] =
            lengthened<Number>(times_two_to(hermitian_entry(q, i, j), -top - plan.unit[i] - plan.unit[j])) +
            (left.at[i][j] + conj(left.at[j][i])) * share;
  }

  exponential<Number, N> e(x);
  gross_variances<Number, N> gross;
  // In even units, only rates that lie far apart leave so little, as in washout filters in series.
  const bool watched = std::same_as<Number, number_t<T>> && (plan.changes_units || plan.squarings > 7);
  for (int k = 0; k < plan.squarings; ++k) {
    if (k > 0 && !e.square()) return status::overflow;
    if (e.has_too_few_digits(plan.squarings - 1 - k)) return needs_more_digits;
    block<Number, N> f{};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) f.at[i][j] = times_two_to(e(i, j), -larger(-e.exponent, 0));
    if (watched) gross.note(e, w);
    if (!add_product_in_range(left = {}, f, w)) return status::overflow;
    take_adjoint(f);
    if (!add_product_in_range(w, left, f)) return status::overflow;
  }
  if (watched && gross.have_cancelled(w)) return needs_more_digits;

  const int of_step = exponent_of(step) + 1;
  const Real fraction = times_two_to(step, -of_step);
  return restore(
      out,
      [&](std::size_t i, std::size_t j) {
        const number_t<T> mean = mean_of(nearest(w.at[i < j ? i : j][i < j ? j : i]),
                                         conj(nearest(w.at[i < j ? j : i][i < j ? i : j])));
        return (i == j ? from_real<number_t<T>>(real(mean)) : (i < j ? mean : mirror_of(mean))) * fraction;
      },
      [&](std::size_t i, std::size_t j) {
        return top + of_step - plan.squarings + plan.unit[i] + plan.unit[j];
      });
}

/// A ← A · step, after the checks of both. Sets `rounded` to the step.
template <class T, std::size_t N, class Step>
constexpr status apply_step(matrix<T, N>& a, Step step, real_t<T>& rounded) {
  using Real = real_t<T>;
  if constexpr (real_scalar<Step>) {
    if (!is_finite(step)) return status::not_finite;
    if constexpr (sizeof(Step) > sizeof(Real))
      if (step > static_cast<Step>(largest_finite<Real>)) return status::overflow;
  }
  if (!all_finite(a.entries)) return status::not_finite;
  if (step < Step{}) return status::invalid_argument;
  rounded = static_cast<Real>(step);
  if (rounded > 1 && largest_part(a.data(), N * N) >= largest_finite<Real> / rounded) return status::overflow;
  a *= T(rounded);
  return status::ok;
}

template <std::size_t N, std::size_t Rows>
constexpr bool has_a_row_for_each_state() {
  static_assert(Rows == N, "permeig: B and Q must have a row for each state.");
  return true;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// e^A, for any square matrix.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> expm(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<matrix<T, N>>([&a](matrix<T, N>& out) {
    return detail::all_finite(a.entries) ? detail::take_exponential(a, out) : status::not_finite;
  });
}

/// The plant x′ = A x + B u, sampled with u held over each step. Its a and b are the top rows of the
/// exponential of [A, B; 0, 0] · step.
template <scalar T, std::size_t N, std::size_t C, std::size_t Rows, std::size_t M, step_type Step>
constexpr discretize_result<T, N, M> discretize(const matrix<T, N, C>& a, const matrix<T, Rows, M>& b,
                                                Step step) {
  static_assert(detail::square<N, C>() && detail::has_a_row_for_each_state<N, Rows>());
  matrix<T, N + M> whole;
  permeig::set_submatrix(whole, 0, 0, a);
  permeig::set_submatrix(whole, 0, N, b);
  real_t<T> rounded = 0;
  status verdict = detail::apply_step(whole, step, rounded);
  if (verdict == status::ok) verdict = detail::take_exponential(whole, whole, N);
  discretize_result<T, N, M> result{permeig::submatrix<N, N>(whole, 0, 0),
                                    permeig::submatrix<N, M>(whole, 0, N)};
  detail::conclude(result, verdict);
  return result;
}

/// ∫ e^(A t) Q e^(Aᴴt) dt over one step: the covariance that white noise of density Q adds to x′ = A x. It is
/// exactly Hermitian.
template <scalar T, std::size_t N, std::size_t C, std::size_t Rows = N, step_type Step>
constexpr checked<matrix<T, N>> discretize_noise(const matrix<T, N, C>& a, const matrix<T, Rows>& q,
                                                 Step step) {
  static_assert(detail::square<N, C>() && detail::has_a_row_for_each_state<N, Rows>());
  return detail::checked_matrix<matrix<T, N>>([&](matrix<T, N>& out) {
    real_t<T> rounded = 0;
    for (const status verdict : {detail::apply_step(out = a, step, rounded), detail::hermitian_status(q)})
      if (verdict != status::ok) return verdict;
    detail::squaring_plan<T, N> plan(out, 1);
    return detail::in_enough_digits(plan, [&]<class Number>(Number) {
      return detail::integrate_noise<Number>(out, plan, q, rounded, out);
    });
  });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
