// Built twice with different flags, as PART = plain and as PART = tuned, and linked into one program.
#include "part.hpp"

#include <permeig/batch.hpp>

// The test's own templates must be kept apart too, or they would be what the linker mixes.
#define calls PART  // NOLINT(readability-identifier-naming)
#include "../../calls/every_call.hpp"

namespace PART {

solved solve(const matrix& a) { return pe::eigh(a); }

double check(const matrix& a, const solved& result) {
  const auto values = pe::eigvalsh(a).values;
  return pe::is_close(values, result.values, 1e-13) ? pe::residual(a, result) : 1;
}

bool run_every_call() {
  static constexpr auto given = make_inputs<double, 5>(dense);
  static constexpr auto expected = [] {
    transcript_for<double, 5> all;
    every_call(given, all);
    return all;
  }();
  static transcript_for<double, 5> found;
  every_call(given, found);

  static constexpr auto small = make_inputs<float, 3>(dense).hermitian;
  pe::eigh_result<float, 3> batched{};
  return pe::eigh_batch(std::span(&small, 1), std::span(&batched, 1)) == pe::status::ok &&
         pe::residual(small, batched) < 1e-6F && small == adjoint(small) &&
         compare(expected, found, true, [](const char* /*call*/) {});
}

}  // namespace PART
