// Permutations acting on arrays and matrices, and as matrices.
#pragma once

#include <permeig/matrix/vec.hpp>
#include <permeig/permute/permutation.hpp>

#include <utility>

namespace permeig {

inline namespace PERMEIG_BUILD {

/// P x: element i is `x[p[i]]`.
template <std::copy_constructible Element, std::size_t N>
[[nodiscard]] constexpr std::array<Element, N> permute(const std::array<Element, N>& x,
                                                       const permutation<N>& p) {
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    return std::array<Element, N>{x[p[Index]]...};
  }(std::make_index_sequence<N>{});
}

template <class Vec, std::size_t N>
  requires std::same_as<Vec, vec<typename Vec::value_type, N>>
[[nodiscard]] constexpr Vec permute(const Vec& x, const permutation<N>& p) {
  return permeig::permute(static_cast<const std::array<typename Vec::value_type, N>&>(x), p);
}

/// P A Pᴴ: entry (i, j) is `a(p[i], p[j])`.
template <scalar T, std::size_t N>
[[nodiscard]] constexpr matrix<T, N> permute(const matrix<T, N>& a, const permutation<N>& p) {
  return matrix<T, N>([&](std::size_t i, std::size_t j) { return a(p[i], p[j]); });
}

/// P A
template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> permute_rows(const matrix<T, R, C>& a, const permutation<R>& p) {
  return matrix<T, R, C>([&](std::size_t i, std::size_t j) { return a(p[i], j); });
}

/// A Pᴴ
template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> permute_columns(const matrix<T, R, C>& a, const permutation<C>& p) {
  return matrix<T, R, C>([&](std::size_t i, std::size_t j) { return a(i, p[j]); });
}

/// P, with P(i, p[i]) = 1.
template <scalar T, std::size_t N>
[[nodiscard]] constexpr matrix<T, N> to_matrix(const permutation<N>& p) {
  return permute_rows(matrix<T, N>::identity(), p);
}

/// The permutation whose matrix this is exactly, or `invalid_argument` and the identity.
template <scalar T, std::size_t N>
constexpr checked<permutation<N>> make_permutation(const matrix<T, N>& a) {
  std::array<std::size_t, N> indices{};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      if (a(i, j) == T(1)) indices[i] = j;
  const checked<permutation<N>> p = make_permutation(indices);
  return to_matrix<T>(p.value) == a ? p : checked<permutation<N>>{{}, status::invalid_argument};
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
