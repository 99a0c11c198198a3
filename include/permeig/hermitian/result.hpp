// What a solve returns.
#pragma once

#include <permeig/matrix/matrix.hpp>
#include <permeig/matrix/status.hpp>

namespace permeig {

/// A = V Λ Vᴴ.
template <scalar T, std::size_t N>
struct [[nodiscard]] eigh_result {
  /// Ascending.
  std::array<real_t<T>, N> values{};
  /// Column j belongs to `values[j]`. Its first component within a factor 1 − √ε of the largest in
  /// magnitude is real and positive.
  matrix<T, N> vectors{};
  /// The steps or sweeps that the method took.
  unsigned iterations = 0;
  permeig::status status{};
};

/// The eigenvalues alone.
template <scalar T, std::size_t N>
struct [[nodiscard]] eigvalsh_result {
  std::array<real_t<T>, N> values{};
  unsigned iterations = 0;
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

template <class T, std::size_t N, bool WithVectors>
using result_t = std::conditional_t<WithVectors, eigh_result<T, N>, eigvalsh_result<T, N>>;

/// A result whose vectors the caller must fill. Given `{}` for the values, GCC would clear all of it.
template <class T, std::size_t N, bool WithVectors>
constexpr result_t<T, N, WithVectors> blank_result() {
  if constexpr (WithVectors) {
    std::array<real_t<T>, N> zeros{};
    return {zeros, matrix<T, N>(unfilled{}), 0, status::ok};
  } else {
    return {};
  }
}

template <class Result>
inline constexpr bool has_vectors = requires(Result result) { result.vectors; };

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
