// first error: the block must not be larger than the matrix.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto block = pe::submatrix<FAIL ? 4 : 3, 1>(pe::matrix<double, 3>{}, 0, 0);
