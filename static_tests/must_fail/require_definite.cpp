// message: not_positive_definite
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::require(pe::cholesky(pe::matrix<double, 2>{{FAIL ? 1 : 5, 2}, {2, 1}}));
