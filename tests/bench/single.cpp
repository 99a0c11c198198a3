// The default method and bisection, one matrix at a time.
#include "harness.hpp"

namespace bench {
namespace {

template <std::size_t N>
void add_method(const std::string& solver, auto how) {
  add<N>("eigh", solver, [how](const matrix<N>& a) { return permeig::eigh(a, how); });
  add_structured<N>(solver, [how](const auto& a) {
    auto result = permeig::eigh(a, how);
    benchmark::DoNotOptimize(&result);
    return result.vectors(0, 0);
  });
  if constexpr (N <= 16)
    add<N>("eigvalsh", solver, [how](const matrix<N>& a) { return permeig::eigvalsh(a, how); });
}

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  if constexpr (is_real || N <= 16) add_method<N>("permeig", permeig::method::automatic{});
  if constexpr (4 <= N && N <= 16) add_method<N>("bisection", permeig::method::bisection{});
});

}  // namespace
}  // namespace bench
