// first error: each row in braces must have one entry for each column.
#include <permeig/permeig.hpp>

namespace pe = permeig;

#if FAIL
constexpr pe::matrix<double, 2> a{{1, 2}, {3}};
#else
constexpr pe::matrix<double, 2> a{{1, 2}, {3, 4}};
#endif
