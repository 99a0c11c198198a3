#include "support/every_method.hpp"

using namespace support;

TEST_CASE("every method meets the limits in long double") {
  for_grid(types<wide, complex_wide>, sizes<3, 4>, check_every_method);
}
