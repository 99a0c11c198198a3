// first error: least_squares(svd(a), b) takes any.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::least_squares(pe::matrix<double, 2, FAIL ? 3 : 2>{}, pe::vec{1.0, 2.0});
