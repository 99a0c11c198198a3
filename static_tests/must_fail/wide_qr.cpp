// first error: the matrix must have at least as many rows as columns.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::qr(pe::matrix<double, FAIL ? 2 : 4, 3>{});
