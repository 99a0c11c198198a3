// Eigenvalues of any square matrix, beside Eigen's EigenSolver or ComplexEigenSolver.
#include "harness.hpp"

#include <permeig/eig.hpp>

#include <Eigen/Eigenvalues>

namespace bench {
namespace {

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  using square = Eigen::Matrix<scalar, N, N>;
  using solver = std::conditional_t<is_real, Eigen::EigenSolver<square>, Eigen::ComplexEigenSolver<square>>;
  add<N>("eig", "permeig", [](const matrix<N>& a) { return permeig::eig(a); }, general<N>);
  add<N>("eigvals", "permeig", [](const matrix<N>& a) { return permeig::eigvals(a); }, general<N>);
  add<N>(
      "eig", "eigen",
      [](const matrix<N>& a) {
        const solver solved(Eigen::Map<const square>(a.data()));
        return std::pair{solved.eigenvalues(), solved.eigenvectors()};
      },
      general<N>);
  add<N>(
      "eigvals", "eigen",
      [](const matrix<N>& a) { return solver(Eigen::Map<const square>(a.data()), false).eigenvalues(); },
      general<N>);
});

}  // namespace
}  // namespace bench
