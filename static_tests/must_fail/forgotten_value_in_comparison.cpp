// first error: write_dot_value_after_a_result
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr pe::matrix<double, 2> a{{2, 1}, {1, 2}};

#if FAIL
auto wrong() { return pe::determinant(a) > 0; }
#else
auto right() { return pe::determinant(a).value > 0; }
#endif
