// first error: certify needs IEEE arithmetic, which -ffast-math and its parts give up.
// flags: -ffast-math
#include <permeig/permeig.hpp>

namespace pe = permeig;

#if FAIL
const auto result = pe::certify(pe::matrix<double, 2>{});
#else
const auto result = pe::eigh(pe::matrix<double, 2>{});
#endif
