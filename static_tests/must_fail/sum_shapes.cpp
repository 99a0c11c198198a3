// first error: the terms of a sum or a difference must have the same shape.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto sum = pe::vec{1.0, 2.0} + std::array<double, FAIL ? 3 : 2>{};
