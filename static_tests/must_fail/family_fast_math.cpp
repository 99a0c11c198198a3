// first error: needs IEEE arithmetic
// flags: -ffast-math
#include <permeig/control.hpp>

namespace pe = permeig;

constexpr auto lag = [](auto rate) { return pe::matrix<decltype(rate), 1>{{-rate}}; };

#if FAIL
bool stable() { return pe::prove(pe::family{lag, pe::interval{1, 2}}, pe::left_of{0}).proven; }
#else
double pole() { return lag(1.0)(0, 0); }
#endif
