// first error: a matrix must have at least one row and one column.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::eigh(pe::matrix<double, FAIL ? 0 : 1>{});
