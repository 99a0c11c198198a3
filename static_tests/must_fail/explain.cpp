// message: e-1, 3.41421356237309
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::eigh(pe::matrix<double, 2>{{1, 1}, {1, 3}});
static_assert(pe::explain<(result.values[0] > (FAIL ? 0.6 : 0.5)), result.values, result.status>);
