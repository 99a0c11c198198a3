// message: index_is_out_of_range
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr double entry = pe::matrix<double, 2>{}(0, FAIL ? 2 : 1);
