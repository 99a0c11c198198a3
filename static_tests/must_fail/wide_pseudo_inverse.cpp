// first error: pseudo_inverse(svd(a)) takes any.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::pseudo_inverse(pe::matrix<double, FAIL ? 2 : 3, 3>{});
