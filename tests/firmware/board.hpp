// The emulated board: start-up, and output through semihosting.
#pragma once

#include <cstdint>

/// Each program defines this. Returning false makes QEMU exit with an error.
bool program();

namespace board {

void print(const char* text);
void print(std::uint32_t number);  ///< Followed by a space.

inline volatile std::uint32_t& system_register(std::uintptr_t address) {
  return *reinterpret_cast<volatile std::uint32_t*>(address);  // NOLINT(performance-no-int-to-ptr)
}

/// Makes the optimiser assume that the object is read and changed.
inline void escape(const void* object) { asm volatile("" : : "r"(object) : "memory"); }

}  // namespace board
