// The SVD with both thin factors, beside Eigen's JacobiSVD and LAPACK.
#include "harness.hpp"

#include <permeig/batch.hpp>

#include <Eigen/SVD>

#include "support/lapack.hpp"

namespace bench {
namespace {

template <std::size_t R, std::size_t C>
void add_shape(const std::string& work) {
  using input = permeig::matrix<scalar, R, C>;
  add<C>(work, "permeig", [](const input& a) { return permeig::svd(a); }, general<R, C>);
  add<C>(
      work, "jacobi", [](const input& a) { return permeig::svd(a, permeig::method::jacobi{}); },
      general<R, C>);
  add<C>(
      work, "bisection", [](const input& a) { return permeig::svd(a, permeig::method::bisection{}); },
      general<R, C>);

  // Eigen has thin factors only if the number of columns is dynamic. With a fixed maximum it needs no heap.
  using storage = Eigen::Matrix<scalar, R, R == C ? int{C} : Eigen::Dynamic, Eigen::ColMajor, R, C>;
  constexpr int factors =
      R == C ? Eigen::ComputeFullU | Eigen::ComputeFullV : Eigen::ComputeThinU | Eigen::ComputeThinV;
  add<C>(
      work, "eigen",
      [](const input& a) {
        return Eigen::JacobiSVD<storage>(Eigen::Map<const storage>(a.data(), R, C), factors);
      },
      general<R, C>);

  if constexpr (is_real)
    add<C>(
        work, "lapack",
        [spare = std::vector<real>(100 * R)](input a) mutable {
          constexpr auto driver =
              std::get<sizeof(real) / 8>(std::tuple{&LAPACKE_sgesvd_work, &LAPACKE_dgesvd_work});
          permeig::svd_result<scalar, R, C> s;
          driver(LAPACK_COL_MAJOR, 'S', 'S', R, C, a.data(), R, s.values.data(), s.u.data(), R, s.v.data(), C,
                 spare.data(), 100 * R);
          return s;
        },
        general<R, C>);
}

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  add_shape<N, N>("svd");
  if constexpr (is_real && (N == 3 || N == 6)) add_shape<(N == 3 ? 32 : 12), N>("tall");
  if constexpr (is_real && N <= 3) {
    add_batch<N, permeig::svd_result<scalar, N>>(
        "svd", "batch", [](auto& in, auto& out) { return permeig::svd_batch(in, out); }, general<N>);
    add_batch<N, permeig::checked<matrix<N>>>(
        "svd", "rotation batch", [](auto& in, auto& out) { return permeig::nearest_rotation_batch(in, out); },
        general<N>);
    add<N>("svd", "rotation", [](const matrix<N>& a) { return permeig::nearest_rotation(a); }, general<N>);
  }
});

}  // namespace
}  // namespace bench
