// Whether IIR filters are still stable once their coefficients are rounded to `float` or to Q15.
#include <permeig/eig.hpp>

#include <array>
#include <cstdint>
#include <iostream>

namespace pe = permeig;

// The denominators of Butterworth low-passes, at 1 kHz: order 2 at 1 Hz, and order 8 at 10 Hz.
constexpr std::array biquad{1.0, -1.9911142922016536, 0.9911535958689355};
constexpr std::array eighth{1.0,
                            -7.677940205392836,
                            25.797219528171233,
                            -49.541225637787534,
                            59.47613197003972,
                            -45.70873447791669,
                            21.960120132116103,
                            -6.0301722352443194,
                            0.7246009262216517};

static_assert(pe::proves_roots_inside(pe::vec<float, 3>(biquad), 1));
static_assert(pe::proves_roots_inside(eighth, 1));

// Q15 holds numbers below 1, so the coefficients are halved. A common factor moves no root.
constexpr std::array<std::int16_t, 3> halved_q15{16384, -32622, 16239};
static_assert(pe::proves_roots_inside(halved_q15, 1));

int main() {
  // One step off in the middle coefficient puts a pole on the circle, and `float` cannot hold order 8 at all.
  const bool any_rounding = pe::proves_roots_inside(halved_q15, 1, {0, 1, 0});
  const bool eighth_in_float = pe::proves_roots_inside(pe::vec<float, 9>(eighth), 1);
  std::cout << std::boolalpha << "Q15, rounded either way: " << any_rounding
            << "\norder 8 in float: " << eighth_in_float << '\n';
  return any_rounding || eighth_in_float ? 1 : 0;
}
