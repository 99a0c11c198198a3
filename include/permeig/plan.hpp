// Plans: the compiler searches for the scheme and the permutations, and the program only replays them.
// Needs Boost.Hana.
#pragma once

#include <permeig/permeig.hpp>

#include <permeig/platform/enter.hpp>

#include <boost/hana/at.hpp>
#include <boost/hana/range.hpp>
#include <boost/hana/tuple.hpp>
#include <boost/hana/unpack.hpp>

namespace permeig {

/// What a plan is for: these matrices must come within `tolerance` of a diagonal, meaning that the
/// off-diagonal part has at most that fraction of the Frobenius norm. `schemes` is a Hana tuple.
template <scalar T, std::size_t N, std::size_t Count, scheme_for<T, N>... Schemes>
struct plan_goal {
  std::array<matrix<T, N>, Count> nominal;
  real_t<T> tolerance;
  boost::hana::tuple<Schemes...> schemes;

  PERMEIG_PER_BUILD constexpr plan_goal(const std::array<matrix<T, N>, Count>& matrices, real_t<T> within,
                                        boost::hana::tuple<Schemes...> among)
      : nominal(matrices), tolerance(within), schemes(among) {}

  PERMEIG_PER_BUILD constexpr plan_goal(const matrix<T, N>& only, real_t<T> within,
                                        boost::hana::tuple<Schemes...> among)
    requires(Count == 1)
      : nominal{only}, tolerance(within), schemes(among) {}
};

template <class T, std::size_t N, std::size_t Count, class Tolerance, class... Schemes>
plan_goal(std::array<matrix<T, N>, Count>, Tolerance, boost::hana::tuple<Schemes...>)
    -> plan_goal<T, N, Count, Schemes...>;

template <class T, std::size_t N, class Tolerance, class... Schemes>
plan_goal(matrix<T, N>, Tolerance, boost::hana::tuple<Schemes...>) -> plan_goal<T, N, 1, Schemes...>;

/// The permutations P_0, P_1, … of a plan, as a type.
template <std::size_t N, permutation<N>... Steps>
struct permutation_table {
  static constexpr std::array<permutation<N>, sizeof...(Steps)> permutations{Steps...};
};

/// A ≈ V Λ Vᴴ, to within `error`.
template <scalar T, std::size_t N>
struct [[nodiscard]] plan_result {
  std::array<real_t<T>, N> values{};  ///< In the order that ascends for the nominal matrix.
  matrix<T, N> vectors;               ///< With the sign rule of `eigh`.
  real_t<T> error{};                  ///< The off-diagonal fraction, which bounds |λ̂ − λ| / ‖A‖_F.
  permeig::status status{};           ///< `not_converged` if `error` exceeds the plan's tolerance.
};

namespace detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N>
constexpr real_t<Number> off_diagonal_fraction(const block<Number, N>& a) {
  real_t<Number> on = smallest_normal<real_t<Number>>;
  real_t<Number> off = 0;
  for (std::size_t i = 0; i < N; ++i) {
    on += abs2(a.at[i][i]);
    for (std::size_t j = 0; j < i; ++j) off += 2 * abs2(a.at[i][j]);
  }
  return sqrt(off / (on + off));
}

}  // namespace detail::inline PERMEIG_BUILD

/// A fixed sequence of QR steps, from `make_plan`. Call it on a matrix near the nominal ones.
template <scalar T, std::size_t N, scheme_for<T, N> Scheme, class Table>
struct plan {
  using scheme = Scheme;
  using table = Table;
  static constexpr std::size_t steps = Table::permutations.size();

  real_t<T> tolerance;
  permutation<N> output_order;  ///< Sorts the last diagonal of the nominal matrix.

  PERMEIG_PER_BUILD constexpr plan_result<T, N> operator()(const matrix<T, N>& a) const {
    detail::iteration<T, N, Scheme, true> state(a);
    for (const permutation<N>& p : Table::permutations) state.step(p);

    plan_result<T, N> result{};
    for (std::size_t j = 0; j < N; ++j)
      result.values[j] = detail::real(state.a[output_order[j]][output_order[j]]);
    if (state.status == status::ok && !detail::scale_back(result.values, state.scale))
      state.status = status::overflow;
    if (state.status != status::ok) {
      detail::conclude(result, state.status);
      return result;
    }
    for (std::size_t j = 0; j < N; ++j)
      detail::emit_vector<N>(state.basis[output_order[j]], detail::column_writer(result.vectors, j));
    result.error = detail::off_diagonal_fraction(state.a);
    result.status = result.error <= tolerance ? status::ok : status::not_converged;
    return result;
  }
};

namespace detail::inline PERMEIG_BUILD {

template <std::size_t N, std::size_t MaxSteps>
struct rehearsal {
  std::size_t candidate = 0;
  std::size_t steps = MaxSteps + 1;  ///< More than MaxSteps if the tolerance was not met.
  std::array<permutation<N>, MaxSteps> permutations{};
  permutation<N> output_order{};
};

/// A candidate is a scheme and the nominal matrix that leads it: the leader chooses the permutations, and all
/// follow them. Returns the candidate's run if it is shorter than the best so far, and otherwise `best`.
template <std::size_t Candidate, class T, std::size_t N, std::size_t Count, class... Schemes,
          std::size_t MaxSteps>
constexpr rehearsal<N, MaxSteps> rehearse(const plan_goal<T, N, Count, Schemes...>& goal,
                                          const rehearsal<N, MaxSteps>& best) {
  constexpr std::size_t leader = Candidate % Count;
  const auto& scheme = boost::hana::at_c<Candidate / Count>(goal.schemes);
  using state_type = iteration<T, N, std::remove_cvref_t<decltype(scheme)>, false>;
  std::array<state_type, Count> states{};
  for (std::size_t m = 0; m < Count; ++m) states[m] = state_type(goal.nominal[m]);
  const auto chooser = prepared(scheme, goal.nominal[leader], states[leader].status);

  rehearsal<N, MaxSteps> run{Candidate, 0};
  for (; run.steps < best.steps; ++run.steps) {
    if (run.steps > 0) {
      const permutation<N> p = run.permutations[run.steps - 1] = states[leader].choose(chooser);
      for (state_type& state : states) state.step(p);
    }
    bool met = true;
    for (const state_type& state : states)
      met = met && state.status == status::ok && off_diagonal_fraction(state.a) <= goal.tolerance;
    if (!met) continue;
    real_t<T> diagonal[N] = {};
    for (std::size_t i = 0; i < N; ++i) diagonal[i] = real(states[leader].a[i][i]);
    run.output_order = ascending_order<N>(diagonal);
    return run;
  }
  return best;
}

/// The best run among the first `Candidates`. Each is a constant of its own, with its own evaluation budget.
template <class Describe, class Rehearsal, std::size_t Candidates>
inline constexpr Rehearsal best_rehearsal =
    rehearse<Candidates - 1>(Describe{}(), best_rehearsal<Describe, Rehearsal, Candidates - 1>);

template <class Describe, class Rehearsal>
inline constexpr Rehearsal best_rehearsal<Describe, Rehearsal, 0>{};

template <class Goal>
constexpr bool nominal_is_valid(const Goal& goal) {
  for (const auto& a : goal.nominal)
    if (eigvalsh(a).status != status::ok) return false;
  return true;
}

template <class Describe, std::size_t MaxSteps, class T, std::size_t N, std::size_t Count, class... Schemes>
constexpr auto search_plan(const plan_goal<T, N, Count, Schemes...>& goal) {
  namespace hana = boost::hana;
  static_assert(nominal_is_valid(Describe{}()), "permeig: each nominal matrix must be finite and Hermitian.");
  constexpr const auto& best = best_rehearsal<Describe, rehearsal<N, MaxSteps>, Count * sizeof...(Schemes)>;
  static_assert(best.steps <= MaxSteps,
                "permeig: no scheme meets the tolerance on the nominal input within the step limit.");

  using winner = std::remove_cvref_t<decltype(hana::at_c<best.candidate / Count>(goal.schemes))>;
  constexpr std::size_t steps = best.steps <= MaxSteps ? best.steps : 0;
  return hana::unpack(hana::range_c<std::size_t, 0, steps>, [&goal]<class... Step>(Step... /*step*/) {
    using table = permutation_table<N, best.permutations[Step::value]...>;
    return plan<T, N, winner, table>{goal.tolerance, best.output_order};
  });
}

template <class Describe, std::size_t MaxSteps>
using plan_t = decltype(search_plan<Describe, MaxSteps>(Describe{}()));

}  // namespace detail::inline PERMEIG_BUILD

/// A lambda without captures that returns a `plan_goal`.
template <class Describe>
concept goal_description =
    std::default_initializable<Describe> && requires(Describe describe) { plan_goal(describe()); };

inline namespace PERMEIG_BUILD {

/// The plan with the fewest steps, at most `MaxSteps`, among all the goal's schemes; the first in a tie.
/// The goal comes in a lambda, which lets its values decide a type. If no scheme will do, the build stops.
template <std::size_t MaxSteps = 50, goal_description Describe>
[[nodiscard]] constexpr detail::plan_t<Describe, MaxSteps> make_plan(Describe describe) {
  return detail::search_plan<Describe, MaxSteps>(describe());
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig

#include <permeig/platform/leave.hpp>
