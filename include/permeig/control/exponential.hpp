// The exponential of a matrix.
#pragma once

#include <permeig/control/transient.hpp>
#include <permeig/kernel/admit.hpp>
#include <permeig/matrix/conclude.hpp>

namespace permeig {

namespace detail::inline PERMEIG_BUILD {

/// The verdict that asks for twice the digits, and is final if they are not enough either.
inline constexpr status needs_more_digits = status::not_converged;

/// Runs `work` in plain numbers, and again in twofold ones if it asks for them. Taylor's polynomial stays
/// rounded, so it gets a shorter step: each halving makes up for the errors that three squarings would add.
template <class T, std::size_t N, class Work>
constexpr status in_enough_digits(squaring_plan<T, N>& plan, Work work) {
  if (const status verdict = work(number_t<T>{}); verdict != needs_more_digits) return verdict;
  plan.squarings += lesser(larger(plan.squarings - 4, 0) / 3, limits<real_t<T>>::digits / 4);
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
constexpr status restore_exponential(const exponential<Number, N>& e, const squaring_plan<T, N>& plan,
                                     matrix<T, N>& out) {
  const auto entry = [&e](std::size_t i, std::size_t j) { return nearest(e(i, j)) + number_t<T>{}; };
  if (plan.changes_units || e.exponent != 0)
    return restore(out, entry, [&](std::size_t i, std::size_t j) {
      return e.exponent + plan.unit.data()[i] - plan.unit.data()[j];
    });
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) out.data()[i * N + j] = store<T>(entry(i, j));
  return status::ok;
}

template <class Number, class T, std::size_t N>
PERMEIG_NOINLINE constexpr status exponentiate(const matrix<T, N>& a, const squaring_plan<T, N>& plan,
                                               matrix<T, N>& out) {
  exponential<Number, N> e(short_step<Number>(a, plan));
  transient<Number, N> peaks(plan.changes_units);  // In even units, `has_too_few_digits` sees them.
  for (int k = 0; k < plan.squarings; ++k) {
    if (!e.square()) return status::overflow;
    if (e.has_too_few_digits()) return needs_more_digits;
    peaks.note([&e](std::size_t i, std::size_t j) { return e.weight(i, j); });
  }
  if (peaks.has_cost_digits(plan.unit, N)) return needs_more_digits;
  return restore_exponential(e, plan, out);
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// e^A, for any square matrix.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> expm(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<matrix<T, N>>([&a](matrix<T, N>& out) {
    if (!detail::all_finite(a.entries)) return status::not_finite;
    detail::squaring_plan<T, N> plan(a);
    return detail::in_enough_digits(
        plan, [&]<class Number>(Number) { return detail::exponentiate<Number>(a, plan, out); });
  });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
