// Eigen's fixed-size solver, and LAPACK.
#include "harness.hpp"

#include <Eigen/Eigenvalues>

#include "support/lapack.hpp"

namespace bench {
namespace {

template <std::size_t N>
using eigen_matrix = Eigen::Matrix<scalar, N, N>;

// Read as column-major, the matrix is its own conjugate: the same work, and no copy.
template <std::size_t N, bool Direct, int Options>
auto eigen_solve(const matrix<N>& a) {
  const Eigen::Map<const eigen_matrix<N>> view(a.data());
  Eigen::SelfAdjointEigenSolver<eigen_matrix<N>> solver;
  if constexpr (Direct) {
    solver.computeDirect(view, Options);
  } else {
    solver.compute(view, Options);
  }
  return solver;
}

/// The QR driver and the divide-and-conquer driver, with their workspace allocated once.
template <std::size_t N, class Real>
void add_lapack(auto qr_driver, auto divide_driver) {
  constexpr auto n = static_cast<lapack_int>(N);
  constexpr lapack_int size = 2 * n * n + 70 * n;
  add<N>("eigh", "lapack_syev",
         [=, values = std::vector<Real>(N), work = std::vector<Real>(size)](matrix<N> a) mutable {
           return qr_driver(LAPACK_COL_MAJOR, 'V', 'L', n, a.data(), n, values.data(), work.data(), size);
         });
  add<N>("eigh", "lapack_syevd",
         [=, values = std::vector<Real>(N), work = std::vector<Real>(size),
          indices = std::vector<lapack_int>(size)](matrix<N> a) mutable {
           return divide_driver(LAPACK_COL_MAJOR, 'V', 'L', n, a.data(), n, values.data(), work.data(), size,
                                indices.data(), size);
         });
}

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  if constexpr (is_real || N <= 16) {
    add<N>("eigh", "eigen",
           [](const matrix<N>& a) { return eigen_solve<N, false, Eigen::ComputeEigenvectors>(a); });
    add_structured<N>("eigen", [](const auto& a) {
      auto solver = eigen_solve<N, false, Eigen::ComputeEigenvectors>(a);
      benchmark::DoNotOptimize(&solver);
      return solver.eigenvectors()(0, 0);
    });
    if constexpr (N <= 16)
      add<N>("eigvalsh", "eigen",
             [](const matrix<N>& a) { return eigen_solve<N, false, Eigen::EigenvaluesOnly>(a); });
  }
  if constexpr (is_real && N <= 3)
    add<N>("eigh", "eigen_direct",
           [](const matrix<N>& a) { return eigen_solve<N, true, Eigen::ComputeEigenvectors>(a); });
  if constexpr (std::is_same_v<scalar, float>) add_lapack<N, float>(LAPACKE_ssyev_work, LAPACKE_ssyevd_work);
  if constexpr (std::is_same_v<scalar, double>)
    add_lapack<N, double>(LAPACKE_dsyev_work, LAPACKE_dsyevd_work);
});

}  // namespace
}  // namespace bench
