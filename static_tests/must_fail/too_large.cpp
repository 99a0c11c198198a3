// first error: the matrix must be at most 128 by 128.
#include <permeig/permeig.hpp>

namespace pe = permeig;

auto solve(const pe::matrix<float, FAIL ? 129 : 128>& a) { return pe::eigvalsh(a); }
