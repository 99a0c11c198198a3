// first error: method::fixed_sweeps has constant time at any size
#include <permeig/permeig.hpp>

auto solve(const permeig::matrix<double, FAIL ? 5 : 4>& a) {
  return permeig::eigh(a, permeig::method::direct{});
}
