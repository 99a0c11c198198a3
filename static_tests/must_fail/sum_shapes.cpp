// first error: the_terms_of_a_sum_or_a_difference_must_have_the_same_shape
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto sum = pe::vec{1.0, 2.0} + std::array<double, FAIL ? 3 : 2>{};
