// first error: so_write_transpose_of_a_times_v
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr pe::matrix<double, 2> a{{2, 1}, {1, 2}};

#if FAIL
auto wrong() { return pe::vec{1.0, 2.0} * a; }
#else
auto right() { return transpose(a) * pe::vec{1.0, 2.0}; }
#endif
