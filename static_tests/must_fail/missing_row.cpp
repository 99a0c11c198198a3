// first error: the braces must hold one list for each row.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr pe::matrix<double, FAIL ? 3 : 2, 2> a{{1, 2}, {3, 4}};
