// The paper's BIC: the permutation whose QR step leaves the least error, equation (17).
#pragma once

#include <permeig/factor/qr_step.hpp>
#include <permeig/hermitian/eigh.hpp>
#include <permeig/permute/table.hpp>
#include <permeig/study/next_diagonal.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// E², equation (16): the squared distance from a sorted diagonal to the ascending eigenvalues.
template <std::size_t N, class Real>
constexpr Real squared_error(const Real* diagonal, const Real* values) {
  const permutation<N> places = sorted_places<N>(diagonal);
  Real sum = 0;
  for (std::size_t i = 0; i < N; ++i) sum += abs2(diagonal[i] - values[places.indices[i]]);
  return sum;
}

template <class Number, std::size_t N>
constexpr real_t<Number> squared_error(const block<Number, N>& a, const real_t<Number>* values) {
  real_t<Number> diagonal[N] = {};
  for (std::size_t i = 0; i < N; ++i) diagonal[i] = real(a.at[i][i]);
  return squared_error<N>(diagonal, values);
}

/// E² by taking the step, for a permutation that the table cannot vouch for.
template <class Number, std::size_t N>
constexpr real_t<Number> squared_error_after(const block<Number, N>& a, const permutation<N>& p,
                                             const real_t<Number>* values) {
  block<Number, N> next = a;
  permuted_qr_step<false>(next, next, p);
  return squared_error(next, values);
}

/// Walks the permutations in lexicographic order. No diagonal entry is nearer to its partner than to the
/// nearest eigenvalue, so a prefix whose entries are already too far off is skipped with all that follow it.
template <class Number, std::size_t N>
constexpr permutation<N> best_permutation(const block<Number, N>& a, const real_t<Number>* values) {
  using Real = real_t<Number>;
  // Errors this close are a tie, so that rounding does not pick among permutations that are equally good.
  const Real noise = N * epsilon<Real> * max(abs(values[0]), abs(values[N - 1]));
  const next_diagonal<Number, N> table(a, noise);

  permutation<N> best;
  Real to_beat = largest_finite<Real>;
  Real diagonal[N] = {};
  Real bound[N + 1] = {};    // For each prefix of p, a lower bound on E²,
  unsigned set[N + 1] = {};  // and its set of columns.
  permutation<N> p;
  for (std::size_t length = 0;;) {
    for (; length < N && bound[length] < to_beat; ++length) {
      const unsigned column = p.indices[length];
      if ((table.dependent[set[length]] >> column & 1U) != 0) break;
      const Real entry = diagonal[length] = table.entry[set[length]][column];
      Real nearest = abs(entry - values[0]);
      for (std::size_t j = 1; j < N; ++j) nearest = min(nearest, abs(entry - values[j]));
      bound[length + 1] = bound[length] + nearest * nearest;
      set[length + 1] = set[length] | 1U << column;
    }

    const bool hopeless = bound[length] >= to_beat;
    if (!hopeless) {
      const Real error2 =
          length == N ? squared_error<N>(diagonal, values) : squared_error_after(a, p, values);
      if (error2 < to_beat) {
        best = p;
        to_beat = abs2(max(sqrt(error2) - noise, Real(0)));
      }
    }
    const std::size_t changed = advance(p, hopeless ? length : N);
    if (changed == N) return best;
    length = changed < length ? changed : length;
  }
}

}  // namespace detail::inline PERMEIG_BUILD

namespace ordering {

/// BIC with eigenvalues from the caller, in any order.
template <real_scalar Real, std::size_t N>
struct best_instantaneous_given {
  std::array<Real, N> values;

  template <scalar T>
    requires std::same_as<real_t<T>, Real>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr permutation<N> operator()(const matrix<T, N>& a) const {
    static_assert(detail::enumerable<N>());
    if (!detail::all_finite(a.entries) || !detail::all_finite(values)) return {};
    const Real largest = detail::largest_part(a.data(), N * N);
    const Real inward =
        detail::scaling_for(detail::max(largest, detail::largest_part(values.data(), N))).inward;
    detail::block<detail::number_t<T>, N> work{};
    if (!detail::take_hermitian_part(a.data(), largest, inward, work)) return {};
    Real ascending[N] = {};
    const permutation<N> order = detail::ascending_order<N>(values.data());
    for (std::size_t i = 0; i < N; ++i) ascending[i] = values[order[i]] * inward;
    return detail::best_permutation(work, ascending);
  }
};

/// The paper's BIC: of all N! permutations, the first in lexicographic order whose step leaves the diagonal
/// nearest to the eigenvalues. Those come from `eigvalsh` unless they are `given`. N is at most 8.
struct best_instantaneous_t {
  template <real_scalar Real, std::size_t N>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr best_instantaneous_given<Real, N> given(
      const std::array<Real, N>& values) const {
    static_assert(detail::enumerable<N>());
    return {values};
  }

  template <scalar T, std::size_t N>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr permutation<N> operator()(const matrix<T, N>& a) const {
    return given(eigvalsh(a).values)(a);
  }
};

inline constexpr best_instantaneous_t best_instantaneous{};

}  // namespace ordering
}  // namespace permeig
