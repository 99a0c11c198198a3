// first error: convert_one_side_so_that_both_have_the_same_scalar
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr pe::matrix<double, 2> a{{2, 1}, {1, 2}};

#if FAIL
auto wrong() { return pe::matrix<float, 2>(a) * a; }
#else
auto right() { return pe::matrix<float, 2>(a) * pe::matrix<float, 2>(a); }
#endif
