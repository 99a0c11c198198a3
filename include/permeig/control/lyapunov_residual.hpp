// The residual of a Lyapunov equation, with twice the digits.
//
// If A is far from normal, the equation magnifies the rounding errors of a plain residual until they outweigh
// P. A correction from this one is the error of P.
#pragma once

#include <permeig/control/lyapunov_solver.hpp>
#include <permeig/number/doubled.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

// clang-format off
template <class Real> constexpr unbounded<Real> real(const unbounded<complex<Real>>& x) { return unbounded<Real>(x.significand.re, x.exponent); }
template <class Real> constexpr unbounded<Real> imag(const unbounded<complex<Real>>& x) { return unbounded<Real>(x.significand.im, x.exponent); }
// clang-format on

/// How P and its residual are held: as a `Value` if T is complex, and otherwise as its real part alone.
template <class T, class Value>
using held_t = std::conditional_t<is_complex<T>, Value, decltype(real(Value{}))>;

template <class T, class Value>
constexpr held_t<T, Value> held(const Value& x) {
  if constexpr (is_complex<T>) {
    return x;
  } else {
    return real(x);
  }
}

template <class Real>
constexpr complex<Real> from_parts(Real re, Real im) {
  return {re, im};
}

template <class Real>
constexpr unbounded<complex<Real>> from_parts(unbounded<Real> re, unbounded<Real> im) {
  using Value = unbounded<complex<Real>>;
  return Value({re.significand, 0}, re.exponent) + Value({0, im.significand}, im.exponent);
}

/// A `doubled` for each part that T has.
template <class T, class Value>
struct doubled_sum {
  using Part = decltype(real(Value{}));

  doubled<real_t<T>, Part> re, im;

  constexpr void add(const Value& x) {
    re.add(real(x));
    if constexpr (is_complex<T>) im.add(imag(x));
  }

  /// Adds Σ x[k] y[k].
  template <std::size_t N, class X>
  constexpr void add_products(const X* x, const Value* y) {
    for (std::size_t k = 0; k < N; ++k) re.add_product(real(x[k]), real(y[k]));
    if constexpr (is_complex<T>) {
      for (std::size_t k = 0; k < N; ++k) {
        re.add_product(-imag(x[k]), imag(y[k]));
        im.add_product(real(x[k]), imag(y[k]));
        im.add_product(imag(x[k]), real(y[k]));
      }
    }
  }

  [[nodiscard]] constexpr Value high() const { return joined(re.high, im.high); }
  [[nodiscard]] constexpr Value low() const { return joined(re.low, im.low); }

  static constexpr Value joined(const Part& real_part, [[maybe_unused]] const Part& imaginary_part) {
    if constexpr (is_complex<T>) {
      return from_parts(real_part, imaginary_part);
    } else {
      return real_part;
    }
  }
};

/// Q ← Q + AᴴP + P A, or Q + AᴴP A − P. If Q and P are `hermitian`, one triangle gives the other.
template <timing Time, class T, class Value, class Other, std::size_t N>
constexpr void take_residual(const block<Value, N>& a, const block<Other, N>& p, bool hermitian,
                             block<Value, N>& q) {
  constexpr bool continuous = Time == timing::continuous;
  for (std::size_t j = 0; j < N; ++j) {
    const std::size_t count = hermitian ? j + 1 : N;
    Value of_a[N] = {}, of_p[N] = {}, high[N] = {};  // Column j of A, of P, and of P A.
    row<Value, N> low{};                             // The adjoint of what is left of the last.
    for (std::size_t k = 0; k < N; ++k) {
      of_a[k] = a.at[k][j];
      of_p[k] = held<T>(p.at[k][j]);
    }
    for (std::size_t i = 0; i < (continuous ? count : N); ++i) {
      doubled_sum<T, Value> sum{};
      sum.template add_products<N>(p.at[i], of_a);
      high[i] = sum.high();
      low.at[i] = conj(sum.low());
    }
    if constexpr (!continuous) low = rows<Value, N>::combine(low.at, a);

    for (std::size_t i = 0; i < count; ++i) {
      doubled_sum<T, Value> sum{};
      sum.add(q.at[i][j]);
      sum.add(continuous ? high[i] : -of_p[i]);
      for (std::size_t k = 0; k < N; ++k) of_a[k] = conj(a.at[k][i]);
      sum.template add_products<N>(of_a, continuous ? of_p : high);
      q.at[i][j] = sum.high() + (sum.low() + conj(low.at[i]));
      if (hermitian && i < j) q.at[j][i] = conj(q.at[i][j]);
    }
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
