// Norms. Intermediate results neither overflow nor underflow; a norm beyond the range is infinity.
#pragma once

#include <permeig/matrix/matrix.hpp>
#include <permeig/number/scaling.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Evaluates `norm(inward)`, the norm of the scaled entries, and scales it back.
template <class T, std::size_t N, class Norm>
constexpr real_t<T> scaled_norm(const std::array<T, N>& entries, Norm norm) {
  const real_t<T> largest = largest_part(entries.data(), N);
  if (!is_finite(largest)) return largest;
  const auto scale = scaling_for(largest);
  const real_t<T> scaled = norm(scale.inward);
  return scaled <= scale.ceiling() ? scaled * scale.outward : infinity<real_t<T>>;
}

/// ‖inward · x‖₂
template <class T, std::size_t N>
constexpr real_t<T> scaled_length(const std::array<T, N>& x, real_t<T> inward) {
  real_t<T> sum = 0;
  for (const T& entry : x) sum += abs2(load(entry) * inward);
  return sqrt(sum);
}

/// The largest sum of magnitudes over `lines` runs of `length` entries.
template <class T, std::size_t N>
constexpr real_t<T> largest_sum(const std::array<T, N>& entries, std::size_t lines, std::size_t line_stride,
                                std::size_t stride) {
  return scaled_norm(entries, [&](real_t<T> inward) {
    real_t<T> largest = 0;
    for (std::size_t i = 0; i < lines; ++i) {
      real_t<T> sum = 0;
      for (std::size_t k = 0; k < N / lines; ++k)
        sum += abs(load(entries[i * line_stride + k * stride]) * inward);
      largest = max(largest, sum);
    }
    return largest;
  });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The Euclidean length of a vector.
template <scalar T, std::size_t N>
[[nodiscard]] constexpr real_t<T> norm(const std::array<T, N>& x) {
  return detail::scaled_norm(x, [&](real_t<T> inward) { return detail::scaled_length(x, inward); });
}

template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr real_t<T> frobenius_norm(const matrix<T, R, C>& a) {
  return permeig::norm(a.entries);
}

/// The largest magnitude of an entry.
template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr real_t<T> max_norm(const matrix<T, R, C>& a) {
  return detail::largest_sum(a.entries, R * C, 1, 1);
}

/// The largest sum of magnitudes in a column.
template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr real_t<T> one_norm(const matrix<T, R, C>& a) {
  return detail::largest_sum(a.entries, C, 1, C);
}

/// The largest sum of magnitudes in a row.
template <scalar T, std::size_t R, std::size_t C>
[[nodiscard]] constexpr real_t<T> infinity_norm(const matrix<T, R, C>& a) {
  return detail::largest_sum(a.entries, R, C, 1);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
