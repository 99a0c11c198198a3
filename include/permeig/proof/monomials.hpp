// The monomials in P variables up to some order, numbered by degree: 1, then θ₀, θ₁, …, then the squares.
#pragma once

#include <permeig/platform/macros.hpp>

#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

constexpr std::size_t count_monomials(std::size_t variables, std::size_t order) {
  std::size_t count = 1;
  for (std::size_t k = 1; k <= order; ++k) count = count * (variables + k) / k;
  return count;
}

template <std::size_t P, std::size_t Order>
struct monomial_table {
  static constexpr std::size_t count = count_monomials(P, Order);

  std::size_t first[Order + 2] = {0, 1};  ///< Those of degree d are first[d], …, first[d + 1] − 1.
  std::size_t degree[count] = {};
  std::size_t power[count][P] = {};
  std::size_t product[count][count] = {};  ///< Where its degree is within the order.

  constexpr monomial_table() {
    std::size_t code[count] = {};  // The powers, as digits. So a product has the sum of two codes.
    std::size_t next = 1;
    for (std::size_t d = 1; d <= Order; first[++d] = next)
      for (std::size_t lower = first[d - 1]; lower < first[d]; ++lower)
        for (std::size_t p = 0, digit = 1; p < P; ++p, digit *= Order + 1) {
          if (code[lower] / digit > Order) continue;  // It has a later variable, which comes last.
          for (std::size_t q = 0; q < P; ++q) power[next][q] = power[lower][q] + (p == q);
          degree[next] = d;
          code[next++] = code[lower] + digit;
        }
    for (std::size_t a = 0; a < count; ++a)
      for (std::size_t b = 0; b < first[Order + 1 - degree[a]]; ++b) {
        std::size_t& both = product[a][b] = first[degree[a] + degree[b]];
        while (code[both] != code[a] + code[b]) ++both;
      }
  }
};

template <std::size_t P, std::size_t Order>
inline constexpr monomial_table<P, Order> monomials{};

}  // namespace permeig::detail::inline PERMEIG_BUILD
