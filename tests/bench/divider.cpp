// The latency of a root and of a division, and their throughput in full registers. With the number that a
// solve needs, they give the hardware's limit.
#include <permeig/batch.hpp>

#include <benchmark/benchmark.h>

#include <string>

namespace {

/// Times `step` on `Chains` independent values: one for the latency, many for the throughput.
template <class Value, std::size_t Chains>
void add(const std::string& name, auto step) {
  benchmark::RegisterBenchmark(name.c_str(), [step](benchmark::State& state) {
    constexpr int length = 4000;
    for ([[maybe_unused]] auto pass : state) {
      std::array<Value, Chains> values;
      values.fill(Value(1.7e30F));
      benchmark::DoNotOptimize(values.data());
      benchmark::ClobberMemory();
      auto chains = values;
      for (int k = 0; k < length; ++k)
        for (Value& x : chains) x = step(x);
      values = chains;
      benchmark::ClobberMemory();
    }
    state.SetItemsProcessed(state.iterations() * length * std::int64_t{Chains});
  });
}

template <class Real>
bool add_all(const std::string& scalar) {
  using batch = xsimd::batch<Real>;
  add<Real, 1>("latency/" + scalar + "/1/root", [](Real x) { return permeig::sqrt(x); });
  add<Real, 1>("latency/" + scalar + "/1/division", [](Real x) { return Real(1.3) / x; });
  add<batch, 8>("throughput/" + scalar + "/1/root", [](batch x) { return xsimd::sqrt(x); });
  add<batch, 8>("throughput/" + scalar + "/1/division", [](batch x) { return Real(1.3) / x; });
  return true;
}

[[maybe_unused]] const bool registered = add_all<float>("float") && add_all<double>("double");

}  // namespace
