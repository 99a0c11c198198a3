// first error: the_left_factor_must_have_as_many_columns_as_the_right_one_has_rows
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto moved = pe::congruence(pe::matrix<double, 2, 3>{}, pe::matrix<double, FAIL ? 2 : 3>{});
