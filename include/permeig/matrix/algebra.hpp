// Sums, products and parts of matrices. Like built-in arithmetic, these carry no status.
#pragma once

#include <permeig/matrix/wrong_shape.hpp>
#include <permeig/number/products.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Applies f to corresponding entries, as kernel numbers.
template <class Function, class T, std::size_t R, std::size_t C, class... More>
constexpr matrix<T, R, C> map_entries(Function f, const matrix<T, R, C>& a, const More&... more) {
  matrix<T, R, C> result(unfilled{});
  for (std::size_t k = 0; k < R * C; ++k)
    result.data()[k] = store<T>(f(load(a.data()[k]), load(more.data()[k])...));
  return result;
}

template <class T>
constexpr T conjugate(const T& x) {
  return store<T>(conj(load(x)));
}

/// Entry (i, j) of (A + Aᴴ)/2. It cannot overflow, and is exact where A is Hermitian.
template <class T, std::size_t N, std::size_t C>
constexpr number_t<T> hermitian_entry(const matrix<T, N, C>& a, std::size_t i, std::size_t j) {
  const number_t<T> own = load(a.data()[i * N + j]), opposite = conj(load(a.data()[j * N + i]));
  return i == j ? from_real<number_t<T>>(real(own))
                : own + (opposite * half<real_t<T>> - own * half<real_t<T>>);
}

template <class T, std::size_t N>
constexpr bool is_exactly_hermitian(const matrix<T, N>& a) {
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j <= i; ++j)
      if (!is_exactly(load(a(j, i)), conj(load(a(i, j))))) return false;
  return true;
}

template <class T, std::size_t N>
constexpr matrix<T, N, 1> as_column(const std::array<T, N>& x) {
  matrix<T, N, 1> column(unfilled{});
  column.entries = x;
  return column;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator+(const matrix<T, R, C>& a, const matrix<T, R, C>& b) {
  return detail::map_entries([](auto x, auto y) { return x + y; }, a, b);
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator-(const matrix<T, R, C>& a, const matrix<T, R, C>& b) {
  return detail::map_entries([](auto x, auto y) { return x - y; }, a, b);
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator-(const matrix<T, R, C>& a) {
  return detail::map_entries([](auto x) { return -x; }, a);
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator*(const matrix<T, R, C>& a,
                                                  const std::type_identity_t<T>& factor) {
  return detail::map_entries([&](auto x) { return x * detail::load(factor); }, a);
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator*(const std::type_identity_t<T>& factor,
                                                  const matrix<T, R, C>& a) {
  return a * factor;
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator/(const matrix<T, R, C>& a,
                                                  const std::type_identity_t<T>& divisor) {
  return detail::map_entries([&](auto x) { return detail::divide(x, detail::load(divisor)); }, a);
}

template <scalar T, std::size_t R, std::size_t K, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator*(const matrix<T, R, K>& a, const matrix<T, K, C>& b) {
  matrix<T, R, C> product(detail::unfilled{});
  detail::multiply<R, K, C>(a.data(), b.data(), product.data());
  return product;
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr std::array<T, R> operator*(const matrix<T, R, C>& a, const std::array<T, C>& x) {
  std::array<T, R> product{};
  for (std::size_t i = 0; i < R; ++i)
    product[i] = detail::store<T>(detail::row_product<C>(a.data() + i * C, x.data()));
  return product;
}

template <scalar T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator+=(matrix<T, R, C>& a, const matrix<T, R, C>& b) {
  return a = a + b;
}

template <scalar T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator-=(matrix<T, R, C>& a, const matrix<T, R, C>& b) {
  return a = a - b;
}

template <scalar T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator*=(matrix<T, R, C>& a, const matrix<T, C>& b) {
  return a = a * b;
}

template <scalar T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator*=(matrix<T, R, C>& a, const std::type_identity_t<T>& factor) {
  return a = a * factor;
}

template <scalar T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator/=(matrix<T, R, C>& a, const std::type_identity_t<T>& divisor) {
  return a = a / divisor;
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, C, R> transpose(const matrix<T, R, C>& a) {
  return matrix<T, C, R>([&](std::size_t i, std::size_t j) { return a(j, i); });
}

/// Aᴴ, the conjugate transpose.
template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, C, R> adjoint(const matrix<T, R, C>& a) {
  return matrix<T, C, R>([&](std::size_t i, std::size_t j) { return detail::conjugate(a(j, i)); });
}

/// (A + Aᴴ)/2, which is exactly Hermitian and cannot overflow.
template <scalar T, std::size_t N, std::size_t C>
[[nodiscard]] constexpr matrix<T, N> hermitian_part(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  matrix<T, N> h(detail::unfilled{});
  PERMEIG_UNROLL_WITH_VECTORS
  for (std::size_t i = 0; i < N; ++i) {
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t j = i; j < N; ++j) {
      const auto mean = detail::hermitian_entry(a, i, j);
      h.data()[j * N + i] = detail::store<T>(detail::conj(mean) + detail::number_t<T>{});  // Not −0.
      h.data()[i * N + j] = detail::store<T>(mean);
    }
  }
  return h;
}

/// x yᴴ
template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> outer(const std::array<T, R>& x, const std::array<T, C>& y) {
  return matrix<T, R, C>([&](std::size_t i, std::size_t j) {
    return detail::store<T>(detail::load(x[i]) * detail::conj(detail::load(y[j])));
  });
}

/// xᴴ y
template <scalar T, std::size_t N>
[[nodiscard]] constexpr T dot(const std::array<T, N>& x, const std::array<T, N>& y) {
  detail::number_t<T> sum{};
  for (std::size_t i = 0; i < N; ++i) sum = sum + detail::conj(detail::load(x[i])) * detail::load(y[i]);
  return detail::store<T>(sum);
}

/// A copy of the diagonal of a square matrix. It is const, so that assigning to it does not compile.
template <scalar T, std::size_t N, std::size_t C>
[[nodiscard]] constexpr const std::array<T, N> diagonal(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  std::array<T, N> copy{};
  for (std::size_t i = 0; i < N; ++i) copy[i] = a(i, i);
  return copy;
}

/// The matrix with `values` on its diagonal and zeros elsewhere.
template <scalar T, std::size_t N>
[[nodiscard]] constexpr matrix<T, N> diagonal_matrix(const std::array<T, N>& values) {
  return matrix<T, N>([&](std::size_t i, std::size_t j) { return i == j ? values[i] : T{}; });
}

template <scalar T, std::size_t N, std::size_t C>
[[nodiscard]] constexpr T trace(const matrix<T, N, C>& a) {
  detail::number_t<T> sum{};
  for (const T& x : diagonal(a)) sum = sum + detail::load(x);
  return detail::store<T>(sum);
}

template <scalar T, std::size_t R, std::size_t C>
void operator+(const matrix<T, R, C>&, detail::wrong_term<T>);
template <scalar T, std::size_t R, std::size_t C>
void operator-(const matrix<T, R, C>&, detail::wrong_term<T>);
template <scalar T, std::size_t R, std::size_t C>
void operator*(const matrix<T, R, C>&, detail::wrong_factor<T, C>);
template <scalar T, std::size_t R, std::size_t C>
void operator+=(matrix<T, R, C>&, detail::wrong_term<T>);
template <scalar T, std::size_t R, std::size_t C>
void operator-=(matrix<T, R, C>&, detail::wrong_term<T>);
template <scalar T, std::size_t R, std::size_t C>
void operator*=(matrix<T, R, C>&, detail::wrong_factor<T, C>);

}  // namespace PERMEIG_BUILD
}  // namespace permeig
