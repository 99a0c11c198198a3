// first error: a vec<T, N> must be given N entries.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr pe::vec<double, FAIL ? 3 : 2> x{1, 2};
