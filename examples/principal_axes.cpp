// The principal axes of a rigid body at compile time, and of measured points at run time.
#include <permeig/io.hpp>

#include <iomanip>
#include <iostream>
#include <random>

namespace pe = permeig;

// The inertia tensor of a cube about a corner, in units of m a² / 12.
constexpr pe::matrix<double, 3> inertia{{8, -3, -3}, {-3, 8, -3}, {-3, -3, 8}};
constexpr auto body = pe::require(pe::eigh(inertia));
static_assert(pe::is_close(body.values, {2, 11, 11}));
static_assert(pe::certify(inertia).proves_within(1.999999, 11.000001));

int main() {
  std::cout << std::fixed << std::setprecision(3);
  std::cout << "A cube about its corner, solved by the compiler\n  moments     " << pe::printed(body.values)
            << "\n  easy axis   " << pe::printed(body.vectors.column(0)) << '\n';

  // Noisy points along a rod.
  constexpr pe::vec rod{2.0 / 7, 3.0 / 7, 6.0 / 7};
  constexpr int count = 1000;
  std::mt19937 engine(1);
  std::normal_distribution<double> normal;
  pe::matrix<double, 3> covariance;
  for (int k = 0; k < count; ++k) {
    const pe::vec noise{normal(engine), normal(engine), normal(engine)};
    const pe::vec point = normal(engine) * rod + 0.05 * noise;
    covariance += pe::outer(point, point) / count;
  }

  const auto cloud = pe::eigh(covariance);
  std::cout << "Points along " << rod << ", solved at run time\n  status      " << cloud.status
            << "\n  variances   " << pe::printed(cloud.values) << "\n  main axis   "
            << pe::printed(cloud.vectors.column(2)) << '\n';
  return pe::is_close(cloud.vectors.column(2), rod, 0.01) ? 0 : 1;
}
