// Many small matrices at once, one in each SIMD lane. Needs xsimd.
#pragma once

#include <permeig/permeig.hpp>

#include <permeig/platform/enter.hpp>

#include <permeig/hermitian/group.hpp>

#include <span>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Jacobi sweeps do more arithmetic than the single solver, increasingly so with N. These are the measured
/// sizes up to which the lanes make up for it.
constexpr std::size_t largest_batched_order(std::size_t width) {
  return width == 0 ? 0 : 4 + 2 * static_cast<std::size_t>(std::countr_zero(width));  // 6, 8, 10, 12
}

template <class T, std::size_t N>
inline constexpr std::size_t lanes_for =
    ieee<real_t<T>> && N >= 2 && N <= largest_batched_order(register_bytes / sizeof(real_t<T>))
        ? register_bytes / sizeof(real_t<T>)
        : 1;

template <bool WithVectors, std::size_t Lanes, class T, std::size_t N>
status solve_batch(std::span<const matrix<T, N>> matrices, std::span<result_t<T, N, WithVectors>> results) {
  if (matrices.size() != results.size()) return status::size_mismatch;
  if constexpr (Lanes == 1) {
    for (std::size_t k = 0; k < matrices.size(); ++k)
      results[k] = decompose<WithVectors>(matrices[k], default_method{});
  } else {
    using kernel = group<T, N, WithVectors>;
    const std::size_t rest = matrices.size() % kernel::size;
    const std::size_t whole = matrices.size() - rest;
    for (std::size_t k = 0; k < whole; k += kernel::size) kernel::solve(&matrices[k], &results[k]);
    if (rest > 0) {
      // Padded with zeros, so that a result does not depend on its place in the span.
      matrix<T, N> last[kernel::size];
      result_t<T, N, WithVectors> solved[kernel::size] = {};
      for (std::size_t k = 0; k < rest; ++k) last[k] = matrices[whole + k];
      kernel::solve(last, solved);
      for (std::size_t k = 0; k < rest; ++k) results[whole + k] = solved[k];
    }
  }
  return status::ok;
}

template <class Matrices>
using batch_scalar_t = typename element_t<Matrices>::value_type;

template <class Matrices, bool WithVectors>
using batch_results_t = std::span<result_t<batch_scalar_t<Matrices>, element_t<Matrices>::rows, WithVectors>>;

}  // namespace detail::inline PERMEIG_BUILD

/// Contiguous square matrices: a span, a vector or an array of them.
template <class Range>
concept matrix_range = std::same_as<detail::element_t<Range>,
                                    matrix<detail::batch_scalar_t<Range>, detail::element_t<Range>::rows>>;

inline namespace PERMEIG_BUILD {

/// How many N × N matrices of T a batch solves at once on this target: 1 where lanes do not pay.
template <scalar T, std::size_t N>
constexpr std::size_t batch_lanes = detail::lanes_for<T, N>;

/// Sets `results[k]` to the eigendecomposition of `matrices[k]`, with the accuracy, order and signs of `eigh`
/// and a status of its own. Returns `ok`, or `size_mismatch` without writing anything.
template <matrix_range Matrices>
status eigh_batch(const Matrices& matrices, detail::batch_results_t<Matrices, true> results) {
  using element = detail::element_t<Matrices>;
  return detail::solve_batch<true, batch_lanes<typename element::value_type, element::rows>>(
      std::span<const element>(matrices), results);
}

/// The same without vectors.
template <matrix_range Matrices>
status eigvalsh_batch(const Matrices& matrices, detail::batch_results_t<Matrices, false> results) {
  using element = detail::element_t<Matrices>;
  return detail::solve_batch<false, batch_lanes<typename element::value_type, element::rows>>(
      std::span<const element>(matrices), results);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig

#include <permeig/platform/leave.hpp>
