// first error: svd has method::direct for square matrices up to 3 by 3
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto result = pe::svd(pe::matrix<double, FAIL ? 4 : 3>{}, pe::method::direct{});
