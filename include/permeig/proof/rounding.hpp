// Arithmetic that bounds its own rounding errors. docs/proofs.md derives each bound.
//
// The model: an operation, fused or not, returns its exact result plus an error of at most u |result| + η,
// where u = ε/2 and η is the smallest subnormal.
#pragma once

#include <permeig/number/complex.hpp>
#include <permeig/platform/arithmetic.hpp>

#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

/// `static_assert(compiled_strictly<Real>())` says why, if the compiler does not keep to the model.
template <class Real>
constexpr bool compiled_strictly() {
  static_assert(
      !fast_math<Real>,
      "permeig: certify needs IEEE arithmetic, which -ffast-math and its parts give up. So do all proofs.");
  static_assert(
      !has_excess_precision<Real>,
      "permeig: a proof needs each result rounded to its type; on 32-bit x86, pass -msse2 -mfpmath=sse.");
  static_assert(fast_math<Real> || limits<Real>::is_iec559,
                "permeig: a proof needs a scalar in an IEEE format.");
  return true;
}

/// Whether subnormals survive in code that invites each of the two vectorisers: four like statements, and a
/// loop. Helium's vector unit flushes them, though the scalar unit beside it does not.
template <class Real>
PERMEIG_ANYWHERE bool keeps_subnormals() {
  constexpr Real least = smallest_normal<Real>, above = least * 3 / 2;
  Real cells[8] = {above, 0, 0, 0, above};
  Real* const volatile hidden = cells;
  const volatile std::size_t hidden_count = 8;
  Real* const row = hidden;
  row[0] -= least;
  row[1] -= least;
  row[2] -= least;
  row[3] -= least;
  for (std::size_t j = 4, count = hidden_count; j < count; ++j) row[j] -= least;
  return hidden[0] + hidden[4] == least;
}

/// Whether the running code keeps to the model. Linking with -ffast-math switches subnormals off for a whole
/// program, and -mpc64 shortens `long double`. Clang has flags that rewrite formulas and define no macro, so
/// there are two here that invite it.
template <class Real>
PERMEIG_ANYWHERE bool running_strictly() {
  constexpr Real huge = 4 / epsilon<Real>, five_thirds = Real(5) / 3;
  const volatile Real one = 1, five = 5;
  const bool rounds_to_nearest =
      one + epsilon<Real> > 1 && one + epsilon<Real> / 4 == 1 && one - epsilon<Real> / 8 == 1;
  const bool keeps_formulas = (one + huge) - huge == 0 && five / 3 == five_thirds;
  return rounds_to_nearest && keeps_formulas && keeps_subnormals<Real>();
}

/// A number that is at least the exact value of a formula in non-negative numbers, from its computed value x.
/// No term may have met more than `Roundings` roundings, nor have been magnified after an underflow.
template <std::size_t Roundings, class Real>
constexpr Real raised(Real x) {
  return x * (1 + (Roundings + 2) * epsilon<Real>)+smallest_normal<Real>;
}

/// A number that is at least centre + radius: the extra term outweighs the roundings of this line.
template <class Real>
constexpr Real upper_end(Real centre, Real radius) {
  return centre + (radius + epsilon<Real> * (abs(centre) + 4 * radius));
}

/// A sum of products with a running error bound: the exact sum is within u · weight + 2 η · terms of `value`.
template <class Real>
struct tracked_sum {
  Real value = 0;
  Real weight = 0;  ///< The magnitudes of all results that were rounded.

  constexpr void add(Real x, Real y) {
    const Real product = x * y;
    value += product;
    weight += abs(product) + abs(value);
  }

  [[nodiscard]] constexpr Real magnitude_bound() const { return abs(value) + epsilon<Real> / 2 * weight; }
};

/// The same for a real or complex number. A real one leaves `im` at zero.
template <class Number>
struct tracked_number {
  tracked_sum<real_t<Number>> re, im;

  constexpr void add(const Number& x, const Number& y) {
    if constexpr (is_complex<Number>) {
      re.add(x.re, y.re);
      re.add(-x.im, y.im);
      im.add(x.re, y.im);
      im.add(x.im, y.re);
    } else {
      re.add(x, y);
    }
  }
};

/// An upper bound on the Frobenius norm of up to R C entries, from bounds on their parts. Each of those may
/// be a sum along the longer side.
template <class Real, std::size_t R, std::size_t C>
class norm_bound {
  /// Added to each part, this outweighs every underflow before it, and keeps the square normal.
  static constexpr Real floor = two_to<Real, range<Real>::least_root>;
  /// Twice what the roundings of the weights, the squares, their sum and the root can take away.
  static constexpr Real inflation = 1 + (R * C + 4 * (R < C ? C : R) + 16) * epsilon<Real>;
  static_assert(inflation < Real(1.25),
                "permeig: the matrix has too many entries for a proof in this precision.");

  Real sum_ = 0;

 public:
  constexpr void include(Real part) { sum_ += abs2(part + floor); }

  template <class Number>
  constexpr void include(const tracked_number<Number>& entry) {
    include(entry.re.magnitude_bound());
    if constexpr (is_complex<Number>) include(entry.im.magnitude_bound());
  }

  [[nodiscard]] constexpr Real value() const { return sqrt(sum_) * inflation; }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
