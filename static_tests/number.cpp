#include "samples.hpp"

// Square roots. The hexadecimal constants are √2 and √3, correctly rounded.
static_assert(pe::sqrt(2.0) == 0x1.6a09e667f3bcdp0 && pe::sqrt(3.0F) == 0x1.bb67aep0F);
static_assert(pe::sqrt(0x1p-1074) == 0x1p-537 && pe::sqrt(largest) == 0x1.fffffffffffffp511);
static_assert(pe::sqrt(0.0) == 0 && pe::sqrt(infinity) == infinity && pe::sqrt(6.25L) == 2.5L);
static_assert(is_nan(pe::sqrt(-1.0)) && is_nan(pe::sqrt(nan_value)));

// The sign of zero, which the ISO form has to read from its bits.
static_assert(std::bit_cast<std::uint64_t>(pe::detail::abs(-0.0)) == 0 &&
              pe::detail::copysign(2.0L, -0.0L) == -2);
static_assert(pe::detail::copysign(2.0F, -0.0F) == -2 && pe::detail::copysign(-2.0, 0.0) == 2);
