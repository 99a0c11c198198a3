// Eigenvalues and eigenvectors of a symmetric or Hermitian matrix.
#pragma once

#include <permeig/hermitian/finish.hpp>
#include <permeig/hermitian/method/automatic.hpp>
#include <permeig/kernel/admit.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Runs a method, with a spare block if it needs one. Real vectors without padding have the shape of one, and
/// are not written until the method is done, which saves firmware a quarter of its stack.
template <class T, class Method, class Number, std::size_t N, bool WithVectors>
constexpr outcome run_method(const Method& options, workspace<Number, N, WithVectors>& work,
                             result_t<T, N, WithVectors>& result) {
  if constexpr (solver<Method>::writes_vectors) {
    T* vectors = nullptr;
    if constexpr (WithVectors) vectors = result.vectors.data();
    return solver<Method>::run(options, work, vectors);
  } else if constexpr (!solver<Method>::needs_spare) {
    return solver<Method>::template run<T>(options, work);
  } else if constexpr (WithVectors && real_scalar<T> && padded<T, N> == N) {
    borrowed_block<T, N> spare{{result.vectors.data()}};
    return solver<Method>::template run<T>(options, work, spare);
  } else {
    block<Number, N> spare{};
    return solver<Method>::template run<T>(options, work, spare);
  }
}

/// Validate and scale, run the method, sort and normalise. Flattened into one function, the stages share
/// their stack, which firmware needs.
template <bool WithVectors, class T, std::size_t N, std::size_t C, class Method>
PERMEIG_FLATTEN constexpr result_t<T, N, WithVectors> decompose(const matrix<T, N, C>& a,
                                                                const Method& options) {
  using chosen = solver<Method>;
  result_t<T, N, WithVectors> result = blank_result<T, N, WithVectors>();
  workspace<number_t<T>, N, WithVectors> work;
  // Padding is computed on, so it must hold numbers. At N = 1, GCC would warn that `a` might not.
  if constexpr (N == 1) work = {};
  if constexpr (padded<number_t<T>, N> > N) {
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = N; j < padded<number_t<T>, N>; ++j) work.a.at[i][j] = work.basis.at[i][j] = {};
  }
  const auto [verdict, scale] =
      admit<chosen::template target_exponent<real_t<T>>, chosen::constant_time>(a, work.a);
  const status finished =
      verdict != status::ok
          ? verdict
          : finish<T, N, WithVectors>(work, scale, run_method<T>(options, work, result), result);
  if (finished != status::ok) {
    conclude(result, finished);
  } else if constexpr (requires { chosen::arrange(options, a, result); }) {
    chosen::arrange(options, a, result);
  }
  return result;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The eigenvalues and eigenvectors of (A + Aᴴ)/2.
template <scalar T, std::size_t N, std::size_t C, method_for<T, N> Method = method::automatic>
constexpr eigh_result<T, N> eigh(const matrix<T, N, C>& a, const Method& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::decompose<true>(a, how);
}

/// The values that `eigh` gives, without the cost of the vectors.
template <scalar T, std::size_t N, std::size_t C, method_for<T, N> Method = method::automatic>
constexpr eigvalsh_result<T, N> eigvalsh(const matrix<T, N, C>& a, const Method& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::decompose<false>(a, how);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
