// Keeping eigenvectors continuous from one solve to the next.
#pragma once

#include <permeig/core/complex.hpp>
#include <permeig/solve/result.hpp>

#include <utility>

namespace permeig::detail {

/// Moves each eigenpair to the place of the guessed vector that it resembles most, and gives it the sign
/// or phase that makes their inner product positive. The guess must be nearly unitary.
template <class T, std::size_t N>
constexpr void follow(const matrix<T, N>& guess, eigh_result<T, N>& result) {
  using Real = real_t<T>;
  T* const v = result.vectors.data();
  const auto overlap = [v, g = guess.data()](std::size_t place, std::size_t j) {
    number_t<T> sum{};
    for (std::size_t k = 0; k < N * N; k += N) sum = sum + conj(load(v[k + j])) * load(g[k + place]);
    return sum;
  };

  // An overlap above √½ has no rival, so those are settled first. The rest take the best that is left.
  bool settled[N] = {};
  for (const Real needed : {half<Real>, Real(-1)})
    for (std::size_t place = 0; place < N; ++place) {
      if (settled[place]) continue;
      std::size_t best = place;
      number_t<T> product = overlap(place, place);
      for (std::size_t j = 0; j < N && abs2(product) <= half<Real>; ++j)
        if (const auto other = overlap(place, j); !settled[j] && abs2(other) > abs2(product)) {
          best = j;
          product = other;
        }
      if (abs2(product) <= needed) continue;

      settled[place] = true;
      const auto phase =
          abs2(product) > epsilon<Real> ? product / sqrt(abs2(product)) : from_real<number_t<T>>(1);
      std::swap(result.values[place], result.values[best]);
      for (std::size_t k = 0; k < N * N; k += N) {
        std::swap(v[k + place], v[k + best]);
        v[k + place] = store<T>(load(v[k + place]) * phase);
      }
    }
}

}  // namespace permeig::detail
