// The sampled form of a plant.
#pragma once

#include <permeig/control/exponential.hpp>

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

/// The mean of e^(X t) B up to t = 1. It has the exponential's own coefficients, so that it is X⁻¹(F − I) B
/// for the F that is squared, and a rate that has come to rest ends as zero.
template <class Number, std::size_t N, std::size_t M>
constexpr block<Number, N, M> short_mean(const block<Number, N>& x, const block<Number, N, M>& b) {
  constexpr auto coefficients = taylor<real_t<decltype(nearest(Number{}))>>::coefficients();
  block<Number, N, M> mean{};
  for (std::size_t k = coefficients.size(); k > 0; --k) {
    const block<Number, N, M> before = mean;
    add_multiple(mean = {}, coefficients.data()[k - 1], b);
    if (k < coefficients.size()) add_product(mean, x, before);
  }
  return mean;
}

/// With G the mean of e^(A t) B over a step and F the exponential, (G + F G) / 2 is the mean over twice that.
/// Each input gets the unit in which its column starts near 1, so that no lag is fast enough to lose it.
template <class Number, class T, std::size_t N, std::size_t M>
PERMEIG_NOINLINE constexpr status hold_inputs(const matrix<T, N>& a_step, const squaring_plan<T, N>& plan,
                                              const matrix<T, N, M>& b, real_t<T> step,
                                              discretize_result<T, N, M>& out) {
  const int of_step = exponent_of(step) + 1;
  exponents<N + M> unit{};
  block<Number, N, M> g{};
  for (std::size_t j = 0; j < M; ++j) {
    number_t<T> column[N];
    for (std::size_t i = 0; i < N; ++i) column[i] = load(b(i, j));
    unit[N + j] = -of_step - equilibrate_in_units<N>(column, [&](std::size_t i) { return -plan.unit[i]; });
    for (std::size_t i = 0; i < N; ++i)
      g.at[i][j] = lengthened<Number>(column[i] * times_two_to(step, -of_step));
  }
  for (std::size_t i = 0; i < N; ++i) unit[i] = plan.unit[i];

  const block<Number, N> x = short_step<Number>(a_step, plan);
  exponential<Number, N> e(x);
  g = short_mean(x, g);
  // They are those of [F, ∫ e^(A t) dt B; 0, I], which each doubling squares.
  transient<Number, N + M> peaks(plan.changes_units);
  for (int left = plan.squarings - 1; left >= 0; --left) {
    block<Number, N, M> halved{};
    add_multiple(halved, half<real_t<T>>, g);
    if (!add_product_in_range(g = halved, e.whole(), halved) || !e.square()) return status::overflow;
    if (e.has_too_few_digits()) return needs_more_digits;
    peaks.note([&](std::size_t i, std::size_t j) {
      if (i >= N) return i == j ? 0 : weightless;
      return j < N ? e.weight(i, j) : weight_of(nearest(g.at[i][j - N])) - left * steps_per_binade;
    });
  }
  if (peaks.has_cost_digits(unit, N)) return needs_more_digits;
  if (const status verdict = restore_exponential(e, plan, out.a); verdict != status::ok) return verdict;
  return restore(
      out.b, [&g](std::size_t i, std::size_t j) { return nearest(g.at[i][j]) + number_t<T>{}; },
      [&unit](std::size_t i, std::size_t j) { return unit[i] - unit[N + j]; });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The plant x′ = A x + B u, sampled with u held over each step. Its a and b are the top rows of the
/// exponential of [A, B; 0, 0] · step.
template <scalar T, std::size_t N, std::size_t C, std::size_t Rows, std::size_t M, step_type Step>
constexpr discretize_result<T, N, M> discretize(const matrix<T, N, C>& a, const matrix<T, Rows, M>& b,
                                                Step step) {
  static_assert(detail::square<N, C>() && detail::has_a_row_for_each_state<N, Rows>());
  discretize_result<T, N, M> result{a, b};
  real_t<T> rounded = 0;
  status verdict =
      detail::all_finite(b.entries) ? detail::apply_step(result.a, step, rounded) : status::not_finite;
  if (verdict == status::ok) {
    detail::squaring_plan<T, N> plan(result.a, true);
    verdict = detail::in_enough_digits(plan, [&]<class Number>(Number) {
      return detail::hold_inputs<Number>(result.a, plan, b, rounded, result);
    });
  }
  detail::conclude(result, verdict);
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
