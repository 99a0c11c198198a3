// A matrix from its vectors and a function of its values, as `eigh` and `svd` give them.
#pragma once

#include <permeig/kernel/admit.hpp>
#include <permeig/matrix/algebra.hpp>

namespace permeig {

template <scalar T, std::size_t R, std::size_t C = R>
struct [[nodiscard]] pseudo_inverse_result {
  matrix<T, R, C> value;
  std::size_t rank = 0;
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

/// 2^exponent · V diag(weights) Vᴴ. For real weights it is exactly Hermitian.
template <class Out, class T, class Weight, std::size_t N, std::size_t K>
constexpr status recompose(const matrix<T, N, K>& v, const std::array<Weight, K>& weights, int exponent,
                           matrix<Out, N>& out) {
  const auto scale = scaling_for<range<real_t<T>>::summable>(largest_part(weights.data(), K));
  // The weights come first, since the product of two small components could underflow.
  const matrix<Out, K, N> weighted([&](std::size_t k, std::size_t j) {
    return store<Out>(conj(load(v.data()[j * K + k])) * (load(weights[k]) * scale.inward));
  });
  if constexpr (std::same_as<Out, T>) {
    out = v * weighted;
  } else {
    out = matrix<Out, N, K>(v) * weighted;
  }
  if constexpr (!is_complex<Weight>) out = hermitian_part(out);
  return scale_by_two_to(out.entries, exponent + exponent_of(scale.outward)) ? status::ok : status::overflow;
}

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
