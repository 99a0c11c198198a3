// first error: the_right_hand_side_must_have_as_many_rows_as_the_matrix
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto x = pe::solve(pe::matrix<double, 2>{}, pe::vec<double, FAIL ? 3 : 2>{});
