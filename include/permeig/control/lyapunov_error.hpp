// How large an error in the solution of a Lyapunov equation is, in any units. All sizes are weights.
#pragma once

#include <permeig/units/balance.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The largest error of an entry, as a fraction of it. Each p(i, j) counts as at least √|p(i, i) p(j, j)|.
struct lyapunov_error {
  int of_each = 0;
  /// The same, but for errors that are rounding beside the largest entry, both in the solver's units and in
  /// the caller's. An entry that is zero by cancellation can get no nearer than that.
  int of_whole = 0;
};

/// For an error of `fraction` times `change`, in the order of the similarity. No correction sees below the
/// rounding of its residual, which is ε² of the largest entry in the solver's units.
template <class Real, class Change, class Value, std::size_t N>
constexpr lyapunov_error weigh_error(const block<Change, N>& change, int fraction, const block<Value, N>& p,
                                     const similarity<N>& s) {
  int unit[N] = {}, root[N] = {}, largest = weightless, largest_in_units = weightless;
  for (std::size_t i = 0; i < N; ++i) {
    unit[i] = s.unit[i] * steps_per_binade;
    root[i] = weight_of(p.at[i][i]) / 2;
  }
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      const int size = weight_of(p.at[i][j]);
      largest = larger(largest, size);
      largest_in_units = larger(largest_in_units, size + unit[i] + unit[j]);
    }

  constexpr int rounding = weight_of(N * epsilon<Real>), least = range<Real>::lowest * steps_per_binade;
  lyapunov_error found{weightless, weightless};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      const int unseen = is_zero(p.at[i][j])
                             ? weightless
                             : largest_in_units - unit[i] - unit[j] + 2 * weight_of(epsilon<Real>);
      const int error = larger(unseen, weight_of(change.at[i][j]) + fraction);
      const int share = error - larger(larger(least, weight_of(p.at[i][j])), root[i] + root[j]);
      found.of_each = larger(found.of_each, share);
      if (error > largest + rounding || error + unit[i] + unit[j] > largest_in_units + rounding)
        found.of_whole = larger(found.of_whole, share);
    }
  return found;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
