// first error: listing or searching all N! permutations needs N to be at most 8.
#include <permeig/permeig.hpp>

namespace pe = permeig;

auto step(const pe::matrix<double, FAIL ? 9 : 8>& a) {
  return pe::iterate(a, pe::ordering::best_instantaneous, 1);
}
