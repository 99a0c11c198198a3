// first error: entrywise needs operands of the same shape.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto product = pe::entrywise([](double x, double y) { return x * y; }, pe::vec<double, 2>{},
                                       pe::vec<double, FAIL ? 3 : 2>{});
