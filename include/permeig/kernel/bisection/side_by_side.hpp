// N tasks on one matrix, which all take the same steps. A `Lane` carries one task or several.
//
// A plain number carries one. A `strip` carries as many as it is wide, and its spare lanes repeat the last
// task.
#pragma once

#include <permeig/kernel/block.hpp>
#include <permeig/number/unroll.hpp>
#include <permeig/platform/strip.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The widest `Lane` that a row of N reals fills.
template <class Real, std::size_t N>
using strip_for =
    std::conditional_t<vectorised<Real, N>, strip<Real, row_alignment<Real, N> / sizeof(Real)>, Real>;

template <class Lane>
inline constexpr std::size_t width_of = 1;

template <class Real, std::size_t Width>
inline constexpr std::size_t width_of<strip<Real, Width>> = Width;

template <class Lane, std::size_t N>
struct side_by_side {
  using Real = lane_t<Lane>;

  static constexpr std::size_t width = width_of<Lane>;

  /// The tasks from `first` on, in a padded row.
  PERMEIG_INLINE static constexpr Lane get(const Real* row, std::size_t first) {
    if constexpr (width == 1) {
      return row[first];
    } else {
      Lane x;
      copy_bytes(&x.x, row + first, sizeof x);
      return x;
    }
  }

  PERMEIG_INLINE static constexpr void put(Real* row, std::size_t first, const Lane& x) {
    if constexpr (width == 1) {
      row[first] = x;
    } else {
      copy_bytes(row + first, &x.x, sizeof x);
    }
  }

  /// The same into a row of the caller's, which has no padding.
  template <class T, class Number>
  PERMEIG_INLINE static constexpr void write(T* row, std::size_t first, const Number& x) {
    if constexpr (width == 1) {
      row[first] = store<T>(x);
    } else if constexpr (is_complex<T>) {
      for (std::size_t k = 0; k < width && first + k < N; ++k) row[first + k] = T{x.re.x[k], x.im.x[k]};
    } else if (N % width == 0 || first + width <= N) {
      put(row, first, x);
    } else {
      for (std::size_t k = 0; k < N % width; ++k) row[first + k] = x.x[k];
    }
  }

  /// The number of each task.
  PERMEIG_INLINE static constexpr Lane numbers(std::size_t first) {
    const Lane own = static_cast<Real>(static_cast<int>(first));
    if constexpr (width == 1) {
      return own;
    } else {
      return [&]<std::size_t... K>(std::index_sequence<K...>) {
        return min(own + typename Lane::reals{Real(K)...}, Real(N - 1));
      }(std::make_index_sequence<width>{});
    }
  }

  /// 1 in that task, and 0 in the others.
  PERMEIG_INLINE static constexpr Lane one_in(std::size_t task, std::size_t first) {
    if constexpr (width == 1) {
      return Real(task == first ? 1 : 0);
    } else {
      return if_less(abs(numbers(first) - static_cast<Real>(static_cast<int>(task))), half<Real>, Real(1),
                     Real(0));
    }
  }

  /// out ← M x, where each task has its own x, and `entry(i, j)` is an entry of M, real or complex.
  template <class Number, class Matrix>
  PERMEIG_INLINE static constexpr void multiply(Matrix entry, const Lane (&x)[N], Number (&out)[N]) {
    const auto term = [&](std::size_t i, std::size_t j) PERMEIG_INLINE -> Number {
      if constexpr (is_complex<Number>) {
        return {entry(i, j).re * x[j], entry(i, j).im * x[j]};
      } else {
        return entry(i, j) * x[j];
      }
    };
    PERMEIG_UNROLL(16)
    for (std::size_t i = 0; i < N; ++i) out[i] = term(i, 0);
    for (std::size_t j = 1; j < N; ++j) {
      PERMEIG_UNROLL(16)
      for (std::size_t i = 0; i < N; ++i) out[i] = out[i] + term(i, j);
    }
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
