// Dispatches on the processor: the tuned part runs only where it can.
#include "part.hpp"

int main() {
  constexpr matrix a(
      [](std::size_t i, std::size_t j) { return 1 / static_cast<double>(1 + i * j % 5 + i + j); });
  constexpr matrix poisoned([](auto, auto) { return std::numeric_limits<double>::quiet_NaN(); });
  bool right = plain::run_every_call() && plain::check(a, plain::solve(a)) < 1e-14 &&
               plain::solve(poisoned).status == permeig::status::not_finite;
  if (__builtin_cpu_supports("x86-64-v3"))
    right = right && tuned::run_every_call() && plain::check(a, tuned::solve(a)) < 1e-14 &&
            tuned::check(a, plain::solve(a)) < 1e-14;
  return right ? 0 : 1;
}
