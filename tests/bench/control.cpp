// `expm` beside Eigen's MatrixFunctions, and `discrete_lqr` beside a doubling loop on Eigen's fixed sizes.
#include "harness.hpp"

#include <permeig/control.hpp>

#include <Eigen/Dense>
#include <unsupported/Eigen/MatrixFunctions>

namespace bench {
namespace {

/// Random plants over a step of a hundredth.
template <std::size_t N>
std::vector<matrix<N>> short_steps() {
  std::vector<matrix<N>> matrices = general<N>();
  for (auto& a : matrices) a *= real(0.01);
  return matrices;
}

template <std::size_t N>
std::vector<matrix<N>> sampled() {
  std::vector<matrix<N>> matrices = general<N>();
  matrices.resize(256);
  for (auto& a : matrices) a = permeig::expm(a * real(0.01)).value;
  return matrices;
}

/// The gain, as robot code finds it. It checks nothing.
template <int N, int M>
Eigen::Matrix<scalar, M, N> by_doubling(const Eigen::Matrix<scalar, N, N>& plant,
                                        const Eigen::Matrix<scalar, N, M>& b,
                                        const Eigen::Matrix<scalar, N, N>& q,
                                        const Eigen::Matrix<scalar, M, M>& r) {
  using square = Eigen::Matrix<scalar, N, N>;
  square a = plant, g = b * r.llt().solve(b.transpose()), h = q;
  for (int step = 0; step < 60; ++step) {
    const Eigen::PartialPivLU<square> w(square::Identity() + g * h);
    const square onward = w.solve(a), change = a.transpose() * h * onward;
    g += a * w.solve(g) * a.transpose();
    a = a * onward;
    h += change;
    if (change.norm() <= real(sizeof(real) == 4 ? 1e-5 : 1e-10) * h.norm()) break;
  }
  return (r + b.transpose() * h * b).llt().solve(b.transpose() * h * plant);
}

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  using square = Eigen::Matrix<scalar, N, N>;
  for (const auto& [work, make] : {std::pair{"expm", &general<N, N>}, std::pair{"short", &short_steps<N>}}) {
    add<N>(work, "permeig", [](const matrix<N>& a) { return permeig::expm(a); }, make);
    add<N>(
        work, "eigen", [](const matrix<N>& a) -> square { return Eigen::Map<const square>(a.data()).exp(); },
        make);
  }

  constexpr std::size_t m = N / 3;
  const permeig::matrix<scalar, N, m> b = general<N, m>().back() * real(0.01);
  const auto q = matrix<N>::identity();
  const auto r = matrix<m>::identity();
  add<N>(
      "discrete_lqr", "permeig", [=](const matrix<N>& a) { return permeig::discrete_lqr(a, b, q, r); },
      sampled<N>);
  add<N>(
      "discrete_lqr", "eigen",
      [given = b](const matrix<N>& a) {
        return by_doubling<N, N / 3>(
            Eigen::Map<const square>(a.data()).transpose(),
            Eigen::Map<const Eigen::Matrix<scalar, N / 3, N>>(given.data()).transpose(), square::Identity(),
            Eigen::Matrix<scalar, N / 3, N / 3>::Identity());
      },
      sampled<N>);
});

}  // namespace
}  // namespace bench
