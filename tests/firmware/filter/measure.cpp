// Prints: the mean and the most instructions of a step, its peak stack, its failures, and in thousandths the
// sum of the last variances over those of Q, by which two filters are seen to do the same work.
#include "readings.hpp"

#include <algorithm>

bool program() {
  constexpr std::uint32_t steps = 200;
  static constinit reading now;
  board::start_clock();
  next_reading(now);
  start(now);
  std::uint32_t total = 0, worst = 0, stack = 0, failures = 0;
  for (std::uint32_t k = 0; k < steps; ++k) {
    next_reading(now);
    const board::cost spent = board::measure<step>(now);
    total += spent.instructions;
    worst = std::max(worst, spent.instructions);
    stack = std::max(stack, spent.stack);
    failures += spent.ok ? 0 : 1;
  }
  float spread = 0;
  for (std::size_t i = 0; i < states; ++i) spread += variance(i) / now.q(i, i);
  for (const std::uint32_t figure :
       {total / steps, worst, stack, failures, static_cast<std::uint32_t>(1000 * spread)})
    board::print(figure);
  return true;
}
