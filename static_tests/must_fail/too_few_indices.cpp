// first error: a permutation<N> must be given N indices.
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr pe::permutation<FAIL ? 3 : 2> p{1, 0};
