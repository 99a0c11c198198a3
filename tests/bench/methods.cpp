// The other methods, and the warm start on a matrix that drifts.
#include "harness.hpp"

namespace bench {
namespace {

/// A path on which each entry changes by about 1e-3 a step. It takes a new direction every 256 steps, with a
/// pull towards zero that keeps the entries of order 1.
template <std::size_t N>
std::vector<matrix<N>> drifting() {
  std::mt19937 engine(N);
  std::vector<matrix<N>> path(16384, random_hermitian<N>(engine));
  matrix<N> velocity;
  for (std::size_t k = 1; k < path.size(); ++k) {
    if (k % 256 == 1) velocity = (random_hermitian<N>(engine) - path[k - 1] * real(0.125)) * real(1e-3);
    path[k] = path[k - 1] + velocity;
  }
  return path;
}

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  if constexpr (is_real && std::has_single_bit(N) && N >= 4 && N <= 32) {
    add<N>("eigh", "permuted_qr",
           [](const matrix<N>& a) { return permeig::eigh(a, permeig::method::permuted_qr{}); });
    add<N>("eigh", "jacobi", [](const matrix<N>& a) { return permeig::eigh(a, permeig::method::jacobi{}); });
  }
  if constexpr (is_real && (N == 4 || N == 6 || N == 12)) {
    const auto on_covariances = [](const std::string& name, auto method) {
      add<N>(
          "covariances", name, [method](const matrix<N>& a) { return permeig::eigh(a, method); },
          covariances<N>);
    };
    on_covariances("column", permeig::method::permuted_qr{permeig::ordering::column});
    on_covariances("diagonal", permeig::method::permuted_qr{permeig::ordering::diagonal});
    on_covariances("jacobi", permeig::method::jacobi{});
  }
  if constexpr (is_real && N <= 4)
    add<N>("eigh", "tridiagonal_qr",
           [](const matrix<N>& a) { return permeig::eigh(a, permeig::method::tridiagonal_qr{}); });
  if constexpr (is_real && N >= 5 && (N <= 8 || N == 16)) {
    add<N>("drift", "cold", [](const matrix<N>& a) { return permeig::eigh(a); }, drifting<N>);
    const auto track = [warm = permeig::method::warm_start{matrix<N>{}}](const matrix<N>& a) mutable {
      const auto result = permeig::eigh(a, warm);
      warm.vectors = result.vectors;
      return result;
    };
    add<N>("drift", "warm", track, drifting<N>);
  }
});

}  // namespace
}  // namespace bench
