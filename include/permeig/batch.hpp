// Many small matrices at once, one in each SIMD lane. Needs xsimd.
#pragma once

#include <permeig/permeig.hpp>

#include <permeig/platform/enter.hpp>

#include <permeig/hermitian/group.hpp>
#include <permeig/singular/group.hpp>

#include <span>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Jacobi sweeps do more arithmetic than the single solver, increasingly so with N. These are the measured
/// sizes up to which the lanes make up for it on graded matrices.
constexpr std::size_t largest_swept_order(std::size_t width) {
  return 3 + 2 * static_cast<std::size_t>(std::countr_zero(width));  // 5, 7, 9, 11
}

/// The same for QR steps, whose data outgrow the cache.
constexpr std::size_t largest_batched_order(std::size_t width) {
  return width < 8 ? (width < 2 ? 0 : 4 + 2 * width) : 16;
}

/// A solve holds about six times its matrices on the stack.
inline constexpr std::size_t largest_group_bytes = std::size_t{18} * 1024;

template <class T, std::size_t N>
inline constexpr std::size_t lanes_for =
    ieee<real_t<T>> && N >= 2 && N <= largest_batched_order(register_bytes / sizeof(real_t<T>)) &&
            sizeof(matrix<T, N>) * (register_bytes / sizeof(real_t<T>)) <= largest_group_bytes
        ? register_bytes / sizeof(real_t<T>)
        : 1;

template <class T, std::size_t R, std::size_t C>
inline constexpr bool has_singular_lanes = R == C && has_direct_svd<T, R> && lanes_for<T, R> > 1;

/// Solves the matrices whose places are `chosen`, `Size` at a time. Unless they lie side by side, it
/// works on copies. Lanes never mix, so a result does not depend on what fills the others.
template <std::size_t Size, class Matrix, class Result, class Chosen, class Solve>
void solve_chosen(std::span<const Matrix> matrices, std::span<Result> results, Chosen chosen, Solve solve) {
  for (std::size_t next = 0; next < matrices.size();) {
    std::size_t places[Size], count = 0;
    for (; next < matrices.size() && count < Size; ++next)
      if (chosen(next)) places[count++] = next;
    if (count == Size && places[Size - 1] == places[0] + (Size - 1)) {
      solve(&matrices[places[0]], &results[places[0]]);
    } else if (count > 0) {
      Matrix some[Size];
      Result solved[Size] = {};
      for (std::size_t k = 0; k < Size; ++k) some[k] = matrices[places[k < count ? k : 0]];
      solve(some, solved);
      for (std::size_t k = 0; k < count; ++k) results[places[k]] = solved[k];
    }
  }
}

/// Runs `Group` if there are lanes, and otherwise `single`.
template <class Group, bool HasLanes, class Matrix, class Result, class Single>
status solve_batch(std::span<const Matrix> matrices, std::span<Result> results,
                   [[maybe_unused]] Single single) {
  if (matrices.size() != results.size()) return status::size_mismatch;
  if constexpr (HasLanes) {
    const auto solve = [](const Matrix* some, Result* solved) { Group::solve(some, solved); };
    const std::size_t whole = matrices.size() - matrices.size() % Group::size;
    for (std::size_t k = 0; k < whole; k += Group::size) solve(&matrices[k], &results[k]);
    solve_chosen<Group::size>(
        matrices.subspan(whole), results.subspan(whole), [](std::size_t) { return true; }, solve);
  } else {
    for (std::size_t k = 0; k < matrices.size(); ++k) results[k] = single(matrices[k]);
  }
  return status::ok;
}

/// Graded and plain matrices are parted, so that each pays for one kernel alone.
template <bool WithVectors, class T, std::size_t N>
status solve_hermitian(std::span<const matrix<T, N>> matrices,
                       std::span<result_t<T, N, WithVectors>> results) {
  using swept = group<T, N, WithVectors, lane_kernel::sweeps>;
  using stepped = group<T, N, WithVectors, lane_kernel::steps>;
  const auto single = [](const matrix<T, N>& a) { return decompose<WithVectors>(a, method::automatic{}); };
  if constexpr (lanes_for<T, N> == 1 || has_direct_kernel<number_t<T>, N>) {
    return solve_batch<swept, (lanes_for<T, N> > 1)>(matrices, results, single);
  } else {
    if (const status verdict = solve_batch<stepped, true>(matrices, results, single); verdict != status::ok)
      return verdict;
    const auto marked = [results](status mark) {
      return [=](std::size_t k) { return results[k].status == mark; };
    };
    solve_chosen<stepped::size>(matrices, results, marked(marked_plain), stepped::solve);
    if constexpr (N <= largest_swept_order(lanes_for<T, N>)) {
      solve_chosen<swept::size>(matrices, results, marked(marked_graded), swept::solve);
    } else {
      for (std::size_t k = 0; k < matrices.size(); ++k)
        if (results[k].status == marked_graded) results[k] = single(matrices[k]);
    }
    return status::ok;
  }
}

template <class T, std::size_t R, std::size_t C, class Result, class Single>
status solve_singular(std::span<const matrix<T, R, C>> matrices, std::span<Result> results, Single single) {
  return solve_batch<singular_group<T, R>, has_singular_lanes<T, R, C>>(matrices, results, single);
}

template <class Matrices>
using span_of = std::span<const element_t<Matrices>>;

template <class Matrices>
using batch_scalar_t = typename element_t<Matrices>::value_type;

template <class Matrices, bool WithVectors>
using batch_results_t = std::span<result_t<batch_scalar_t<Matrices>, element_t<Matrices>::rows, WithVectors>>;

}  // namespace detail::inline PERMEIG_BUILD

/// Contiguous square matrices: a span, a vector or an array of them.
template <class Range>
concept matrix_range = std::same_as<detail::element_t<Range>,
                                    matrix<detail::batch_scalar_t<Range>, detail::element_t<Range>::rows>>;

/// The same of any shape.
template <class Range>
concept any_matrix_range = std::same_as<
    detail::element_t<Range>,
    matrix<detail::batch_scalar_t<Range>, detail::element_t<Range>::rows, detail::element_t<Range>::columns>>;

inline namespace PERMEIG_BUILD {

/// How many N × N matrices of T a batch holds in one register on this target: 1 where lanes do not pay.
template <scalar T, std::size_t N>
constexpr std::size_t batch_lanes = detail::lanes_for<T, N>;

/// Sets `results[k]` to the eigendecomposition of `matrices[k]`, with the accuracy, order and signs of `eigh`
/// and a status of its own. Returns `ok`, or `size_mismatch` without writing anything.
template <matrix_range Matrices>
status eigh_batch(const Matrices& matrices, detail::batch_results_t<Matrices, true> results) {
  return detail::solve_hermitian<true>(detail::span_of<Matrices>(matrices), results);
}

/// The same without vectors.
template <matrix_range Matrices>
status eigvalsh_batch(const Matrices& matrices, detail::batch_results_t<Matrices, false> results) {
  return detail::solve_hermitian<false>(detail::span_of<Matrices>(matrices), results);
}

/// Likewise for `svd`. Lanes are used where it has `method::direct`.
template <any_matrix_range Matrices, class Matrix = detail::element_t<Matrices>>
status svd_batch(const Matrices& matrices,
                 std::span<svd_result<typename Matrix::value_type, Matrix::rows, Matrix::columns>> results) {
  return detail::solve_singular(detail::span_of<Matrices>(matrices), results,
                                [](const auto& a) { return permeig::svd(a); });
}

/// Likewise for `nearest_rotation`.
template <matrix_range Matrices>
status nearest_rotation_batch(const Matrices& matrices,
                              std::span<checked<detail::element_t<Matrices>>> results) {
  static_assert(detail::rotates<detail::batch_scalar_t<Matrices>>());
  return detail::solve_singular(detail::span_of<Matrices>(matrices), results,
                                [](const auto& a) { return permeig::nearest_rotation(a); });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig

#include <permeig/platform/leave.hpp>
