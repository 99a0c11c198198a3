// Eigenvalues straight from a diagonal and an off-diagonal.
#pragma once

#include <permeig/hermitian/finish.hpp>
#include <permeig/hermitian/method/tridiagonal_qr.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// What `finish` reads of a workspace. Without vectors it takes O(N) stack.
template <class Number, std::size_t N, bool WithVectors>
struct spectrum {
  real_t<Number> values[N];
  block<Number, WithVectors ? N : 1> basis;
};

template <bool WithVectors, class T, std::size_t N, std::size_t M>
constexpr result_t<T, N, WithVectors> solve_tridiagonal(const std::array<real_t<T>, N>& diagonal,
                                                        const std::array<T, M>& below,
                                                        unsigned max_iterations) {
  static_assert(M + 1 == N, "permeig: the off-diagonal must be one entry shorter than the diagonal.");
  static_assert(square<N, N>());
  using Real = real_t<T>;
  result_t<T, N, WithVectors> result{};
  if (!all_finite(diagonal) || !all_finite(below)) {
    conclude(result, status::not_finite);
    return result;
  }
  const auto scale = scaling_for(max(largest_part(diagonal.data(), N), largest_part(below.data(), M)));

  // The sweeps keep small eigenvalues best when the large end comes first.
  const bool reversed = abs(diagonal[0]) < abs(diagonal[N - 1]);
  spectrum<number_t<T>, N, WithVectors> work{};
  Real off_diagonal[N] = {};
  auto phase = from_real<number_t<T>>(1);  // A diagonal unitary makes the off-diagonal non-negative.
  for (std::size_t i = 0; i < N; ++i) {
    const std::size_t place = reversed ? N - 1 - i : i;
    work.values[place] = diagonal[i] * scale.inward;
    if constexpr (WithVectors) work.basis[place][i] = phase;
    if (i == M) break;
    const number_t<T> e = load(below[i]) * scale.inward;
    off_diagonal[reversed ? place - 1 : place] = abs(e);
    if (abs(e) >= smallest_normal<Real>) phase = phase * conj(e / abs(e));
    phase = phase / abs(phase);
  }
  block<number_t<T>, N>* basis = nullptr;
  if constexpr (WithVectors) basis = &work.basis;
  const outcome ended = implicit_qr<number_t<T>, N, WithVectors>(work.values, off_diagonal, basis)
                            .run(step_cap(max_iterations, N), true);
  const status finished = finish<T, N, WithVectors>(work, scale, ended, result);
  if (finished != status::ok) conclude(result, finished);
  return result;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// `eigh` of the Hermitian tridiagonal matrix with a(i, i) = `diagonal[i]` and a(i + 1, i) = `below[i]`.
template <scalar T, std::size_t N, std::size_t M>
constexpr eigh_result<T, N> eigh_tridiagonal(const std::array<real_t<T>, N>& diagonal,
                                             const std::array<T, M>& below,
                                             const method::tridiagonal_qr& how = {}) {
  return detail::solve_tridiagonal<true>(diagonal, below, how.max_iterations);
}

/// The same without vectors, in O(N²) operations and O(N) stack.
template <scalar T, std::size_t N, std::size_t M>
constexpr eigvalsh_result<T, N> eigvalsh_tridiagonal(const std::array<real_t<T>, N>& diagonal,
                                                     const std::array<T, M>& below,
                                                     const method::tridiagonal_qr& how = {}) {
  return detail::solve_tridiagonal<false>(diagonal, below, how.max_iterations);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
