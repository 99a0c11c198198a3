// first error: with several, use lqr
#include <permeig/control.hpp>

namespace pe = permeig;

constexpr auto gain = pe::place(pe::matrix<double, 2>{}, pe::matrix<double, 2, FAIL ? 2 : 1>{}, {-1, -2});
