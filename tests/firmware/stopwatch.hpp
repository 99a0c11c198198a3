// Instructions and stack of one call on the emulated board.
#pragma once

#include "board.hpp"

namespace board {

struct cost {
  std::uint32_t instructions, stack;
  bool ok;
};

inline void start_clock() {
  system_register(0xe000e014) = 0xffffff;  // SysTick's reload value,
  system_register(0xe000e010) = 5;         // and go, on the processor's clock.
}

template <auto Subject, class Input>
[[gnu::noinline]] cost measure(const Input& given) {
  constexpr std::uint32_t paint = 0xdeadbeef, words = 4096;
  volatile std::uint32_t* top = nullptr;
  asm volatile("mov %0, sp" : "=r"(top));
  for (std::uint32_t k = 1; k <= words; ++k) *(top - k) = paint;

  volatile std::uint32_t& clock = system_register(0xe000e018);  // SysTick counts down, in 24 bits.
  const std::uint32_t before = clock;
  const bool ok = Subject(given);
  const std::uint32_t ticks = (before - clock) & 0xffffffU;

  std::uint32_t depth = words;
  while (depth > 0 && *(top - depth) == paint) --depth;
  // With -icount shift=8 an instruction takes 256 ns, which is 6.4 ticks of the 25 MHz clock.
  return {(ticks * 10 + 32) / 64, 4 * depth, ok};
}

/// Uniform in [−1, 1).
inline float next_random() {
  static constinit std::uint32_t state = 1;
  state = state * 1664525U + 1013904223U;
  return static_cast<float>(state >> 8U) * 0x1p-23F - 1;
}

}  // namespace board
