// The roots of a polynomial, as the eigenvalues of its companion matrix.
#pragma once

#include <permeig/general/eigenpairs.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Sets the companion matrix over 2^size, in units that grade it like its roots, and returns that size.
///
/// The slopes of the upper hull of log |cₖ| are the logarithms of the roots' sizes, near enough (Newton's
/// polygon). The geometric mean of each two neighbours goes below the diagonal, as in a matrix that is graded
/// alike on both sides, and each coefficient is divided by the means before it.
template <class T, std::size_t N>
constexpr int build_companion(const std::array<T, N + 1>& c, matrix<T, N>& companion) {
  const int lead = size_exponent(load(c[0]));
  const number_t<T> divisor = times_two_to(load(c[0]), -lead);
  int size = 0, height = lead * steps_per_binade, reached = lead, taken = lead, last_step = 0;
  for (std::size_t k = 1; k <= N; ++k) {
    int slope = weightless;
    for (std::size_t j = k; j <= N; ++j)
      if (!is_zero(load(c[j])))
        slope = larger(slope, (weight_of(load(c[j])) - height) / static_cast<int>(j - k + 1));
    if (slope == weightless) break;  // The other roots are zero.
    height += slope;
    const int step = height / steps_per_binade - reached;
    if (k == 1) {
      size = step;
    } else {
      const int mean = last_step + (step - last_step) / 2;
      companion(k - 1, k - 2) = T(times_two_to(real_t<T>(1), mean - size));
      taken += mean;
    }
    companion(0, k - 1) = store<T>(-quotient(times_two_to(load(c[k]), -taken - size), divisor));
    reached += last_step = step;
  }
  return size;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The roots of c₀ xᴺ + c₁ xᴺ⁻¹ + … + c_N, as `eigvals` gives values. A zero c₀ is `invalid_argument`.
template <scalar T, std::size_t Count>
constexpr eigvals_result<T, Count - 1> roots(const std::array<T, Count>& coefficients,
                                             const method::hessenberg_qr& how = {}) {
  static_assert(Count > 1, "permeig: a polynomial with roots needs at least two coefficients.");
  static_assert(detail::square<Count - 1, Count - 1>());
  eigvals_result<T, Count - 1> result{};
  if (!detail::all_finite(coefficients)) {
    detail::conclude(result, status::not_finite);
  } else if (detail::is_zero(detail::load(coefficients[0]))) {
    detail::conclude(result, status::invalid_argument);
  } else {
    matrix<T, Count - 1> companion;
    const int size = detail::build_companion(coefficients, companion);
    detail::find_values(companion, detail::units::kept, how, result);
    if (detail::scale_by_two_to(result.values, size)) {
      for (auto& root : result.values) root = {root.real() + 0, root.imag() + 0};  // Not −0.
    } else {
      detail::conclude(result, status::overflow);
    }
  }
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
