// first error: the matrix must be square.
#include <permeig/permeig.hpp>

namespace pe = permeig;

const auto result = pe::eigh(pe::matrix<double, 2, FAIL ? 3 : 2>{});
