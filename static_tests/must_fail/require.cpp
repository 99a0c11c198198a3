// message: not_symmetric
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::require(pe::eigh(pe::matrix<double, 2>{{1, 2}, {FAIL ? 3 : 2, 1}}));
