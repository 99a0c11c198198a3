// A compile-time result, which must end up as read-only data with no solver behind it.
#include "board.hpp"

#include <permeig/permeig.hpp>

constexpr permeig::matrix<float, 3> inertia{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}};
extern "C" constexpr auto flashed_axes = permeig::require(permeig::eigh(inertia));

bool program() {
  const volatile float& middle = flashed_axes.values[1];
  return middle > 1.999F && middle < 2.001F;
}
