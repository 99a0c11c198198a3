// The paper's measurement: the error after each step.
#pragma once

#include <permeig/study/iteration.hpp>

namespace permeig {

template <scalar T, std::size_t N, std::size_t K>
struct [[nodiscard]] convergence_result {
  std::array<real_t<T>, K + 1> errors{};         ///< E_0 … E_K: from the sorted diagonal to the eigenvalues.
  std::array<permutation<N>, K> permutations{};  ///< P_0 … P_{K−1}. A baseline's are the identity.
  permeig::status status{};
};

inline namespace PERMEIG_BUILD {

/// Runs K steps of a scheme, and records the errors and the permutations chosen.
template <std::size_t K, scalar T, std::size_t N, std::size_t C, scheme_for<T, N> Scheme>
constexpr convergence_result<T, N, K> convergence(const matrix<T, N, C>& a, const Scheme& scheme) {
  static_assert(detail::square<N, C>());
  convergence_result<T, N, K> result{};
  detail::iteration<T, N, Scheme, false> state(a);
  eigvalsh_result<T, N> exact = eigvalsh(a);
  const auto chooser = detail::prepared(scheme, a, state.status, &exact);
  if (state.status == status::ok) state.status = exact.status;
  if (state.status == status::ok)
    for (real_t<T>& value : exact.values) value *= state.scale.inward;

  for (std::size_t k = 0; state.status == status::ok; ++k) {
    result.errors[k] = permeig::sqrt(detail::squared_error(state.a, exact.values.data()));
    if (k == K) break;
    state.step(result.permutations[k] = state.choose(chooser));
  }

  result.status = state.status;
  if (result.status == status::ok && !detail::scale_back(result.errors, state.scale))
    result.status = status::overflow;
  detail::conclude(result, result.status);
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
