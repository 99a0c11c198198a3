// first error: listing or searching all N! permutations needs N to be at most 8.
#include <permeig/permeig.hpp>

namespace pe = permeig;

auto table() { return pe::all_permutations<FAIL ? 9 : 8>(); }
