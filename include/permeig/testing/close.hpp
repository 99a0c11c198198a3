// Comparisons and error measures for tests. They are rounded like any calculation; `certify` gives proofs.
#pragma once

#include <permeig/hermitian/result.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/norms.hpp>
#include <permeig/number/unbounded.hpp>

namespace permeig {

namespace detail::inline PERMEIG_BUILD {

/// |x − y|². Each part has an exponent of its own, so a huge real part hides nothing of the imaginary one.
template <class Number>
constexpr unbounded<real_t<Number>> squared_distance(const Number& x, const Number& y) {
  const auto along_real = abs2(unbounded(real(x)) - unbounded(real(y)));
  return is_complex<Number> ? along_real + abs2(unbounded(imag(x)) - unbounded(imag(y))) : along_real;
}

}  // namespace detail::inline PERMEIG_BUILD

/// The default relative tolerance of `is_close`: √ε, or half the digits.
template <scalar T>
inline constexpr real_t<T> close_tolerance = detail::root_epsilon<real_t<T>>;

inline namespace PERMEIG_BUILD {

/// Whether max|x − y| ≤ max(relative · size, absolute), where size is the largest magnitude in x and y.
/// NaN and infinity are close to nothing. To compare with zero, give an absolute tolerance.
template <scalar T, std::size_t N>
[[nodiscard]] constexpr bool is_close(const std::array<T, N>& x, const std::array<T, N>& y,
                                      real_t<T> relative = close_tolerance<T>, real_t<T> absolute = 0) {
  using Real = real_t<T>;
  if (!detail::all_finite(x) || !detail::all_finite(y) || detail::is_nan(relative) ||
      detail::is_nan(absolute))
    return false;
  // Squares, in numbers that hold them all: a tiny difference still counts beside a huge entry.
  detail::unbounded<Real> size2;
  detail::unbounded<Real> distance2;
  for (std::size_t i = 0; i < N; ++i) {
    const auto p = detail::load(x[i]), q = detail::load(y[i]);
    for (const auto& z : {p, q})
      if (const auto each = detail::abs2(detail::unbounded(z)); size2 < each) size2 = each;
    if (const auto each = detail::squared_distance(p, q); distance2 < each) distance2 = each;
  }
  const auto within = [&distance2](Real tolerance, const detail::unbounded<Real>& unit2) {
    if (tolerance <= 0) return false;
    return !detail::is_finite(tolerance) || !(detail::abs2(detail::unbounded(tolerance)) * unit2 < distance2);
  };
  return detail::is_zero(distance2) || within(relative, size2) ||
         within(absolute, detail::unbounded(Real(1)));
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr bool is_close(const matrix<T, R, C>& x, const matrix<T, R, C>& y,
                                      real_t<T> relative = close_tolerance<T>, real_t<T> absolute = 0) {
  return is_close(x.entries, y.entries, relative, absolute);
}

/// The second argument is converted to the type of the first: `is_close(x, 2)`.
template <scalar T>
[[nodiscard]] constexpr bool is_close(const T& x, const std::type_identity_t<T>& y,
                                      real_t<T> relative = close_tolerance<T>, real_t<T> absolute = 0) {
  return is_close(std::array<T, 1>{x}, std::array<T, 1>{y}, relative, absolute);
}

/// ‖A V − V Λ‖_F / ‖A‖_F, which `eigh` keeps below 8 N ε. It is NaN if anything is not finite, and infinite
/// if A is zero and Λ is not.
template <scalar T, std::size_t N>
[[nodiscard]] constexpr real_t<T> residual(const matrix<T, N>& a, const std::array<real_t<T>, N>& values,
                                           const matrix<T, N>& vectors) {
  using Real = real_t<T>;
  if (!detail::all_finite(a.entries) || !detail::all_finite(values) || !detail::all_finite(vectors.entries))
    return detail::not_a_number<Real>;
  const Real inward = detail::scaling_for(detail::max(detail::largest_part(a.data(), N * N),
                                                      detail::largest_part(values.data(), N)))
                          .inward;
  const matrix<T, N> scaled = a * inward;
  const matrix<T, N> stretched([&](std::size_t i, std::size_t j) {
    return detail::store<T>(detail::load(vectors(i, j)) * (values[j] * inward));
  });
  const Real error = frobenius_norm(scaled * vectors - stretched);
  const Real size = frobenius_norm(scaled);
  if (error == 0) return 0;
  return error / detail::largest_finite<Real> < size ? error / size : detail::infinity<Real>;
}

template <scalar T, std::size_t N>
[[nodiscard]] constexpr real_t<T> residual(const matrix<T, N>& a, const eigh_result<T, N>& result) {
  return residual(a, result.values, result.vectors);
}

/// ‖VᴴV − I‖_F, which `eigh` keeps below 8 N ε. It is NaN if V is not finite.
template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr real_t<T> orthogonality_error(const matrix<T, R, C>& vectors) {
  if (!detail::all_finite(vectors.entries)) return detail::not_a_number<real_t<T>>;
  return frobenius_norm(adjoint(vectors) * vectors - matrix<T, C>::identity());
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
