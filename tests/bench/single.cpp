// The default method, one matrix at a time.
#include "harness.hpp"

namespace bench {
namespace {

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  if constexpr (is_real || N <= 16) {
    add<N>("eigh", "permeig", [](const matrix<N>& a) { return permeig::eigh(a); });
    add_structured<N>("permeig", [](const auto& a) {
      auto result = permeig::eigh(a);
      benchmark::DoNotOptimize(&result);
      return result.vectors(0, 0);
    });
    if constexpr (N <= 16)
      add<N>("eigvalsh", "permeig", [](const matrix<N>& a) { return permeig::eigvalsh(a); });
  }
});

}  // namespace
}  // namespace bench
