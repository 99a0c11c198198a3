// Linear systems with a positive definite matrix.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/linear/triangular_solve.hpp>
#include <permeig/matrix/blocks.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// RᴴR X = B
struct definite_system {
  static constexpr triangle part = triangle::upper;
  static constexpr bool definite = true;

  template <class Entry, class Block>
  PERMEIG_INLINE static constexpr bool solve(Entry r, Block& x) {
    // Unbounded numbers take much flash, so both passes share it.
    if constexpr (!real_scalar<real_t<decltype(r(0, 0))>>) {
      for (const triangle pass : {triangle::lower, triangle::upper})
        substitute<pivots::given>(
            pass,
            [&](std::size_t i, std::size_t j) {
              const auto entry = r(i < j ? i : j, i < j ? j : i);
              return i > j ? conj(entry) : entry;
            },
            x);
      return true;
    } else {
      return substitute<pivots::given>(
                 triangle::lower, [r](auto i, auto j) { return conj(r(j, i)); }, x) &&
             substitute<pivots::given>(triangle::upper, r, x);
    }
  }
};

template <class Result, std::size_t K, class T, std::size_t N>
constexpr checked<Result> solve_by_factor(const cholesky_result<T, N>& factor, const T* b) {
  return checked_matrix<Result>([&](Result& x) {
    return factor.status != status::ok ? factor.status
                                       : solve_triangle<definite_system, K>(factor.r, b, x.data());
  });
}

/// A factor from the short path needs no second look.
template <std::size_t K, class T, std::size_t N>
constexpr status solve_definite(const matrix<T, N>& a, const T* b, T* out) {
  matrix<T, N> r(unfilled{});
  if (!factor_plainly(a, r)) {
    if (const status verdict = factor_with_care(a, r); verdict != status::ok) return verdict;
    if (!is_plain_triangle<definite_system>(r)) return substitute_in_any_units<definite_system, K>(r, b, out);
  }
  return substitute_plainly<definite_system, K>(r, b, out)
             ? status::ok
             : substitute_in_any_units<definite_system, K>(r, b, out);
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Solves A X = B from `cholesky(a)`, whose failure it passes on.
template <scalar T, std::size_t N, std::size_t K>
constexpr checked<matrix<T, N, K>> cholesky_solve(const cholesky_result<T, N>& factor,
                                                  const matrix<T, N, K>& b) {
  return detail::solve_by_factor<matrix<T, N, K>, K>(factor, b.data());
}

template <scalar T, std::size_t N, detail::vector_of<T, N> Right = std::array<T, N>>
constexpr checked<detail::vector_like<Right, T, N>> cholesky_solve(const cholesky_result<T, N>& factor,
                                                                   const Right& b) {
  return detail::solve_by_factor<detail::vector_like<Right, T, N>, 1>(factor, b.data());
}

/// Factors positive definite A and solves A X = B, for B a vector or a matrix.
template <scalar T, std::size_t N, std::size_t C, class Right = std::array<T, N>>
  requires requires(cholesky_result<T, N> factor, Right b) { cholesky_solve(factor, b); }
constexpr checked<Right> cholesky_solve(const matrix<T, N, C>& a, const Right& b) {
  static_assert(detail::square<N, C>());
  return detail::checked_matrix<Right>([&](Right& x) {
    return detail::solve_definite<detail::matrix_t<Right>::columns>(a, b.data(), x.data());
  });
}

template <scalar T, std::size_t N>
void cholesky_solve(const cholesky_result<T, N>&, detail::wrong_right_side<T, N>);
template <scalar T, std::size_t N, std::size_t C>
void cholesky_solve(const matrix<T, N, C>&, detail::wrong_right_side<T, N>);

}  // namespace PERMEIG_BUILD
}  // namespace permeig
