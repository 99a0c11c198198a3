// The vector: a `std::array` with arithmetic. Like built-in arithmetic, it carries no status.
#pragma once

#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/matrix/norms.hpp>

#include <utility>

namespace permeig {

namespace detail {

template <class T, std::size_t>
using each = T;

/// Clang 14 would try to deduce through a plain alias.
template <std::size_t N>
struct places {
  using type = std::make_index_sequence<N>;
};

}  // namespace detail

/// N scalars: zero, a list such as `vec{1.0, 2.0}`, or a copy of an array. It is accepted wherever an array
/// is. The last argument only gives the list N plain parameters, so that braces convert and narrow as in an
/// array.
template <class T, std::size_t N, class = typename detail::places<N>::type>
struct vec;

template <class T, std::size_t N, std::size_t... Index>
struct vec<T, N, std::index_sequence<Index...>> : std::array<T, N> {
  static_assert(detail::entry_type<T>,
                "permeig: entries must be float, double, long double or std::complex of those.");
  static_assert(N > 0, "permeig: a vec must have at least one entry.");

  PERMEIG_ACCESSOR constexpr vec() noexcept : std::array<T, N>{} {}
  PERMEIG_ACCESSOR constexpr vec(const detail::each<T, Index>&... x) : std::array<T, N>{{x...}} {}
  PERMEIG_ACCESSOR constexpr vec(const std::array<T, N>& x) : std::array<T, N>(x) {}

  template <class Other>
    requires(!std::same_as<Other, T>) && std::constructible_from<T, Other>
  PERMEIG_PER_BUILD constexpr explicit vec(const std::array<Other, N>& x)
      : std::array<T, N>{{static_cast<T>(x[Index])...}} {}

  template <std::convertible_to<T>... Given>
    requires(sizeof...(Given) > 1 && sizeof...(Given) != N)
  constexpr vec(const Given&... /*x*/) : std::array<T, N>{} {
    static_assert(sizeof...(Given) == N, "permeig: a vec<T, N> must be given N entries.");
  }

  // As for a matrix, a temporary cannot be assigned to.
  vec(const vec&) = default;
  vec& operator=(const vec&) & = default;
};

template <class... T>
  requires((detail::entry_type<T> || std::integral<T>) && ...)
PERMEIG_GUIDE vec(T...) -> vec<std::common_type_t<T...>, sizeof...(T)>;

template <class T, std::size_t N>
PERMEIG_GUIDE vec(std::array<T, N>) -> vec<T, N>;

// This is part of users' own signatures, so its name must not change with the flags.
namespace detail {

template <class X>
inline constexpr bool is_vec = false;
template <class T, std::size_t N>
inline constexpr bool is_vec<vec<T, N>> = true;

/// The `vec` that is like X.
template <class X>
using vec_t = vec<typename X::value_type, std::tuple_size<X>::value>;

/// A `vec`, or a `std::array` of scalars.
template <class X>
concept vector = entry_type<typename X::value_type> &&
                 std::derived_from<X, std::array<typename X::value_type, std::tuple_size<X>::value>>;

/// A right-hand side: an array of N times T, or anything derived from one.
template <class X, class T, std::size_t N>
concept vector_of = std::same_as<decltype(as_column(std::declval<const X&>())), matrix<T, N, 1>>;

/// What a call returns for it: a `vec` for a `vec`, and otherwise an array.
template <class X, class T, std::size_t N>
using vector_like = std::conditional_t<is_vec<X>, vec<T, N>, std::array<T, N>>;

/// Two vectors of one scalar type and length. Arithmetic on two plain arrays is not ours to define.
template <class X, class Y>
concept vec_operands = vector<X> && vector<Y> && (is_vec<X> || is_vec<Y>) && std::same_as<vec_t<X>, vec_t<Y>>;

}  // namespace detail

inline namespace PERMEIG_BUILD {

template <class X, class Y>
  requires detail::vec_operands<X, Y>
[[nodiscard]] constexpr detail::vec_t<X> operator+(const X& x, const Y& y) {
  detail::vec_t<X> sum;
  detail::set_entries<1, std::tuple_size<X>::value>(
      sum.data(), [](auto p, auto q) { return p + q; }, x.data(), y.data());
  return sum;
}

template <class X, class Y>
  requires detail::vec_operands<X, Y>
[[nodiscard]] constexpr detail::vec_t<X> operator-(const X& x, const Y& y) {
  detail::vec_t<X> difference;
  detail::set_entries<1, std::tuple_size<X>::value>(
      difference.data(), [](auto p, auto q) { return p - q; }, x.data(), y.data());
  return difference;
}

template <detail::entry_type T, std::size_t N>
[[nodiscard]] constexpr vec<T, N> operator-(const vec<T, N>& x) {
  return (-detail::as_column(x)).entries;
}

template <detail::entry_type T, std::size_t N>
[[nodiscard]] constexpr vec<T, N> operator*(const vec<T, N>& x, const std::type_identity_t<T>& factor) {
  return (detail::as_column(x) * factor).entries;
}

template <detail::entry_type T, std::size_t N>
[[nodiscard]] constexpr vec<T, N> operator*(const std::type_identity_t<T>& factor, const vec<T, N>& x) {
  return x * factor;
}

template <detail::entry_type T, std::size_t N>
[[nodiscard]] constexpr vec<T, N> operator/(const vec<T, N>& x, const std::type_identity_t<T>& divisor) {
  return (detail::as_column(x) / divisor).entries;
}

template <detail::entry_type T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr vec<T, R> operator*(const matrix<T, R, C>& a, const vec<T, C>& x) {
  return a * static_cast<const std::array<T, C>&>(x);
}

template <class X, class Y = X>
  requires detail::vec_operands<X, Y> && (!std::is_const_v<X>)
constexpr X& operator+=(X& x, const Y& y) {
  return x = x + y;
}

template <class X, class Y = X>
  requires detail::vec_operands<X, Y> && (!std::is_const_v<X>)
constexpr X& operator-=(X& x, const Y& y) {
  return x = x - y;
}

template <detail::entry_type T, std::size_t N>
constexpr vec<T, N>& operator*=(vec<T, N>& x, const std::type_identity_t<T>& factor) {
  return x = x * factor;
}

template <detail::entry_type T, std::size_t N>
constexpr vec<T, N>& operator/=(vec<T, N>& x, const std::type_identity_t<T>& divisor) {
  return x = x / divisor;
}

/// x × y. Complex entries are not conjugated.
template <detail::entry_type T, std::size_t N = 3, std::size_t M = 3>
[[nodiscard]] constexpr vec<T, 3> cross(const std::array<T, N>& x, const std::array<T, M>& y) {
  static_assert(N == 3 && M == 3, "permeig: a cross product needs two vectors of three entries.");
  const auto area = [&](std::size_t i, std::size_t j) {
    using detail::load;
    return detail::store<T>(load(x[i]) * load(y[j]) - load(x[j]) * load(y[i]));
  };
  return {area(1, 2), area(2, 0), area(0, 1)};
}

/// The matrix that takes y to x × y.
template <detail::entry_type T, std::size_t N = 3>
[[nodiscard]] constexpr matrix<T, 3> cross_matrix(const std::array<T, N>& x) {
  static_assert(N == 3, "permeig: a cross product needs vectors of three entries.");
  const auto minus = [&x](std::size_t i) {
    return detail::store<T>(detail::number_t<T>{} - detail::load(x[i]));
  };
  return {{T{}, minus(2), x[1]}, {x[2], T{}, minus(0)}, {minus(1), x[0], T{}}};
}

/// x / ‖x‖₂, however large or small x is. A vector that is zero or not finite has no direction, and gives
/// NaNs.
template <scalar T, std::size_t N>
[[nodiscard]] constexpr vec<T, N> normalized(const std::array<T, N>& x) {
  vec<T, N> unit = x;
  const real_t<T> largest = detail::largest_part(x.data(), N);
  if (!detail::is_finite(largest) || largest == 0) {
    detail::make_nan(unit);
    return unit;
  }
  const real_t<T> inward = detail::scaling_for(largest).inward;
  const real_t<T> length = detail::scaled_length(x, inward);
  for (T& entry : unit) entry = detail::store<T>(detail::load(entry) * inward / length);
  return unit;
}

template <detail::vector X>
void operator+(const X&, detail::wrong_term<typename X::value_type, std::tuple_size<X>::value>);
template <detail::vector X>
void operator-(const X&, detail::wrong_term<typename X::value_type, std::tuple_size<X>::value>);
template <detail::vector X>
void operator+=(X&, detail::wrong_term<typename X::value_type, std::tuple_size<X>::value>);
template <detail::vector X>
void operator-=(X&, detail::wrong_term<typename X::value_type, std::tuple_size<X>::value>);
template <detail::vector X>
void dot(const X&, detail::wrong_length<typename X::value_type, std::tuple_size<X>::value>);

}  // namespace PERMEIG_BUILD
}  // namespace permeig

template <class T, std::size_t N>
struct std::tuple_size<permeig::vec<T, N>> : std::integral_constant<std::size_t, N> {};

template <std::size_t Index, class T, std::size_t N>
struct std::tuple_element<Index, permeig::vec<T, N>> : std::tuple_element<Index, std::array<T, N>> {};
