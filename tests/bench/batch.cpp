// Batches, from a vector of matrices to a vector of results.
#include "harness.hpp"

#include <permeig/batch.hpp>

namespace bench {
namespace {

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  if constexpr (permeig::batch_lanes<scalar, N> > 1) {
    if constexpr (N == 4)
      benchmark::AddCustomContext("lanes/" PERMEIG_SCALAR_NAME,
                                  std::to_string(permeig::batch_lanes<scalar, N>));
    const auto on = [](const std::string& work, auto make) {
      add_batch<N, permeig::eigh_result<scalar, N>>(
          work, "batch", [](auto& in, auto& out) { return permeig::eigh_batch(in, out); }, make);
    };
    on("eigh", pool<N>);
    if constexpr (is_real && (N == 4 || N == 6 || N == 12)) {
      on("covariances", covariances<N>);
      on("graded", graded<N>);
      on("clustered", clustered<N>);
      on("nearly diagonal", nearly_diagonal<N>);
    }
    add_batch<N, permeig::eigvalsh_result<scalar, N>>(
        "eigvalsh", "batch", [](auto& in, auto& out) { return permeig::eigvalsh_batch(in, out); });
  }
});

}  // namespace
}  // namespace bench
