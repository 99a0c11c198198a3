// Orderings: rules that choose the permutation for a QR step from the matrix at hand.
#pragma once

#include <permeig/kernel/block.hpp>
#include <permeig/matrix/matrix.hpp>
#include <permeig/number/scaling.hpp>
#include <permeig/permute/sort.hpp>

namespace permeig {

/// Anything callable as `permutation<N>(const matrix<T, N>&)`, a lambda included.
template <class Ordering, class T, std::size_t N>
concept ordering_for = requires(const Ordering& order, const matrix<T, N>& a) {
  { order(a) } -> std::same_as<permutation<N>>;
};

namespace detail::inline PERMEIG_BUILD {

/// Minus the squared length of each column, for a matrix that is zero outside its leading n × n part and safe
/// to square. As keys, they sort the long columns first.
template <class Number, std::size_t N>
struct column_keys {
  real_t<Number> at[padded<Number, N>];

  constexpr explicit column_keys(const block<Number, N>& a, std::size_t n = N) {
    clear(at);
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = 0; i < n; ++i) {
      PERMEIG_UNROLL(8)
      for (std::size_t j = 0; j < padded<Number, N>; ++j) at[j] = at[j] - abs2(a.at[i][j]);
    }
  }

  /// Whether the longest column is over √32 times as long as the shortest.
  [[nodiscard]] constexpr auto graded() const {
    real_t<Number> longest = at[0], shortest = at[0];
    PERMEIG_UNROLL(8)
    for (std::size_t j = 1; j < N; ++j) {
      longest = min(longest, at[j]);
      shortest = max(shortest, at[j]);
    }
    return longest < 32 * shortest;
  }
};

/// Whether an ordering returned a real permutation. Its indices are public, so it could have spoilt them.
template <std::size_t N>
constexpr bool is_valid(const permutation<N>& p) {
  return is_permutation<N>(p.indices);
}

}  // namespace detail::inline PERMEIG_BUILD

namespace ordering {

/// The paper's DO: descending magnitude of the diagonal. Ties keep their order.
struct diagonal_t {
  template <scalar T, std::size_t N>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr permutation<N> operator()(const matrix<T, N>& a) const {
    real_t<T> keys[N] = {};
    for (std::size_t i = 0; i < N; ++i) {
      keys[i] = -detail::abs(detail::real(detail::load(a(i, i))));
      if (!detail::is_finite(keys[i])) return {};
    }
    return detail::ascending_order<N>(keys);
  }
};

/// The paper's CO: descending length of the columns, which is DO on A². Ties keep their order.
struct column_t {
  template <scalar T, std::size_t N>
  [[nodiscard]] PERMEIG_PER_BUILD constexpr permutation<N> operator()(const matrix<T, N>& a) const {
    using Real = real_t<T>;
    const T* const entries = a.data();
    const Real largest = detail::largest_part(entries, N * N);
    if (!detail::is_finite(largest)) return {};
    // Scaling as high as the squares allow keeps short columns from underflowing into ties.
    const Real inward = detail::scaling_for<detail::range<Real>::column_squarable>(largest).inward;
    detail::block<detail::number_t<T>, N> scaled{};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) scaled.at[i][j] = detail::load(entries[i * N + j]) * inward;
    return detail::ascending_order<N>(detail::column_keys(scaled).at);
  }
};

inline constexpr diagonal_t diagonal{};
inline constexpr column_t column{};

}  // namespace ordering
}  // namespace permeig
