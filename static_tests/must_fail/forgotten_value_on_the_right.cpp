// first error: write_dot_value_after_a_result
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr pe::matrix<double, 2> a{{2, 1}, {1, 2}};

#if FAIL
auto wrong() { return a * pe::inverse(a); }
#else
auto right() { return a * pe::inverse(a).value; }
#endif
