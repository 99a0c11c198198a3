#include "support/every_method.hpp"

using namespace support;

TEST_CASE("every method meets the limits on hard real matrices") {
  for_grid(types<float, double>, sizes<1, 2, 3, 4, 5, 16>, check_every_method);
}
