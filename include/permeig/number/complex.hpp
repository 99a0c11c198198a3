// The numbers that kernels compute with. `std::complex` arithmetic is not constexpr in every compiler, and
// at run time it calls the library to handle infinities, so kernels `load` it into a plain pair first.
// Each function here also takes a real number, which lets one kernel serve both.
#pragma once

#include <permeig/number/sqrt.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Real>
struct complex {
  Real re;
  Real im;

  friend constexpr complex operator-(const complex& x) { return {-x.re, -x.im}; }
  friend constexpr complex operator+(const complex& x, const complex& y) {
    return {x.re + y.re, x.im + y.im};
  }
  friend constexpr complex operator-(const complex& x, const complex& y) {
    return {x.re - y.re, x.im - y.im};
  }
  friend constexpr complex operator+(const complex& x, const Real& y) { return {x.re + y, x.im}; }
  friend constexpr complex operator-(const complex& x, const Real& y) { return {x.re - y, x.im}; }
  friend constexpr complex operator-(const Real& x, const complex& y) { return {x - y.re, -y.im}; }
  friend constexpr complex operator*(const complex& x, Real y) { return {x.re * y, x.im * y}; }
  friend constexpr complex operator*(const Real& x, const complex& y) { return {x * y.re, x * y.im}; }
  friend constexpr complex operator/(const complex& x, const Real& y) { return {x.re / y, x.im / y}; }
  friend constexpr complex operator*(const complex& x, const complex& y) {
    if constexpr (fuses_complex_products && real_scalar<Real>)
      return {lone_product(x.re, y.re) - lone_product(x.im, y.im),
              lone_product(x.re, y.im) + lone_product(x.im, y.re)};
    return {x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re};
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD

template <class Real>
struct permeig::detail::real_of<permeig::detail::complex<Real>> {
  using type = Real;
};

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number>
inline constexpr bool is_complex = !std::same_as<Number, real_t<Number>>;

/// The number type in which a kernel holds the scalar T.
template <class T>
using number_t = std::conditional_t<is_complex<T>, complex<real_t<T>>, T>;

template <class T>
constexpr number_t<T> load(const T& x) {
  if constexpr (complex_scalar<T>) {
    return {x.real(), x.imag()};
  } else {
    return x;
  }
}

template <class T>
constexpr T store(const number_t<T>& x) {
  if constexpr (complex_scalar<T>) {
    return T(x.re, x.im);
  } else {
    return x;
  }
}

/// Applies f to the real part and, if there is one, to the imaginary part.
template <class Number, class Function>
constexpr Number map_parts(const Number& x, Function f) {
  if constexpr (is_complex<Number>) {
    return {f(x.re), f(x.im)};
  } else {
    return f(x);
  }
}

// clang-format off
template <class Real> constexpr Real real(const Real& x) { return x; }
template <class Real> constexpr Real real(const complex<Real>& x) { return x.re; }
template <class Real> constexpr Real imag(const Real& /*x*/) { return Real(0); }
template <class Real> constexpr Real imag(const complex<Real>& x) { return x.im; }
template <class Real> constexpr Real conj(const Real& x) { return x; }
template <class Real> constexpr complex<Real> conj(const complex<Real>& x) { return {x.re, -x.im}; }

/// Re(conj(x) · y)
template <class Real> constexpr Real real_dot(const Real& x, const Real& y) { return x * y; }
template <class Real> constexpr Real real_dot(const complex<Real>& x, const complex<Real>& y) {
  return x.re * y.re + x.im * y.im;
}

/// |x|²
template <class Real> constexpr Real abs2(Real x) { return x * x; }
template <class Real> constexpr Real abs2(const complex<Real>& x) { return x.re * x.re + x.im * x.im; }

/// max(|Re x|, |Im x|), which is within √2 of |x| and cannot overflow.
template <class Real> constexpr Real largest_part(const Real& x) { return abs(x); }
template <class Real> constexpr Real largest_part(const complex<Real>& x) { return max(abs(x.re), abs(x.im)); }

template <class Real> constexpr bool is_zero(const Real& x) { return x == 0; }
template <class Real> constexpr bool is_zero(const complex<Real>& x) { return x.re == 0 && x.im == 0; }

template <class Number> constexpr bool is_exactly(const Number& x, const Number& y) { return real(x) == real(y) && imag(x) == imag(y); }

template <class Real> constexpr bool is_finite(const complex<Real>& x) { return is_finite(x.re) && is_finite(x.im); }
// clang-format on

/// |Re x| + |Im x|, which is at least |x|, and bounds the rounding in products of such numbers.
template <class Number>
constexpr real_t<Number> sum_of_parts(const Number& x) {
  if constexpr (is_complex<Number>) {
    return abs(x.re) + abs(x.im);
  } else {
    return abs(x);
  }
}

/// The real number x as a `Number`.
template <class Number>
constexpr Number from_real(const real_t<Number>& x) {
  if constexpr (is_complex<Number>) {
    return {x, real_t<Number>(0)};
  } else {
    return x;
  }
}

template <class Real>
constexpr complex<Real> if_less(const Real& a, const Real& b, const complex<Real>& x,
                                const complex<Real>& y) {
  return {if_less(a, b, x.re, y.re), if_less(a, b, x.im, y.im)};
}

template <class Real>
constexpr bool fits(const complex<Real>& x, int exponent) {
  return fits(largest_part(x), exponent);
}

template <class Real>
constexpr complex<Real> times_two_to(const complex<Real>& x, int exponent) {
  return {times_two_to(x.re, exponent), times_two_to(x.im, exponent)};
}

/// |x|, without overflow or underflow in the squares. |x| itself must be finite.
template <class Real>
constexpr Real abs(const complex<Real>& x) {
  const Real unit = binade(max(largest_part(x), smallest_normal<Real>));
  return sqrt(abs2(x / unit)) * unit;
}

template <class Number>
constexpr complex<real_t<Number>> as_complex(const Number& x) {
  return {real(x), imag(x)};
}

/// The square root with a real part that is not negative.
template <class Real>
constexpr complex<Real> principal_root(const complex<Real>& x) {
  const Real larger = sqrt((abs(x) + abs(x.re)) * half<Real>);
  if (larger == 0) return {};
  const Real smaller = x.im / (2 * larger);
  return x.re < 0 ? complex<Real>{abs(smaller), copysign(larger, x.im)} : complex<Real>{larger, smaller};
}

/// 1 / x, for x whose square is normal.
template <class Number>
constexpr Number reciprocal(const Number& x) {
  if constexpr (is_complex<Number>) {
    return conj(x) / abs2(x);
  } else {
    return 1 / x;
  }
}

/// x / y, for y ≠ 0.
template <class Number>
constexpr Number divide(const Number& x, const Number& y) {
  if constexpr (is_complex<Number>) {
    const auto unit = binade(max(largest_part(y), real_t<Number>(smallest_normal<real_t<Number>>)));
    return x * reciprocal(y / unit) / unit;
  } else {
    return x / y;
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
