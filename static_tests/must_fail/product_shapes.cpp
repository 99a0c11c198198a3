// first error: the left factor must have as many columns as the right one has rows.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto product = pe::matrix<double, 2, 3>{} * pe::matrix<double, FAIL ? 2 : 3, 3>{};
