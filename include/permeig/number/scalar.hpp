// The scalar types that permeig accepts.
#pragma once

#include <permeig/platform/macros.hpp>

#include <concepts>

namespace permeig {

/// `float`, `double` or `long double`.
template <class T>
concept real_scalar = std::same_as<T, float> || std::same_as<T, double> || std::same_as<T, long double>;

/// `std::complex` of a real scalar. It is recognised by its shape, so real code need not parse <complex>.
template <class T>
concept complex_scalar = real_scalar<typename T::value_type> && requires(const T z) {
  { z.real() } -> std::same_as<typename T::value_type>;
  { z.imag() } -> std::same_as<typename T::value_type>;
  T(z.real(), z.imag());
};

template <class T>
concept scalar = real_scalar<T> || complex_scalar<T>;

// This is part of users' own signatures, so its name must not change with the flags.
namespace detail {

/// A scalar, or the number that stands for one while `prove` runs a model.
template <class T>
concept entry_type = scalar<T> || std::same_as<T, typename T::enclosing_type>;

template <class T>
struct real_of {
  using type = T;
};

template <complex_scalar T>
struct real_of<T> {
  using type = typename T::value_type;
};

}  // namespace detail

/// The type of a scalar's real part, and so of an eigenvalue.
template <class T>
using real_t = typename detail::real_of<T>::type;

}  // namespace permeig
