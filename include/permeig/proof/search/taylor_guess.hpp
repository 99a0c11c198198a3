// Guesses for functions of Taylor models. They need not be right, since what is left of each is bounded.
#pragma once

#include <permeig/linear/square.hpp>
#include <permeig/proof/taylor_model.hpp>
#include <permeig/units/balance.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Each step of Newton's method doubles the degrees that are right.
template <std::size_t P, std::size_t Order, std::size_t N>
constexpr matrix<taylor_model<P, Order>, N> guess_inverse(const matrix<taylor_model<P, Order>, N>& a) {
  using square = matrix<taylor_model<P, Order>, N>;
  square guess(permeig::inverse(centre_of(a)).value);
  bool varies = false;
  for (const auto& each : a.entries) varies = varies || each.degrees > 1;
  for (std::size_t right = 1; varies && right <= Order; right *= 2)
    guess = guess * (square::identity() * 2 - a * guess);
  return guess;
}

/// The same steps find 1 / √x, and divide by nothing.
template <std::size_t P, std::size_t Order>
constexpr taylor_model<P, Order> guess_root(const taylor_model<P, Order>& x) {
  taylor_model<P, Order> guess = x.term[0] > 0 ? 1 / permeig::sqrt(x.term[0]) : 0;
  for (std::size_t right = 1; right <= Order; right *= 2) guess *= (3 - x * guess * guess) * half<double>;
  return x * guess;
}

/// How often to halve A so that, in the best units, its entries are below 1/2.
template <enclosing T, std::size_t N>
constexpr int guess_squarings(const matrix<T, N>& a) {
  matrix<double, N> sizes = magnitudes_of(a);
  if (largest_part(sizes.data(), N * N) < half<double>) return 0;
  for (std::size_t i = 0; i < N; ++i) sizes(i, i) = max(sizes(i, i), two_to<double, -4>);
  return larger(0, search_similarity(sizes, units::balanced).size + 2);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
