// A polynomial of a safe size, and its values with twice the digits. Where roots crowd together, a value is
// far smaller than the rounding of plain sums.
#pragma once

#include <permeig/number/twofold.hpp>
#include <permeig/proof/uncertainty.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// p(z) = c₀ zᴺ + … + c_N, with |c₀| ≥ 1, and the circle of a radius in [1/2, 1).
template <class Real, std::size_t N>
struct scaled_polynomial {
  using Number = complex<Real>;
  static constexpr Real ceiling = two_to<Real, range<Real>::squarable>;

  Number c[N + 1] = {};
  Real radius = 0;
  Real spread = 0;  ///< Bounds what the coefficients' errors add to p on the circle.

  struct value {
    Number centre{};
    Real error = ceiling;  ///< Holds within the circle.
  };

  /// For finite input and a positive limit. False if the first coefficient is too small beside the others.
  template <class T>
  constexpr bool take(const matrix<T, N + 1, 1>& given, const matrix<Real, N + 1, 1>& radii, Real limit) {
    if (is_zero(load(given(0, 0)))) return false;
    const int unit = exponent_of(limit) + 1;
    radius = times_two_to(limit, -unit);
    int shift = -exponent_of(largest_part(load(given(0, 0))));
    for (std::size_t k = 0; k <= N; ++k, shift -= unit) {
      const Real size = max(largest_part(load(given(k, 0))), radii(k, 0));
      if (size > 0 && exponent_of(size) + shift >= range<Real>::squarable) return false;
      if (size > 0) c[k] = as_complex(times_two_to(load(given(k, 0)), shift));
      if (spread > 0 || radii(k, 0) > 0)
        spread = raised<2>(spread * radius + times_two_to(radii(k, 0), shift));
    }
    return true;
  }

  /// By Horner's rule, for |z| ≤ 2. A step errs by less than 16 ε² of the magnitudes of its terms.
  [[nodiscard]] constexpr value at(const Number& z) const {
    using sum = typename twofold<Real>::sum;
    complex<twofold<Real>> h{c[0].re, c[0].im};
    const Real size = min(radius, sum_of_parts(z));
    Real error = smallest_normal<Real>;
    for (std::size_t k = 1; k <= N; ++k) {
      const Real terms = sum_of_parts(c[k]) + sum_of_parts(nearest(h)) * sum_of_parts(z);
      if (!(terms < ceiling)) return {};
      h = {sum(c[k].re).add(h.re, z.re).add(h.im, -z.im), sum(c[k].im).add(h.re, z.im).add(h.im, z.re)};
      error = raised<8>(error * size + 16 * abs2(epsilon<Real>) * terms);
    }
    return {nearest(h), raised<4>(error + epsilon<Real> * sum_of_parts(nearest(h)))};
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
