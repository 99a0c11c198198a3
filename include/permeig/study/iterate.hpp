// The paper's iteration, exactly as it stands there: a given number of steps, and no deflation.
#pragma once

#include <permeig/study/iteration.hpp>

namespace permeig {

/// A = V A_k Vᴴ. The status says whether the input was valid, not whether A_k is near a diagonal.
template <scalar T, std::size_t N>
struct [[nodiscard]] iterate_result {
  matrix<T, N> current;  ///< A_k
  matrix<T, N> vectors;  ///< V = P₀ᴴQ₀ ⋯ Pₖ₋₁ᴴQₖ₋₁
  permeig::status status{};
};

inline namespace PERMEIG_BUILD {

/// Takes `steps` steps of P A Pᴴ = Q R, A ← R Q, with P chosen by the scheme.
template <scalar T, std::size_t N, std::size_t C, scheme_for<T, N> Scheme>
constexpr iterate_result<T, N> iterate(const matrix<T, N, C>& a, const Scheme& scheme, std::size_t steps) {
  static_assert(detail::square<N, C>());
  detail::iteration<T, N, Scheme, true> state(a);
  const auto chooser = detail::prepared(scheme, a, state.status);
  for (std::size_t k = 0; k < steps && state.status == status::ok; ++k) state.step(state.choose(chooser));

  iterate_result<T, N> result{{}, detail::adjoint_matrix<T>(state.basis), state.status};
  if (result.status == status::ok && !state.copy_out(result.current)) result.status = status::overflow;
  detail::conclude(result, result.status);
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
