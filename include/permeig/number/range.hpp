// Every limit on exponents: how high a kernel may scale its data, and what it may take for zero.
#pragma once

#include <permeig/number/real.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Exponents of two, from the top of the range down. Those in brackets are `float`'s.
template <class Real>
struct range {
  static constexpr int digits = limits<Real>::digits;
  static constexpr int highest = limits<Real>::max_exponent - 1;  ///< Of a power of two. (127)
  static constexpr int lowest = limits<Real>::min_exponent - 1;   ///< Of a normal one. (−126)

  /// For kernels that square no entry, so that the small ones survive. It leaves room for ‖A‖₂, which is up
  /// to 128 · 2√2 times the largest part, and for a sum of two such numbers. (117)
  static constexpr int summable = highest - 10;
  /// Leaves room for sums of a million entries, or for one that is that much larger. (103)
  static constexpr int summable_at_length = highest - 24;
  /// Leaves room to divide by ε. (101)
  static constexpr int divisible = highest - digits - 2;
  /// The square of this is in range. (63)
  static constexpr int root = highest / 2;
  /// So is the squared length of a column of 128 such numbers. (57)
  static constexpr int column_squarable = root - 6;
  /// And the square of a number that has since grown by 2¹⁰, as a norm does. (51)
  static constexpr int squarable = root - 12;
  /// A sum of 128² products of three such numbers is in range. (36)
  static constexpr int cubable = highest / 3 - 6;
  /// Within ± this, a sum of products, divided by another, is zero or normal. (31)
  static constexpr int moderate = highest / 4;

  // Substitution in plain numbers multiplies entries by unknowns. Each is zero or within its window. These
  // hold the variances, roots and ratios of `float` deviations from 1e-9 to 1e6.

  /// Entries stay below this. (50)
  static constexpr int entry = highest * 2 / 5;
  /// Unknowns stay below this, so that 128 complex products can be added. (68)
  static constexpr int unknown = highest - 9 - entry;
  /// Neither is less than this, so that a product of two is not lost altogether. (−74)
  static constexpr int least_term = (lowest - digits + 2) / 2;
  /// Times such an unknown, a divisor of this size outweighs all that 128 products lose to underflow. (−44)
  static constexpr int least_divisor = lowest + 8 - least_term;
  /// Between these, a variance can be divided by ε, and gives its Cholesky factor such entries and divisors.
  /// (96, −66)
  static constexpr int variance = 2 * entry - 4, least_variance = 2 * least_divisor + digits - 2;

  /// A product of three such numbers is normal. (−42)
  static constexpr int least_factor = lowest / 3;
  /// The square of this is `negligible`. (−50)
  static constexpr int faint = lowest * 2 / 5;
  /// A square that underflows is rounding beside the square of this. (−51)
  static constexpr int least_length = (lowest + digits) / 2;
  /// The square of this is normal. (−62)
  static constexpr int least_root = lowest / 2 + 1;
  /// Divided by this, a number whose square underflows can be squared. (−94)
  static constexpr int tiny = lowest * 3 / 4;
  /// Beside 1, an iteration drops this, which keeps slow subnormals away. (−100)
  static constexpr int negligible = lowest * 4 / 5;
  /// Stands for the exponent of zero. It is below that of any number, in any units of a square root's size.
  static constexpr int of_zero = 4 * lowest;

  static_assert(2 * (column_squarable + 2) + 8 <= highest && 2 * (squarable + 11) <= highest);
  static_assert(variance <= divisible - 5 && least_variance - digits > lowest);
  static_assert(4 * moderate <= highest && -4 * moderate >= lowest);
  static_assert(2 * faint >= negligible && negligible - (digits - 1) >= lowest,
                "ε times a kept entry is normal");
  static_assert(2 * least_length - digits >= lowest && 2 * least_root >= lowest);
  static_assert(2 * (lowest - digits - tiny) >= lowest,
                "the least subnormal can be squared once it is magnified");
  static_assert(2 * (lowest / 2 + digits - tiny) <= highest, "and so can the largest number that is");
  static_assert(-negligible + 12 <= highest, "an eigenvector's entry can grow by 2¹⁰ over a negligible gap");
};

/// An iteration drops an entry, or the square that it keeps of one, at or below this.
template <class Real>
inline constexpr lane_t<Real> drop_below = two_to<Real, range<Real>::negligible>;

}  // namespace permeig::detail::inline PERMEIG_BUILD
