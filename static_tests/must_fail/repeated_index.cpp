// message: indices_must_be_0_to_n_minus_1_each_once
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr pe::permutation<3> p{2, 0, FAIL ? 2 : 1};
