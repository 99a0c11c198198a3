// Batches, from a vector of matrices to a vector of results.
#include "harness.hpp"

#include <permeig/batch.hpp>

namespace bench {
namespace {

template <std::size_t N, class Result>
void add_batch(const std::string& work, auto solve) {
  add_pool<N>(work, "batch",
              [solve, results = std::vector<Result>()](const std::vector<matrix<N>>& matrices) mutable {
                results.resize(matrices.size());
                benchmark::DoNotOptimize(solve(matrices, results));
                benchmark::ClobberMemory();
              });
}

/// Reports the lanes, and the mean QR steps of a single solve and Jacobi sweeps of a whole register.
template <std::size_t N>
void count_steps() {
  constexpr std::size_t lanes = permeig::batch_lanes<scalar, N>;
  const std::vector<matrix<N>> matrices = pool<N>();
  std::vector<permeig::eigh_result<scalar, N>> results(matrices.size());
  if (permeig::eigh_batch(matrices, results) != permeig::status::ok) return;
  double steps = 0;
  double sweeps = 0;
  unsigned slowest = 0;
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    steps += permeig::eigh(matrices[k]).iterations;
    slowest = std::max(slowest, results[k].iterations);
    if ((k + 1) % lanes == 0) sweeps += std::exchange(slowest, 0U) * double{lanes};
  }
  const auto count = static_cast<double>(matrices.size());
  benchmark::AddCustomContext("lanes/" PERMEIG_SCALAR_NAME, std::to_string(lanes));
  benchmark::AddCustomContext("steps/" PERMEIG_SCALAR_NAME, std::to_string(steps / count));
  benchmark::AddCustomContext("sweeps/" PERMEIG_SCALAR_NAME, std::to_string(sweeps / count));
}

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  if constexpr (permeig::batch_lanes<scalar, N> > 1) {
    if constexpr (N == 4) count_steps<N>();
    add_batch<N, permeig::eigh_result<scalar, N>>(
        "eigh", [](auto& in, auto& out) { return permeig::eigh_batch(in, out); });
    add_batch<N, permeig::eigvalsh_result<scalar, N>>(
        "eigvalsh", [](auto& in, auto& out) { return permeig::eigvalsh_batch(in, out); });
  }
});

}  // namespace
}  // namespace bench
