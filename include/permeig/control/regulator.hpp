// A linear-quadratic problem in good units, with the check of its weights.
#pragma once

#include <permeig/control/doubling.hpp>
#include <permeig/control/timing.hpp>
#include <permeig/kernel/admit.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/tolerance.hpp>
#include <permeig/units/plant.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The states are x(i) / 2^state[i], and the inputs u(m) / 2^input[m]. R has a diagonal of about 1. In
/// continuous time, so has the fastest rate.
template <timing Time, class Real, std::size_t N, std::size_t M>
struct regulator {
  block<Real, N> a{}, q{};
  block<Real, M, N> b{};  ///< Transposed.
  block<Real, M> r{};
  exponents<N> state{};
  exponents<M> input{};

  /// `of_a(i, j)` and `of_b(i, m)` are finite entries.
  template <class A, class B>
  constexpr status take(A of_a, B of_b, const matrix<Real, N>& given_q, const matrix<Real, M>& given_r) {
    for (const status verdict : {hermitian_status(given_q), hermitian_status(given_r)})
      if (verdict != status::ok) return verdict;
    const int time = choose_units(of_a, of_b, given_q, given_r);

    const auto set = [](Real& out, Real entry, int exponent) {
      if (entry != 0 && exponent_of(entry) + exponent >= range<Real>::cubable) return false;
      out = times_two_to(entry, exponent);
      return true;
    };
    bool plant_fits = true, weights_fit = true;
    for (std::size_t i = 0; i < N; ++i) {
      for (std::size_t j = 0; j < N; ++j) {
        plant_fits &= set(a.at[i][j], of_a(i, j), state[j] - state[i] - time);
        (i == j ? plant_fits : weights_fit) &=
            set(q.at[i][j], hermitian_entry(given_q, i, j), state[i] + state[j] - time);
      }
      for (std::size_t m = 0; m < M; ++m)
        plant_fits &= set(b.at[m][i], of_b(i, m), input[m] - state[i] - time);
    }
    for (std::size_t m = 0; m < M; ++m)
      for (std::size_t n = 0; n < M; ++n)
        weights_fit &= set(r.at[m][n], hermitian_entry(given_r, m, n), input[m] + input[n] - time);

    if (!is_definite_if_raised(r, -rank_tolerance<Real, M>, 0)) return status::not_positive_definite;
    if (!plant_fits) return status::overflow;
    return weights_fit && is_definite_if_raised(q, printed_rounding, rank_tolerance<Real, N>)
               ? status::ok
               : status::not_positive_definite;
  }

 private:
  /// A singular Q that was copied from a table with three or four digits is indefinite by about this much.
  static constexpr Real printed_rounding = two_to<Real, -8>;

  /// Returns the exponent of the rate that becomes 1.
  template <class A, class B>
  constexpr int choose_units(A of_a, B of_b, const matrix<Real, N>& given_q, const matrix<Real, M>& given_r) {
    for (std::size_t m = 0; m < M; ++m) input[m] = -(exponent_of(given_r(m, m)) >> 1);
    int of_g[N], of_q[N];
    for (std::size_t i = 0; i < N; ++i) {
      of_q[i] = weight_of(given_q(i, i)) >> 1;
      of_g[i] = weightless;
      for (std::size_t m = 0; m < M; ++m)
        of_g[i] = larger(of_g[i], weight_of(of_b(i, m)) + input[m] * steps_per_binade);
    }
    plant_units<N> units([&](std::size_t i, std::size_t j) {
      return weight_of(Time == timing::discrete && i == j ? of_a(i, j) - 1 : of_a(i, j));
    });
    units.balance(of_g, of_q);
    for (std::size_t i = 0; i < N; ++i) state[i] = units[i];
    if (Time == timing::discrete) return 0;

    int half_time = range<Real>::of_zero;
    for (std::size_t i = 0; i < N; ++i) {
      half_time = larger(half_time, larger(binade_of(of_g[i]) - state[i], binade_of(of_q[i]) + state[i]));
      for (std::size_t j = 0; j < N; ++j)
        half_time = larger(half_time, (binade_of(weight_of(of_a(i, j))) + state[j] - state[i]) >> 1);
    }
    for (int& each : input) each += half_time;
    return 2 * half_time;
  }

  /// Whether W is definite once each diagonal entry has gained a share of itself, and one of the largest.
  template <std::size_t K>
  static constexpr bool is_definite_if_raised(const block<Real, K>& given, Real of_itself, Real of_largest) {
    block<Real, K> w = given;
    const Real inward = scaling_for(largest_entry(w)).inward;
    for (std::size_t i = 0; i < K; ++i) {
      rows<Real, K>::scale(w.at[i], inward, 0);
      w.at[i][i] += of_itself * w.at[i][i] + of_largest;
    }
    return eliminate<symmetry::definite>(w);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
