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

/// The place of each column in order of descending length, for a matrix that is zero outside its leading
/// n × n part and safe to square.
template <class Number, std::size_t N>
constexpr permutation<N> places_by_length(const block<Number, N>& a, std::size_t n = N) {
  real_t<Number> keys[N];
  clear(keys);
  for (std::size_t i = 0; i < n; ++i) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; ++j) keys[j] -= abs2(a.at[i][j]);
  }
  return sorted_places<N>(keys);
}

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
    const Real inward = detail::scaling_for<detail::highest_exponent<Real> / 2 - 6>(largest).inward;
    detail::block<detail::number_t<T>, N> scaled;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) scaled.at[i][j] = detail::load(entries[i * N + j]) * inward;
    return inverse(detail::places_by_length(scaled));
  }
};

inline constexpr diagonal_t diagonal{};
inline constexpr column_t column{};

}  // namespace ordering
}  // namespace permeig
