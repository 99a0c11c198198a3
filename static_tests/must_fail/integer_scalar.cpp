// first error: entries must be float, double, long double or std::complex of those.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::eigh(pe::matrix<std::conditional_t<FAIL, int, float>, 2>{{2, 1}, {1, 2}});
