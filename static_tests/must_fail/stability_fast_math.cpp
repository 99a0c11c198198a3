// first error: which -ffast-math and its parts give up. So do all proofs.
// flags: -ffast-math
#include <permeig/eig.hpp>

namespace pe = permeig;

#if FAIL
const bool result = pe::proves_real_parts_below(pe::matrix<double, 1>{}, 1);
#else
const auto result = pe::eigvals(pe::matrix<double, 1>{});
#endif
