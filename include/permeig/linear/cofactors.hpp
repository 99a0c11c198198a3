// The inverse of a matrix up to 4 × 4 from its cofactors, where a test that does not depend on units vouches
// for it.
#pragma once

#include <permeig/linear/sensitivity.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The cofactor of entry (i, j), with `minus(x, y)` for each difference. The other rows and columns are
/// taken in an even order, so only N = 2 needs a sign.
template <std::size_t N, class Number, class Minus>
PERMEIG_INLINE constexpr Number cofactor(const Number (&a)[N][N], std::size_t i, std::size_t j, Minus minus) {
  const auto other = [](std::size_t place, std::size_t k) { return N == 3 ? (place + k) % N : place ^ k; };
  if constexpr (N == 2) {
    return i == j ? a[1 - i][1 - j] : minus(Number{}, a[1 - i][1 - j]);
  } else {
    const Number *const x = a[other(i, N - 2)], *const y = a[other(i, N - 1)];
    const auto minor = [&](std::size_t p, std::size_t q) PERMEIG_INLINE {
      return minus(x[other(j, p)] * y[other(j, q)], x[other(j, q)] * y[other(j, p)]);
    };
    if constexpr (N == 3) {
      return minor(1, 2);
    } else {
      const Number* const w = a[other(i, 1)];
      return w[other(j, 1)] * minor(2, 3) + w[other(j, 2)] * minor(3, 1) + w[other(j, 3)] * minor(1, 2);
    }
  }
}

/// Below 2 to this, no quotient of a cofactor and a determinant that passes can overflow.
template <class Real, std::size_t N>
inline constexpr int cofactor_entry = range<Real>::highest / int{N + 2};

/// Whether the entries are so, and no term of a cofactor underflows.
template <class T, std::size_t N>
PERMEIG_FLATTEN constexpr bool suits_cofactors(const matrix<T, N>& a) {
  return every_step<number_t<T>, N * N, unrolled<number_t<T>, N>>([&a](std::size_t k) PERMEIG_INLINE {
    return is_within<range<real_t<T>>::lowest / int{N < 3 ? 2 : N - 1}, cofactor_entry<real_t<T>, N>>(
        load(a.data()[k]));
  });
}

/// Rounding errs by about ε times the sum of the magnitudes of all the terms of det A, and every entry of the
/// inverse inherits that error, even one that rounding A would not move. So this is false unless the sum is a
/// small multiple of det A, which also shows that A is regular.
template <class T, std::size_t N>
PERMEIG_FLATTEN constexpr bool invert_by_cofactors(const matrix<T, N>& given, matrix<T, N>& out) {
  using Number = number_t<T>;
  using Real = real_t<T>;
  constexpr Real least_determinant =
      two_to<Real, int{N - 1} * cofactor_entry<Real, N> + 8 - range<Real>::highest>;
  Number a[N][N], c[N][N], determinant{};
  Real size[N][N], all_terms = 0;
  const auto each_entry = [](auto body) PERMEIG_INLINE {
    for_range<unrolled<Number, N>>(0, N * N, [&](std::size_t k) PERMEIG_INLINE { body(k / N, k % N); });
  };
  each_entry([&](std::size_t i, std::size_t j)
                 PERMEIG_INLINE { size[i][j] = largest_part(a[i][j] = load(given.data()[i * N + j])); });
  each_entry([&](std::size_t i, std::size_t j)
                 PERMEIG_INLINE { c[i][j] = cofactor(a, i, j, [](Number x, Number y) { return x - y; }); });
  for_range<unrolled<Number, N>>(0, N, [&](std::size_t j) PERMEIG_INLINE {
    determinant = determinant + a[0][j] * c[0][j];
    all_terms += size[0][j] * cofactor(size, 0, j, [](Real x, Real y) { return x + y; });
  });
  if (all_terms * (Real(1) / (32 * N)) + least_determinant > largest_part(determinant)) return false;
  each_entry([&](std::size_t i, std::size_t j) PERMEIG_INLINE {
    out.data()[i * N + j] = store<T>(divide(c[j][i], determinant) + Number{});
  });
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
