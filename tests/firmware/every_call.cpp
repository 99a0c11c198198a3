// Runs every call on the target, for the CELLS of scalar and size. Unless ROUNDING_DIFFERS, bits must agree.
#include "../calls/check.hpp"
#include "board.hpp"

template <std::size_t N>
constexpr auto real = calls::check<REAL, N>;
template <std::size_t N>
constexpr auto complex = calls::check<std::complex<REAL>, N>;

bool program() {
  for (const auto check : {CELLS}) check(ROUNDING_DIFFERS, board::print);
  return true;  // What was printed is the verdict.
}
