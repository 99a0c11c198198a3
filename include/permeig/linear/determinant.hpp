// Determinants in any units, their logarithms, and their signs.
#pragma once

#include <permeig/linear/sensitivity.hpp>
#include <permeig/matrix/vec.hpp>
#include <permeig/number/log.hpp>

namespace permeig {

/// det A = sign · exp(value)
template <scalar T>
struct [[nodiscard]] log_determinant_result {
  real_t<T> value{};  ///< log |det A|
  T sign{};           ///< ±1, or a complex number of magnitude 1.
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

template <class Number, std::size_t N, class Pivot>
constexpr unbounded<Number> product_of_pivots(bool odd, Pivot pivot) {
  unbounded<Number> product(from_real<Number>(odd ? -1 : 1));
  for (std::size_t k = 0; k < N; ++k) product = product * unbounded<Number>(pivot(k));
  return product;
}

/// Whether A is clearly regular, and the pivots cost its determinant little beyond tr(|A⁻¹| |A|), which is
/// the sensitivity that no pivots can go below.
template <class T, std::size_t N>
constexpr bool keeps_determinant(const lu<number_t<T>, N>& f, const matrix<T, N>& a) {
  constexpr real_t<T> growth = 2 * N;
  if (evidently_below(f, growth * N)) return true;
  block<number_t<T>, N> inverse;
  if (!invert(f, inverse)) return false;
  real_t<T> least = 0;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      least += largest_part(inverse.at[j][i]) * largest_part(load(a.data()[i * N + j]));
  return sensitivity_of(f, inverse) < min(growth * least, clearly_regular<real_t<T>>);
}

enum class if_singular { noise, zero };

/// det A for finite A.
template <if_singular Gives, class T, std::size_t N>
constexpr unbounded<number_t<T>> unbounded_determinant(const matrix<T, N>& a) {
  using Number = number_t<T>;
  if (lu<Number, N> f; f.factor(a) && keeps_determinant(f, a))
    return product_of_pivots<Number, N>(f.odd, [&f](std::size_t k) { return f.l.at[k][k]; });
  unbounded_lu<Number, N> f;
  if (!f.factor(a)) return {};
  if constexpr (Gives == if_singular::zero)
    if (is_singular(f)) return {};
  return product_of_pivots<Number, N>(f.odd, [&f](std::size_t k) { return f.at[k][k]; });
}

/// Whether det V < 0, for finite orthogonal V.
template <class Real, std::size_t N>
constexpr bool is_reflection(const matrix<Real, N>& v) {
  if constexpr (N == 2) {
    return v(0, 0) * v(1, 1) < v(0, 1) * v(1, 0);
  } else if constexpr (N == 3) {
    return permeig::dot(permeig::cross(v.row(0), v.row(1)), v.row(2)) < 0;
  } else {
    return unbounded_determinant<if_singular::noise>(v).significand < 0;
  }
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// det A, for any square A. A singular matrix is no error: it gives zero, or rounding noise.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<T> determinant(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  if (!detail::all_finite(a.entries)) return detail::failed<checked<T>>(status::not_finite);
  checked<T> result{};
  if (!detail::store_if_finite(detail::unbounded_determinant<detail::if_singular::noise>(a), result.value))
    detail::conclude(result, status::overflow);
  return result;
}

/// log |det A| and the sign of det A, which itself may be far out of range. It is `singular` where `solve`
/// is, because then not even the sign is known.
template <scalar T, std::size_t N, std::size_t C>
constexpr log_determinant_result<T> log_determinant(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  if (!detail::all_finite(a.entries)) return detail::failed<log_determinant_result<T>>(status::not_finite);
  const auto product = detail::unbounded_determinant<detail::if_singular::zero>(a);
  if (detail::is_zero(product)) return detail::failed<log_determinant_result<T>>(status::singular);
  const real_t<T> size = detail::abs(product.significand);
  return {detail::logarithm(size, product.exponent),
          detail::store<T>(product.significand / size + detail::number_t<T>{}), status::ok};
}

/// Real orthogonal V with the sign of its last column set so that det V = +1. NaNs stay as they are.
template <scalar T, std::size_t N, std::size_t C>
[[nodiscard]] constexpr matrix<T, N> right_handed(const matrix<T, N, C>& v) {
  static_assert(detail::square<N, C>());
  static_assert(real_scalar<T>, "permeig: only a real matrix is right-handed or left-handed.");
  matrix<T, N> turned = v;
  if (detail::all_finite(v.entries) && detail::is_reflection(v))
    for (std::size_t i = 0; i < N; ++i) turned(i, N - 1) = 0 - v(i, N - 1);  // Zeros stay positive.
  return turned;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
