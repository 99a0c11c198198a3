// message: each_row_has_braces_of_its_own
#include <permeig/permeig.hpp>

namespace pe = permeig;

#if FAIL
constexpr pe::matrix<double, 2> a{1, 2, 3, 4};
#else
constexpr pe::matrix<double, 2> a{{1, 2}, {3, 4}};
#endif
