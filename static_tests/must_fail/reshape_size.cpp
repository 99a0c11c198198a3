// first error: reshape must keep the number of entries.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto flat = pe::reshape<1, FAIL ? 5 : 4>(pe::matrix<double, 2>{});
