// first error: R must have a row and a column for each input
#include <permeig/control.hpp>

namespace pe = permeig;

using two = pe::matrix<double, 2>;
constexpr auto found = pe::lqr(two{}, pe::matrix<double, 2, 1>{}, two{}, pe::matrix<double, FAIL ? 2 : 1>{});
