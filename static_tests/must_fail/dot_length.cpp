// first error: a_dot_product_needs_two_vectors_of_the_same_length
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr double product = dot(pe::vec{1.0, 2.0}, pe::vec<double, FAIL ? 3 : 2>{});
