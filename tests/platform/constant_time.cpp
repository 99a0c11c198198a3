// Counts the instructions of a solve on x86-64 Linux, with the processor's single-step flag.
#include "support/grid.hpp"

#include <csignal>
#include <set>

using namespace support;
namespace pe = permeig;

namespace {

volatile std::sig_atomic_t steps = 0;

[[gnu::noinline]] void set_single_stepping(bool on) {
  constexpr unsigned long long trap_flag = 0x100;
  const unsigned long long flags = __builtin_ia32_readeflags_u64();
  __builtin_ia32_writeeflags_u64(on ? flags | trap_flag : flags & ~trap_flag);
}

/// The different instruction counts over the hard matrices.
template <class T, std::size_t N, class Method>
std::set<int> counts() {
  auto* volatile solve = +[](const pe::matrix<T, N>& a) { return pe::eigh(a, Method{}); };
  std::signal(SIGTRAP, [](int) { steps = steps + 1; });
  std::set<int> seen;
  for (const named_matrix& hard : hard_matrices(N, precision_of<T>, 1)) {
    const auto a = narrow<T, N>(hard.a);
    steps = 0;
    set_single_stepping(true);
    const auto result = solve(a);
    set_single_stepping(false);
    REQUIRE(std::isfinite(result.values[0]));
    seen.insert(int{steps});
  }
  return seen;
}

}  // namespace

TEST_CASE("fixed_sweeps takes the same number of instructions on every valid matrix") {
  // Two sweeps are enough for some of the matrices and not for others.
  for_grid(types<float, complex_double>, sizes<3, 4>,
           []<class T, std::size_t N>() { CHECK(counts<T, N, pe::method::fixed_sweeps<2>>().size() == 1); });
  CHECK(counts<float, 3, pe::method::jacobi>().size() > 1);
}

TEST_CASE("so does direct") {
  CHECK(counts<float, 4, pe::method::direct>().size() == 1);
  CHECK(counts<double, 4, pe::method::direct>().size() == 1);
  CHECK(counts<complex_double, 3, pe::method::direct>().size() == 1);
}
