// Permutations of 0 … N − 1, and their algebra.
#pragma once

#include <permeig/matrix/contract.hpp>
#include <permeig/matrix/status.hpp>

#include <array>
#include <compare>
#include <concepts>
#include <cstdint>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Not constexpr, so it is an error in constant evaluation. At run time it stops the program in any build,
/// because an invalid permutation would index out of bounds.
PERMEIG_ANYWHERE inline void indices_must_be_0_to_n_minus_1_each_once() {
  index_is_out_of_range();
  trap();
}

template <std::size_t N, class Indices>
constexpr bool is_permutation(const Indices& indices) {
  bool seen[N] = {};
  for (const auto index : indices) {
    const auto i = static_cast<std::uintmax_t>(index);  // A negative index becomes huge.
    if (i >= N || seen[i]) return false;
    seen[i] = true;
  }
  return true;
}

}  // namespace detail::inline PERMEIG_BUILD

/// A rearrangement of N things: place i receives thing `p[i]`. It stands for the matrix P with
/// P(i, p[i]) = 1. The default is the identity. It can be a template argument.
template <std::size_t N>
struct permutation {
  static_assert(N > 0 && N <= detail::largest_order, "permeig: a permutation must have 1 to 128 indices.");

  std::uint8_t indices[N];  ///< Public only because a template argument must be; read through `p[i]`.

  PERMEIG_PER_BUILD constexpr permutation() {
    for (std::size_t i = 0; i < N; ++i) indices[i] = static_cast<std::uint8_t>(i);
  }

  /// From indices that are known to be valid: `permutation<3>{2, 0, 1}`. For data, use `make_permutation`.
  template <std::integral... Index>
    requires(sizeof...(Index) > 0)
  PERMEIG_PER_BUILD constexpr explicit(sizeof...(Index) == 1) permutation(Index... given)
      : indices{static_cast<std::uint8_t>(given)...} {
    static_assert(sizeof...(Index) == N, "permeig: a permutation<N> must be given N indices.");
    if (!detail::is_permutation<sizeof...(Index)>(
            std::array<std::uintmax_t, sizeof...(Index)>{static_cast<std::uintmax_t>(given)...}))
      detail::indices_must_be_0_to_n_minus_1_each_once();
  }

  [[nodiscard]] PERMEIG_PER_BUILD static constexpr std::size_t size() { return N; }

  [[nodiscard]] PERMEIG_PER_BUILD constexpr std::size_t operator[](std::size_t i) const {
    if (i >= N) detail::index_is_out_of_range();
    return indices[i];
  }

  /// Exchanges what places i and j receive.
  PERMEIG_PER_BUILD constexpr void swap(std::size_t i, std::size_t j) {
    if (i >= N || j >= N) detail::index_is_out_of_range();
    const std::uint8_t kept = indices[i];
    indices[i] = indices[j];
    indices[j] = kept;
  }

  [[nodiscard]] PERMEIG_PER_BUILD friend constexpr bool operator==(const permutation& p,
                                                                   const permutation& q) {
    return (p <=> q) == 0;
  }

  /// Lexicographic order.
  [[nodiscard]] PERMEIG_PER_BUILD friend constexpr std::strong_ordering operator<=>(const permutation& p,
                                                                                    const permutation& q) {
    std::size_t i = 0;
    while (i + 1 < N && p.indices[i] == q.indices[i]) ++i;
    return p.indices[i] <=> q.indices[i];
  }
};

template <std::integral... Index>
PERMEIG_GUIDE permutation(Index...) -> permutation<sizeof...(Index)>;

inline namespace PERMEIG_BUILD {

/// The permutation with these indices, or `invalid_argument` and the identity.
template <std::integral Index, std::size_t N>
constexpr checked<permutation<N>> make_permutation(const std::array<Index, N>& indices) {
  if (!detail::is_permutation<N>(indices)) return {{}, status::invalid_argument};
  permutation<N> p;
  for (std::size_t i = 0; i < N; ++i) p.indices[i] = static_cast<std::uint8_t>(indices[i]);
  return {p, status::ok};
}

/// The product of the matrices P and Q: rearranging by `q` and then by `p`.
template <std::size_t N>
[[nodiscard]] constexpr permutation<N> operator*(const permutation<N>& p, const permutation<N>& q) {
  permutation<N> product;
  for (std::size_t i = 0; i < N; ++i) product.indices[i] = q.indices[p.indices[i]];
  return product;
}

template <std::size_t N>
[[nodiscard]] constexpr permutation<N> inverse(const permutation<N>& p) {
  permutation<N> undo;
  for (std::size_t i = 0; i < N; ++i) undo.indices[p.indices[i]] = static_cast<std::uint8_t>(i);
  return undo;
}

/// det P: 1 for an even permutation, −1 for an odd one.
template <std::size_t N>
[[nodiscard]] constexpr int sign(const permutation<N>& p) {
  int parity = 1;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < i; ++j) parity = p.indices[j] > p.indices[i] ? -parity : parity;
  return parity;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
