// Prints whether the proofs, on input that rewritten formulas get wrong, are "sound", "refused" or "false".
// It fails if a Lyapunov equation is wrong.
#include "exact_sums.hpp"

#include <cstdio>

namespace pe = permeig;

template <class Real>
int verdict() {
  const volatile Real small = Real(1e-4);  // The spread below can take this past zero.
  const pe::matrix<Real, 2> a{{small, 0}, {0, Real(1e30)}}, spread{{Real(1e-3), 0}, {0, 0}};
  const auto bounds = pe::certify_generalized(a, pe::matrix<Real, 2>::identity(), spread);
  if (bounds.proves_positive_definite()) return 2;
  return bounds.status == pe::status::not_certified;
}

int main() {
  const int single = verdict<float>(), twice = verdict<double>();
  std::puts(single != twice || single == 2 ? "false" : (single == 0 ? "sound" : "refused"));
  return keeps_exact_sums() ? 0 : 1;
}
