// A proof that is false if a vector unit flushes subnormals. Where the compiler uses one, it must be refused.
#include "board.hpp"

#include <permeig/permeig.hpp>

bool program() {
  const volatile float unit = 0x1p-126F;
  const permeig::matrix<float, 8> a(
      [&](std::size_t i, std::size_t j) { return i == j ? unit : -0.75F * unit; });
  const auto bounds = permeig::certify_singular_values(a);
  if (REFUSED) return bounds.status == permeig::status::not_certified;
  const float largest = 4.25F * unit;  // |1 − 7 · 0.75|
  return bounds.lower[7] <= largest && largest <= bounds.upper[7];
}
