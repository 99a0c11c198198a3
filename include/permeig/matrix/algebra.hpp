// Sums, products and parts of matrices. Like built-in arithmetic, these carry no status.
#pragma once

#include <permeig/matrix/wrong_shape.hpp>
#include <permeig/number/products.hpp>
#include <permeig/number/unroll.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Sets R × C entries to f of corresponding ones, as kernel numbers. `out` may be one of those arrays.
template <std::size_t R, std::size_t C, class T, class Function, class... In>
PERMEIG_INLINE constexpr void set_entries(T* out, Function f, const In*... in) {
  constexpr std::size_t run =
      unrolled<T, C> && register_bytes == 0 ? C : 1;  // A vectoriser wants one plain loop.
  for (std::size_t first = 0; first < R * C; first += run) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < run; ++j) out[first + j] = store<T>(f(load(in[first + j])...));
  }
}

template <class Function, class T, std::size_t R, std::size_t C, class... More>
constexpr matrix<T, R, C> map_entries(Function f, const matrix<T, R, C>& a, const More&... more) {
  matrix<T, R, C> result(unfilled{});
  set_entries<R, C>(result.data(), f, a.data(), more.data()...);
  return result;
}

template <class T>
constexpr T conjugate(const T& x) {
  return store<T>(conj(load(x)));
}

/// conj(x), with no −0 as its imaginary part.
template <class Number>
constexpr Number mirror_of(const Number& x) {
  return is_complex<Number> ? conj(x) + Number{} : x;
}

/// It cannot overflow, is never −0, and is exact if x = y.
template <class Number>
constexpr Number mean_of(const Number& x, const Number& y) {
  return x + (y * half<real_t<Number>> - x * half<real_t<Number>>);
}

/// Entry (i, j) of (A + Aᴴ)/2.
template <class T, std::size_t N, std::size_t C>
constexpr number_t<T> hermitian_entry(const matrix<T, N, C>& a, std::size_t i, std::size_t j) {
  const number_t<T> own = load(a.data()[i * N + j]), opposite = conj(load(a.data()[j * N + i]));
  return i == j ? from_real<number_t<T>>(real(own)) : mean_of(own, opposite);
}

template <class T, std::size_t N>
constexpr bool is_exactly_hermitian(const matrix<T, N>& a) {
  if constexpr (N > 1)
    if (!is_exactly(load(a(0, 1)), conj(load(a(1, 0)))))
      return false;  // Most end here, before any loop is set up.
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

template <detail::entry_type T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator+(const matrix<T, R, C>& a, const matrix<T, R, C>& b) {
  return detail::map_entries([](auto x, auto y) { return x + y; }, a, b);
}

template <detail::entry_type T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator-(const matrix<T, R, C>& a, const matrix<T, R, C>& b) {
  return detail::map_entries([](auto x, auto y) { return x - y; }, a, b);
}

template <detail::entry_type T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator-(const matrix<T, R, C>& a) {
  return detail::map_entries([](auto x) { return -x; }, a);
}

template <detail::entry_type T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator*(const matrix<T, R, C>& a,
                                                  const std::type_identity_t<T>& factor) {
  return detail::map_entries([&](auto x) { return x * detail::load(factor); }, a);
}

template <detail::entry_type T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> operator*(const std::type_identity_t<T>& factor,
                                                  const matrix<T, R, C>& a) {
  return a * factor;
}

template <detail::entry_type T, std::size_t R, std::size_t C>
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
  std::array<T, R> product;
  detail::multiply_vector<R, C>(a.data(), x.data(), product.data());
  return product;
}

template <detail::entry_type T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator+=(matrix<T, R, C>& a, const matrix<T, R, C>& b) {
  detail::set_entries<R, C>(a.data(), [](auto x, auto y) { return x + y; }, a.data(), b.data());
  return a;
}

template <detail::entry_type T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator-=(matrix<T, R, C>& a, const matrix<T, R, C>& b) {
  detail::set_entries<R, C>(a.data(), [](auto x, auto y) { return x - y; }, a.data(), b.data());
  return a;
}

template <detail::entry_type T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator*=(matrix<T, R, C>& a, const matrix<T, C>& b) {
  return a = a * b;
}

template <detail::entry_type T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator*=(matrix<T, R, C>& a, const std::type_identity_t<T>& factor) {
  return a = a * factor;
}

template <detail::entry_type T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C>& operator/=(matrix<T, R, C>& a, const std::type_identity_t<T>& divisor) {
  return a = a / divisor;
}

template <detail::entry_type T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, C, R> transpose(const matrix<T, R, C>& a) {
  matrix<T, C, R> result(detail::unfilled{});
  const T* const source = a.data();
  T* const target = result.data();
  for (std::size_t i = 0; i < R; ++i)
    detail::for_range<detail::unrolled<T, C>>(0, C,
                                              [&](std::size_t j) { target[j * R + i] = source[i * C + j]; });
  return result;
}

/// Aᴴ, the conjugate transpose.
template <detail::entry_type T, std::size_t R, std::size_t C>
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
    h.data()[i * N + i] = T(detail::real(detail::load(a.data()[i * N + i])));
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t j = i + 1; j < N; ++j) {
      const auto mean =
          detail::mean_of(detail::load(a.data()[i * N + j]), detail::conj(detail::load(a.data()[j * N + i])));
      h.data()[j * N + i] = detail::store<T>(detail::mirror_of(mean));
      h.data()[i * N + j] = detail::store<T>(mean);
    }
  }
  return h;
}

/// x yᴴ
template <detail::entry_type T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr matrix<T, R, C> outer(const std::array<T, R>& x, const std::array<T, C>& y) {
  return matrix<T, R, C>([&](std::size_t i, std::size_t j) {
    return detail::store<T>(detail::load(x[i]) * detail::conj(detail::load(y[j])));
  });
}

/// xᴴ y
template <detail::entry_type T, std::size_t N>
[[nodiscard]] constexpr T dot(const std::array<T, N>& x, const std::array<T, N>& y) {
  detail::number_t<T> sum{};
  for (std::size_t i = 0; i < N; ++i) sum = sum + detail::conj(detail::load(x[i])) * detail::load(y[i]);
  return detail::store<T>(sum);
}

/// A copy of the diagonal of a square matrix. It is const, so that assigning to it does not compile.
template <detail::entry_type T, std::size_t N, std::size_t C>
[[nodiscard]] constexpr const std::array<T, N> diagonal(const matrix<T, N, C>& a) {
  static_assert(detail::square<N, C>());
  std::array<T, N> copy{};
  for (std::size_t i = 0; i < N; ++i) copy[i] = a(i, i);
  return copy;
}

/// The matrix with `values` on its diagonal and zeros elsewhere.
template <detail::entry_type T, std::size_t N>
[[nodiscard]] constexpr matrix<T, N> diagonal_matrix(const std::array<T, N>& values) {
  return matrix<T, N>([&](std::size_t i, std::size_t j) { return i == j ? values[i] : T{}; });
}

template <detail::entry_type T, std::size_t N, std::size_t C>
[[nodiscard]] constexpr T trace(const matrix<T, N, C>& a) {
  detail::number_t<T> sum{};
  for (const T& x : diagonal(a)) sum = sum + detail::load(x);
  return detail::store<T>(sum);
}

template <detail::entry_type T, std::size_t R, std::size_t C>
void operator+(const matrix<T, R, C>&, detail::wrong_term<T>);
template <detail::entry_type T, std::size_t R, std::size_t C>
void operator-(const matrix<T, R, C>&, detail::wrong_term<T>);
template <detail::entry_type T, std::size_t R, std::size_t C>
void operator*(const matrix<T, R, C>&, detail::wrong_factor<T, C>);
template <detail::entry_type T, std::size_t R, std::size_t C>
void operator+=(matrix<T, R, C>&, detail::wrong_term<T>);
template <detail::entry_type T, std::size_t R, std::size_t C>
void operator-=(matrix<T, R, C>&, detail::wrong_term<T>);
template <detail::entry_type T, std::size_t R, std::size_t C>
void operator*=(matrix<T, R, C>&, detail::wrong_factor<T, C>);

}  // namespace PERMEIG_BUILD
}  // namespace permeig
