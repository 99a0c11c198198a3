// first error: the off-diagonal must be one entry shorter than the diagonal.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::eigh_tridiagonal(std::array<double, 3>{}, std::array<double, FAIL ? 3 : 2>{});
