// Triangular systems, in plain or unbounded numbers.
#pragma once

#include <permeig/kernel/rows/rows.hpp>
#include <permeig/matrix/layout.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

enum class pivots { given, ones };

/// X ← T⁻¹X, where T is one triangle of the matrix with entries `entry(i, j)`. In plain numbers, those must
/// be below 2^`range::entry`, and it returns false instead of finding an unknown outside its window.
template <pivots Diagonal, class Value, std::size_t N, std::size_t K, class Entry>
PERMEIG_INLINE constexpr bool substitute(triangle part, Entry entry, block<Value, N, K>& x) {
  constexpr bool unroll = unrolled<Value, N> && (K == 1 || register_bytes > 0);
  using ops = rows<Value, K>;
  return every_step<Value, N, unroll>([&](std::size_t step) PERMEIG_INLINE {
    const std::size_t k = part == triangle::lower ? step : N - 1 - step;
    if constexpr (K == 1 && !unroll)
      if (is_zero(x.at[k][0])) return true;  // This saves a third of an inverse.
    if constexpr (real_scalar<real_t<Value>>) {
      using window = range<real_t<Value>>;
      if (!(Diagonal == pivots::given
                ? ops::template all_within<window::least_term, window::unknown>(x.at + k, 0,
                                                                                leading_part(entry(k, k)))
                : ops::template all_within<window::least_term, window::unknown>(x.at + k)))
        return false;
    }
    if constexpr (Diagonal == pivots::given) ops::divide(x.at[k], x.at[k], entry(k, k));
    for_range<unroll>(part == triangle::lower ? k + 1 : 0, part == triangle::lower ? N : k,
                      [&](std::size_t i) PERMEIG_INLINE {
                        if constexpr (K == 1) {
                          x.at[i][0] = x.at[i][0] - entry(i, k) * x.at[k][0];
                        } else {
                          ops::subtract_multiple(x.at[i], entry(i, k), x.at[k]);
                        }
                      });
    return true;
  });
}

/// False unless B is finite, and leaves room for what substitution adds to it.
template <class T, std::size_t N, std::size_t K>
PERMEIG_INLINE constexpr bool read_right_side(const T* b, block<number_t<T>, N, K>& x) {
  return read_within<range<real_t<T>>::of_zero, range<real_t<T>>::summable>(b, x);
}

/// Calls `solve` on each column of the finite N × K array `b`, in unbounded numbers.
template <std::size_t N, std::size_t K, class T, class Solve>
PERMEIG_COLD constexpr status solve_each_column(const T* b, T* out, Solve solve) {
  for (std::size_t k = 0; k < K; ++k) {
    block<unbounded<number_t<T>>, N, 1> x;
    for (std::size_t i = 0; i < N; ++i) x.at[i][0] = unbounded(load(b[i * K + k]));
    solve(x);
    for (std::size_t i = 0; i < N; ++i)
      if (!store_if_finite(x.at[i][0], out[i * K + k])) return status::overflow;
  }
  return status::ok;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
