// Reduction of a Hermitian matrix to real tridiagonal form.
#pragma once

#include <permeig/kernel/admit.hpp>
#include <permeig/kernel/reflection.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/number/unroll.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Exchanges place k + 1 with the one that has the largest entry below a(k, k), if that is far larger. A
/// reflection would do nearly that too, but leave the rounding errors of the heavier place in the lighter.
template <bool WithBasis, class Number, std::size_t N>
constexpr void bring_neighbour(block<Number, N>& a, block<Number, N>& basis, std::size_t k) {
  const std::size_t p = place_of_largest(k + 1, N, [&](std::size_t i) { return largest_part(a.at[i][k]); });
  assume(k + 1 < N && p < N);
  if (largest_part(a.at[p][k]) <= 16 * largest_part(a.at[k + 1][k])) return;
  for (std::size_t j = 0; j < N; ++j) {
    exchange(a.at[k + 1][j], a.at[p][j]);
    if constexpr (WithBasis) exchange(basis.at[k + 1][j], basis.at[p][j]);
  }
  for (auto& each : a.at) exchange(each[k + 1], each[p]);
}

/// Reduces `a`, which it destroys, to the real tridiagonal T = G A Gᴴ, and sets basis ← G · basis.
/// G fixes the first unit vector.
template <bool WithBasis, class Number, std::size_t N>
constexpr void reduce_to_tridiagonal(block<Number, N>& a, block<Number, N>& basis, real_t<Number>* diagonal,
                                     real_t<Number>* off_diagonal, bool graded = false) {
  every_step<Number, N, long_steps_unrolled<Number, N>>([&](std::size_t k) PERMEIG_INLINE {
    diagonal[k] = real(a[k][k]);
    if (k + 1 >= N) return false;
    if (!is_complex<Number> && k + 2 == N) {  // One real number needs no reflection.
      off_diagonal[k] = real(a[k + 1][k]);
    } else {
      if (graded) bring_neighbour<WithBasis>(a, basis, k);
      const reflector<Number, N> h(a, k, k + 1, N);
      h.apply_to_both_sides(a);
      if constexpr (WithBasis) h.apply(basis);
      off_diagonal[k] = h.beta;
    }
    return true;
  });
}

/// Kernels accumulate Vᴴ, whose rows are contiguous; callers receive V.
template <class T, std::size_t N>
constexpr matrix<T, N> adjoint_matrix(const block<number_t<T>, N>& a) {
  return matrix<T, N>([&](std::size_t i, std::size_t j) { return store<T>(conj(a[j][i])); });
}

}  // namespace detail::inline PERMEIG_BUILD

/// A = Q T Qᴴ, where T is real, symmetric and tridiagonal.
template <scalar T, std::size_t N>
struct [[nodiscard]] tridiagonal_result {
  std::array<real_t<T>, N> diagonal{};
  std::array<real_t<T>, N - 1> off_diagonal{};  ///< Non-negative.
  matrix<T, N> q;                               ///< Unitary, with the first unit vector as its first column.
  permeig::status status{};
};

inline namespace PERMEIG_BUILD {

/// The tridiagonal form of a Hermitian matrix, by Householder reflections.
template <scalar T, std::size_t N, std::size_t C>
constexpr tridiagonal_result<T, N> tridiagonalize(const matrix<T, N, C>& a) {
  tridiagonal_result<T, N> result{};
  detail::block<detail::number_t<T>, N> work{};
  const auto [verdict, scale] = detail::admit(a, work);
  status ended = verdict;
  if (verdict == status::ok) {
    detail::block<detail::number_t<T>, N> basis{};
    detail::set_identity(basis);
    detail::reduce_to_tridiagonal<true>(work, basis, result.diagonal.data(), result.off_diagonal.data());
    // Negating a basis vector negates the two off-diagonal entries beside it.
    bool negated = false;
    for (std::size_t k = 1; k < N; ++k) {
      if (result.off_diagonal[k - 1] < 0) negated = !negated;
      result.off_diagonal[k - 1] = detail::abs(result.off_diagonal[k - 1]);
      if (negated) detail::rows<detail::number_t<T>, N>::negate(basis[k]);
    }
    result.q = detail::adjoint_matrix<T>(basis);
    if (!detail::scale_back(result.diagonal, scale) || !detail::scale_back(result.off_diagonal, scale))
      ended = status::overflow;
  }
  detail::conclude(result, ended);
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
