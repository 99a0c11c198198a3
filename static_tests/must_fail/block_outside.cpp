// message: index_is_out_of_range
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto block = pe::submatrix<2, 2>(pe::matrix<double, 3>{}, 0, FAIL ? 2 : 1);
