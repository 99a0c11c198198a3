// first error: convert_one_side_so_that_both_have_the_same_scalar
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr pe::matrix<double, 2> a{{2, 1}, {1, 2}};

#if FAIL
auto wrong() { return pe::dot(a.row(0), pe::vec{1.0F, 2.0F}); }
#else
auto right() { return pe::dot(a.row(0), pe::vec{1.0, 2.0}); }
#endif
