// first error: the matrix must be square.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::certify(pe::matrix<double, 4, FAIL ? 3 : 4>{});
