// Values and vectors on their way out of a kernel. No branch depends on them.
#pragma once

#include <permeig/matrix/matrix.hpp>
#include <permeig/number/complex.hpp>
#include <permeig/number/sqrt.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Whether N scaled values can be scaled back. One that passes the ceiling by less than its own
/// rounding error may well be representable, and is clamped.
template <std::size_t N, class Real>
constexpr auto in_range(const Real* values, const Real& ceiling) {
  constexpr lane_t<Real> allowance = 1 - 2 * N * epsilon<Real>;
  Real largest = 0;
  for (std::size_t i = 0; i < N; ++i) largest = max(largest, abs(values[i]));
  return largest * allowance <= ceiling;
}

template <class Real>
constexpr Real clamped(const Real& value, const Real& ceiling) {
  return max(min(value, ceiling), -ceiling);
}

/// Turns a row of the basis into an eigenvector, whose first component within a factor 1 − √ε of the largest
/// is real and positive. Component i goes to `put(i, x)`. Returns the sign or phase that it took.
template <std::size_t N, class Number, class Put>
constexpr Number emit_vector(const Number* adjoint, Put put) {
  using Real = real_t<Number>;
  constexpr auto slack = is_complex<Number> ? abs2(1 - root_epsilon<Real>) : 1 - root_epsilon<Real>;
  const auto size = [adjoint](std::size_t i) -> Real {
    if constexpr (is_complex<Number>) {
      return abs2(adjoint[i]);
    } else {
      return abs(adjoint[i]);
    }
  };

  Real largest = size(0);
  PERMEIG_UNROLL(8)
  for (std::size_t i = 1; i < N; ++i) largest = max(largest, size(i));
  const Real threshold = largest * slack;
  Number leading = adjoint[N - 1];
  PERMEIG_UNROLL(8)
  for (std::size_t i = N - 1; i > 0; --i) leading = if_less(size(i - 1), threshold, leading, adjoint[i - 1]);

  // Adding zero turns −0 into +0.
  const Real zero = 0;
  if constexpr (is_complex<Number>) {
    const Number phase = leading / sqrt(abs2(leading));
    for (std::size_t i = 0; i < N; ++i) {
      // The leading component must be exactly real, which rounding would not leave it.
      const Number x = conj(adjoint[i]) * phase;
      const Real distance = largest_part(adjoint[i] - leading);
      put(i, Number{x.re + zero, if_less(zero, distance, x.im + zero, zero)});
    }
    return phase;
  } else {
    const Real sign = copysign(Real(1), leading);
    PERMEIG_UNROLL(8)
    for (std::size_t i = 0; i < N; ++i) put(i, adjoint[i] * sign + zero);
    return sign;
  }
}

template <class T, std::size_t R, std::size_t C>
constexpr auto column_writer(matrix<T, R, C>& a, std::size_t j) {
  return [column = a.data() + j](std::size_t i, const number_t<T>& x) { column[i * C] = store<T>(x); };
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
