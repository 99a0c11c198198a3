#include "board.hpp"

namespace {

void semihost(std::uintptr_t operation, std::uintptr_t argument) {
  asm volatile("mov r0, %0\n\tmov r1, %1\n\tbkpt 0xab"
               :
               : "r"(operation), "r"(argument)
               : "r0", "r1", "memory");
}

void exit_emulator(bool success) {
  constexpr std::uintptr_t sys_exit = 0x18, application_exit = 0x20026, run_time_error = 0x20023;
  semihost(sys_exit, success ? application_exit : run_time_error);
}

}  // namespace

void board::print(const char* text) {
  constexpr std::uintptr_t sys_write0 = 0x04;
  semihost(sys_write0, reinterpret_cast<std::uintptr_t>(text));
}

void board::print(std::uint32_t number) {
  char text[] = "4294967295 ";
  char* first = text + 10;
  do *--first = static_cast<char>('0' + number % 10);
  while ((number /= 10) != 0);
  print(first);
}

extern "C" void reset() {
#if defined(__ARM_FP)
  constexpr std::uintptr_t cpacr = 0xe000ed88;
  board::system_register(cpacr) = 0xfU << 20U;  // Switches the FPU on.
  asm volatile("dsb\n\tisb" : : : "memory");
#endif
  exit_emulator(program());
}

extern "C" void fault() { exit_emulator(false); }
