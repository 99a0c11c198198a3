// first error: hstack needs parts with the same number of rows.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto both = pe::hstack(pe::matrix<double, 3>{}, pe::matrix<double, FAIL ? 2 : 3>{});
