// Prints: mean instructions on ordinary matrices, the most on those and on graded and clustered ones, the
// fewest and most on all, peak stack, and failures. With DRIFT, the ordinary matrices follow each other in
// steps of 1e-3. They are symmetric, unless GENERAL or DEFINITE is defined.
#include "stopwatch.hpp"
#include "subject.hpp"

#include <permeig/matrix/layout.hpp>

#include <algorithm>

namespace {

constexpr std::uint32_t trials = 1000;

input random_matrix() {
  const input a([](std::size_t, std::size_t) { return board::next_random(); });
#if defined(GENERAL)
  return a;
#elif defined(DEFINITE)
  return hermitian_part(a * transpose(a) + input::identity());
#else
  return mirror(a, permeig::triangle::upper);
#endif
}

/// Graded tenfold a row, from either end, or with all its values close together.
[[maybe_unused]] input structured_matrix(std::uint32_t kind) {
  const input a = random_matrix();
  if (kind % 3 == 0) return input::identity() + a * 1e-3F;
  std::array<float, input::rows> unit{};
  float next = 1;
  for (std::size_t i = 0; i < unit.size(); ++i, next /= 3.16F)
    unit[kind % 3 == 1 ? i : unit.size() - 1 - i] = next;
  return input([&](std::size_t i, std::size_t j) { return a(i, j) * (unit[i] * unit[j]); });
}

input extreme_matrix(std::uint32_t kind) {
  const input a = random_matrix();
  switch (kind % 7) {
    case 0: return {};
    case 1: return input::identity();
    case 2: return permeig::diagonal_matrix(diagonal(a));
    case 3: return a * 0x1p-140F;
    case 4: return a * 0x1p124F;
    case 5: return input([](std::size_t, std::size_t) { return 1; });
    default:
      return input(
          [&a](std::size_t i, std::size_t j) { return a(i, j) / static_cast<float>(1U << (2 * (i + j))); });
  }
}

}  // namespace

bool program() {
  board::start_clock();

  std::uint32_t total = 0, worst = 0, fewest = ~0U, most = 0, stack = 0, failures = 0;
  [[maybe_unused]] input a = random_matrix(), velocity;
  board::measure<subject>(a);  // Gives a warm start its first guess.
  for (std::uint32_t trial = 0; trial < trials + 70; ++trial) {
#if defined(DRIFT)
    if (trial % 50 == 0) velocity = random_matrix() * 1e-3F;
    a += velocity;
#else
    a = random_matrix();
#endif
    const board::cost spent = board::measure<subject>(trial < trials ? a : extreme_matrix(trial));
    if (trial < trials) {
      total += spent.instructions;
      worst = std::max(worst, spent.instructions);
    }
    fewest = std::min(fewest, spent.instructions);
    most = std::max(most, spent.instructions);
    stack = std::max(stack, spent.stack);
    failures += spent.ok ? 0 : 1;
  }
#if !defined(DRIFT)
  for (std::uint32_t trial = 0; trial < 300; ++trial)
    worst = std::max(worst, board::measure<subject>(structured_matrix(trial)).instructions);
#endif
  for (const std::uint32_t figure : {total / trials, worst, fewest, most, stack, failures})
    board::print(figure);
  return true;
}
