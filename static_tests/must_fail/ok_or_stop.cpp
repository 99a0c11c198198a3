// message: singular
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr double compliance(double coupling) {
  return pe::ok_or_stop(pe::inverse(pe::matrix<double, 2>{{1, coupling}, {coupling, 1}})).value(0, 0);
}

constexpr double designed = compliance(FAIL ? 1 : 0.5);
