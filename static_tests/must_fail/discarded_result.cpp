// first error: nodiscard
// flags: -Werror=unused-result
#include <permeig/permeig.hpp>

namespace pe = permeig;

void solve(const pe::matrix<double, 2>& a) {
#if FAIL
  pe::eigh(a);
#else
  static_cast<void>(pe::eigh(a));
#endif
}
