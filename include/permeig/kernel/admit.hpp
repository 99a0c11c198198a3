// The first stage of every solve: validate the input, scale it, and take its Hermitian part.
#pragma once

#include <permeig/kernel/block.hpp>
#include <permeig/matrix/matrix.hpp>
#include <permeig/matrix/status.hpp>
#include <permeig/number/scaling.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Sets `out` to inward · (A + Aᴴ)/2 for the row-major finite matrix `a`, and returns whether A is Hermitian
/// to within √ε · max|a|. `largest` is A's largest real or imaginary part.
template <class T, std::size_t N, class Real>
constexpr auto take_hermitian_part(const T* a, const Real& largest, const Real& inward,
                                   block<number_t<T>, N>& out) {
  const Real unit = scaling_for(largest).inward;  // Squares are safe at this scale.
  Real size2 = abs2(largest * unit);
  Real skew2 = 0;
  PERMEIG_UNROLL_WITH_VECTORS
  for (std::size_t i = 0; i < N; ++i) {
    const auto x = load(a[i * N + i]);
    if constexpr (is_complex<T>) {
      skew2 = max(skew2, abs2(x.im * unit * Real(2)));
      size2 = max(size2, abs2(x * unit));
    }
    // At N = 2, the diagonal's next use is a sum and a difference, as in a complex product.
    if constexpr (fuses_complex_products && N == 2 && real_scalar<Real>) {
      out[i][i] = from_real<number_t<T>>(lone_product(real(x), inward));
    } else {
      out[i][i] = from_real<number_t<T>>(real(x) * inward);
    }
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t j = i + 1; j < N; ++j) {
      const auto upper = load(a[i * N + j]);
      const auto lower = conj(load(a[j * N + i]));
      skew2 = max(skew2, abs2(upper * unit - lower * unit));
      if constexpr (is_complex<T>) size2 = max(size2, max(abs2(upper * unit), abs2(lower * unit)));
      const auto mean = (upper * inward + lower * inward) * Real(half<Real>);
      out[i][j] = mean;
      out[j][i] = conj(mean);
    }
  }
  return skew2 <= epsilon<Real> * size2;
}

/// Whether one strict triangle of the finite matrix is all zeros, while the other holds more than rounding
/// noise. Noise is below ε times the largest entry, or 128 ε times the larger of its own two diagonal
/// entries. But a correlation above 16 √ε is never noise, so a large variance elsewhere does not hide it.
template <bool ConstantTime, class T, std::size_t N>
constexpr bool has_unfilled_triangle(const matrix<T, N>& matrix, real_t<T> largest) {
  using Real = real_t<T>;
  const T* const a = matrix.data();
  if constexpr (N > 1 && !ConstantTime)
    if (!is_zero(load(a[1])) && !is_zero(load(a[N]))) return false;

  const Real zero = 0;
  Real root[N];
  Real upper = 0, lower = 0, excess = 0;
  for (std::size_t i = 0; i < N; ++i) {
    root[i] = sqrt(abs(real(load(a[i * N + i]))));
    for (std::size_t j = 0; j < i; ++j) {
      const Real high = max(root[i], root[j]), blur = 16 * root_epsilon<Real> * high;
      const Real rounding = max(blur * blur / 2, epsilon<Real> * largest);
      const Real weak = 16 * root_epsilon<Real> * root[i] * root[j];
      const Real uncorrelated = if_less(zero, weak, weak, blur * high);
      const Real noise = min(rounding, if_less(zero, high, uncorrelated, largest));  // A zero has no units.
      const Real above = largest_part(load(a[j * N + i])), below = largest_part(load(a[i * N + j]));
      upper = max(upper, above);
      lower = max(lower, below);
      excess = max(excess, abs(above - below) - noise);
    }
  }
  return if_less(zero, min(upper, lower), zero, excess) > smallest_normal<Real>;
}

template <class Real>
struct admission {
  permeig::status status;
  scaling<Real> scale;
};

/// Checks `a`. If it is finite and Hermitian, `out` holds it with its largest part near 2^Target.
template <int Target = 0, bool ConstantTime = false, class T, std::size_t N, std::size_t C>
constexpr admission<real_t<T>> admit(const matrix<T, N, C>& a, block<number_t<T>, N>& out) {
  static_assert(square<N, C>());
  const real_t<T> largest = largest_part(a.data(), N * C);
  if (!is_finite(largest)) return {status::not_finite, {}};
  const auto [inward, outward] = scaling_for<Target>(largest);
  const bool hermitian =
      take_hermitian_part(a.data(), largest, inward, out) && !has_unfilled_triangle<ConstantTime>(a, largest);
  return {hermitian ? status::ok : status::not_symmetric, {inward, outward}};
}

/// A first look at finite A, whose differences must not overflow: true only if `admit` would pass it.
template <class T, std::size_t N>
PERMEIG_INLINE constexpr bool is_evidently_hermitian(const matrix<T, N>& a, real_t<T> largest) {
  const T* const x = a.data();
  real_t<T> skew = 0;
  bool both_triangles = false;
  PERMEIG_UNROLL_WITH_VECTORS
  for (std::size_t i = 0; i < N; ++i) {
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t j = 0; j < (is_complex<T> ? i + 1 : i); ++j) {
      const number_t<T> upper = load(x[j * N + i]), lower = load(x[i * N + j]);
      skew = max(skew, largest_part(upper - conj(lower)));
      both_triangles = both_triangles || (j < i && !is_zero(upper) && !is_zero(lower));
    }
  }
  return skew == 0 || (both_triangles && skew * (2 / root_epsilon<real_t<T>>) <= largest);
}

/// The verdict of `admit` alone.
template <class T, std::size_t N, std::size_t C>
constexpr status hermitian_status(const matrix<T, N, C>& a) {
  const real_t<T> largest = largest_part(a.data(), N * C);
  if (!is_finite(largest)) return status::not_finite;
  if (largest < two_to<real_t<T>, range<real_t<T>>::divisible> && is_evidently_hermitian(a, largest))
    return status::ok;
  block<number_t<T>, N> unused;
  return admit(a, unused).status;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
