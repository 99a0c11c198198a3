// first error: the right-hand side must have as many rows as the matrix.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto x = pe::solve(pe::matrix<double, 2>{}, pe::vec<double, FAIL ? 3 : 2>{});
