// The covariance that white noise adds to a plant over a step.
#pragma once

#include <permeig/control/sampling.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Moves each unit to the deviation that the noise gives its state, so that no variance underflows while it
/// matters. A state's rate counts as at least 1. Its own noise gives it a variance of q / rate, and a link
/// passes on the share link / rate of another's deviation, or all of it. So no link grows beyond that rate.
template <class T, std::size_t N>
constexpr void follow_noise(const matrix<T, N>& a, const matrix<T, N>& q, squaring_plan<T, N>& plan) {
  const int* const unit = plan.unit.data();
  int size[N], share[N][N];
  for (std::size_t i = 0; i < N; ++i) {
    const int rate = larger(0, size_exponent(load(a(i, i))));
    size[i] = range<real_t<T>>::of_zero - unit[i];
    for (std::size_t j = 0; j < N; ++j) {
      const number_t<T> link = load(a.data()[i * N + j]), noise = load(q.data()[i * N + j]);
      share[i][j] = is_zero(link) ? weightless : lesser(0, size_exponent(link) + unit[j] - unit[i] - rate);
      if (!is_zero(noise)) size[i] = larger(size[i], (size_exponent(noise) - unit[i] - unit[j] - rate) / 2);
    }
  }
  bool spreading = true;
  for (std::size_t pass = 1; spreading && pass < N; ++pass) {
    spreading = false;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        if (size[j] + share[i][j] > size[i]) {
          size[i] = size[j] + share[i][j];
          spreading = true;
        }
  }
  for (std::size_t i = 0; i < N; ++i) plan.unit[i] += size[i];
  plan.changes_units = true;
}

/// Over a short step h, the integral is h Σ Lᵏ(Q) / (k + 1)!, with L(W) = h (A W + W Aᴴ). Over twice a step
/// it is W + F W Fᴴ, where F is the exponential of that step. No term grows with e^(−A t), as in Van Loan's
/// method.
template <class Number, class T, std::size_t N>
PERMEIG_NOINLINE constexpr status integrate_noise(const matrix<T, N>& a_step, const squaring_plan<T, N>& plan,
                                                  const matrix<T, N>& q, real_t<T> step, bool watched,
                                                  matrix<T, N>& out) {
  using Real = real_t<T>;
  const block<Number, N> x = short_step<Number>(a_step, plan);
  block<Number, N> w{}, left;
  for (std::size_t k = taylor<Real>::degree + 1; k > 0; --k) {
    set_product(left, x, w);
    const real_t<Number> share = real_t<Number>(1) / static_cast<Real>(static_cast<int>(k + 1));
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        w.at[i][j] =
            lengthened<Number>(times_two_to(hermitian_entry(q, i, j), -plan.unit[i] - plan.unit[j])) +
            (left.at[i][j] + conj(left.at[j][i])) * share;
  }

  exponential<Number, N> e(x);
  gross_variances<Number, N> gross;
  for (int k = 0; k < plan.squarings; ++k) {
    if (k > 0 && !e.square()) return status::overflow;
    if (e.has_too_few_digits()) return needs_more_digits;
    block<Number, N> f = e.whole();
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
      [&](std::size_t i, std::size_t j) { return of_step - plan.squarings + plan.unit[i] + plan.unit[j]; });
}

/// `a` holds A · step, and then the answer.
template <class T, std::size_t N>
constexpr status sample_noise(const matrix<T, N>& q, real_t<T> step, matrix<T, N>& a) {
  squaring_plan<T, N> plan(a, true);
  ++plan.squarings;                                                          // L is twice as large as A.
  if (plan.squarings > range<real_t<T>>::summable) return status::overflow;  // W is a sum of 2ˢ terms.
  // In even units, a variance cancels only where rates lie far apart, as in washout filters in series.
  const bool may_cancel = plan.changes_units || plan.squarings > 7;
  follow_noise(a, q, plan);
  return in_enough_digits(plan, [&]<class Number>(Number) {
    return integrate_noise<Number>(a, plan, q, step, may_cancel && std::same_as<Number, number_t<T>>, a);
  });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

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
    return detail::sample_noise(q, rounded, out);
  });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
