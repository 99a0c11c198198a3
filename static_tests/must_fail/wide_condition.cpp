// first error: condition_number(svd(a)) takes any.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::condition_number(pe::matrix<double, FAIL ? 2 : 3, 3>{});
