#include "support/every_method.hpp"

using namespace support;

TEST_CASE("every method meets the limits on hard complex matrices") {
  for_grid(types<complex_float, complex_double>, sizes<2, 3, 4, 9>, check_every_method);
}
