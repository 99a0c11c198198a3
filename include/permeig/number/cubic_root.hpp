// The largest root of the reduced cubic, by a polynomial in place of a cosine and its inverse.
#pragma once

#include <permeig/number/real.hpp>

#include <bit>
#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

/// r to a power of two.
template <std::size_t Exponent, class Real>
PERMEIG_INLINE constexpr Real squared_up_to(const Real& r) {
  if constexpr (Exponent == 1) {
    return r;
  } else {
    return squared_up_to<Exponent / 2>(r * r);
  }
}

/// C[First] + C[First + 1] r + …, to Count terms. In Estrin's scheme, neither half waits for the other.
/// C[0] is added last, so that only one sum is rounded at its size.
template <const auto& C, std::size_t First = 0, std::size_t Count = sizeof(C) / sizeof(C[0]), class Real>
PERMEIG_INLINE constexpr Real polynomial(const Real& r) {
  if constexpr (Count == 1) {
    constexpr auto coefficient = static_cast<lane_t<Real>>(C[First]);
    return coefficient;
  } else {
    constexpr std::size_t low = First == 0 ? 1 : std::bit_floor(Count - 1);
    return polynomial<C, First, low>(r) + polynomial<C, First + low, Count - low>(r) * squared_up_to<low>(r);
  }
}

// Chebyshev interpolants of 2 cos(⅓ arccos r) on [0, 1], good to 28 and 55 bits. The suffixes keep
// -fsingle-precision-constant from taking some away.
inline constexpr long double coarse_root[] = {1.7320508112L,   0.33333274229L,  -0.09620888291L,
                                              0.04920859358L,  -0.03021455032L, 0.01876666114L,
                                              -0.00985938235L, 0.00352971375L,  -0.0006057084L};
inline constexpr long double fine_root[] = {
    1.73205080756887732L,      0.333333333333314273L,     -0.0962250448626360577L,    0.0493827159385726042L,
    -0.0311840394835836651L,   0.0219478293268057587L,    -0.0165155258950707442L,    0.0130026780348616044L,
    -0.010565674045804917L,    0.00875267571436014014L,   -0.00726144968284826096L,   0.00585649697768182692L,
    -0.00439712273695712427L,  0.00291519560412944626L,   -0.00161089666880532813L,   0.00069625514133357904L,
    -0.000217286674036752222L, 0.0000431081225195528999L, -0.00000405571271326944178L};

/// The largest root of x³ − 3x = 2r for r in [0, 1], which is 2 cos(⅓ arccos r).
template <class Real>
PERMEIG_INLINE constexpr Real largest_cubic_root(const Real& r) {
  if constexpr (limits<Real>::digits <= 28) {
    return polynomial<coarse_root>(r);
  } else {
    using L = lane_t<Real>;
    Real x = polynomial<fine_root>(r);
    for (int bits = 55; bits < limits<Real>::digits; bits *= 2)  // Each step of Newton's method doubles them.
      x = x - (x * (x * x - L(3)) - (r + r)) / (L(3) * x * x - L(3));
    return x;
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
