// Cholesky iteration, equations (5) to (7) of the paper.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/permute/apply.hpp>
#include <permeig/permute/ordering.hpp>

namespace permeig {

template <scalar T, std::size_t N>
struct [[nodiscard]] cholesky_iterate_result {
  matrix<T, N> current;  ///< B_k
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

/// B ← R Rᴴ, where P B Pᴴ = RᴴR.
template <class T, std::size_t N>
constexpr status cholesky_step(matrix<T, N>& b, const permutation<N>& p) {
  if (!is_valid(p)) return status::invalid_argument;
  const cholesky_result<T, N> factor = cholesky(permute(b, p));
  if (factor.status != status::ok) return factor.status;
  exponents<N> size{};
  block<number_t<T>, N> r{};
  for (std::size_t i = 0; i < N; ++i)
    size[i] = equilibrate<N>([&](std::size_t j) { return load(factor.r(i, j)); }, r.at[i]);
  const auto product = [&r](std::size_t i, std::size_t j) {
    number_t<T> sum{};
    for (std::size_t k = i < j ? j : i; k < N; ++k) sum = sum + r.at[i][k] * conj(r.at[j][k]);
    return i == j ? from_real<number_t<T>>(real(sum)) : sum;
  };
  return restore(b, product, [&size](std::size_t i, std::size_t j) { return size[i] + size[j]; });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Takes `steps` steps of P B Pᴴ = RᴴR, B ← R Rᴴ from the positive definite B₀ = `b`, with P chosen by the
/// ordering. From B₀ = A² and with `ordering::diagonal`, B_k is the square of A_k under `ordering::column`.
template <scalar T, std::size_t N, std::size_t C, ordering_for<T, N> Ordering>
constexpr cholesky_iterate_result<T, N> cholesky_iterate(const matrix<T, N, C>& b, const Ordering& order,
                                                         std::size_t steps) {
  static_assert(detail::square<N, C>());
  cholesky_iterate_result<T, N> result{b, detail::balanced_cholesky<T, N>(b).status};
  for (std::size_t k = 0; k < steps && result.status == status::ok; ++k)
    result.status = detail::cholesky_step(result.current, order(std::as_const(result.current)));
  detail::conclude(result, result.status);
  return result;
}

/// The same without permutations. From B₀ = A², B_k is the square of A_k under `baseline::qr`.
template <scalar T, std::size_t N, std::size_t C>
constexpr cholesky_iterate_result<T, N> cholesky_iterate(const matrix<T, N, C>& b, std::size_t steps) {
  return cholesky_iterate(b, [](const matrix<T, N>& /*current*/) { return permutation<N>{}; }, steps);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
