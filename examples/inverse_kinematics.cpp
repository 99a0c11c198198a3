// Damped steps of inverse kinematics for a planar arm of three links. They carry it through its stretched
// pose, where the Jacobian is singular, and near which the pseudo-inverse would ask for wild joint motions.
#include <permeig/io.hpp>

#include <cmath>
#include <iostream>

namespace pe = permeig;
using joints = pe::vec<double, 3>;
using point = pe::vec<double, 2>;

constexpr joints lengths{0.5, 0.3, 0.2};
constexpr double damping = 0.05;

/// The tip as seen from each joint, in columns.
pe::matrix<double, 2, 3> reach(const joints& q) {
  pe::matrix<double, 2, 3> to_tip;
  point sum;
  double angle = q[0] + q[1] + q[2];
  for (std::size_t j = 3; j-- > 0; angle -= q[j])
    to_tip.set_column(j, sum += lengths[j] * point{std::cos(angle), std::sin(angle)});
  return to_tip;
}

pe::matrix<double, 2, 3> jacobian(const joints& q) {
  return pe::matrix<double, 2>{{0, -1}, {1, 0}} * reach(q);
}

/// Minimises ‖J Δq − error‖² + damping² ‖Δq‖².
joints damped_step(const joints& q, const point& error) {
  const auto s = pe::svd(jacobian(q));
  point gains = transpose(s.u) * error;
  for (std::size_t k = 0; k < 2; ++k)
    gains[k] *= s.values[k] / (s.values[k] * s.values[k] + damping * damping);
  return s.v * gains;
}

int main() {
  // Stretched along x, the tip can move only along y, at the rates (1, 0.5, 0.2).
  const joints stretched;
  const auto singular = pe::svd(jacobian(stretched));
  bool right = pe::pseudo_inverse(singular).rank == 1 &&
               pe::is_close(damped_step(stretched, {-0.1, 0.1}),
                            joints{1, 0.5, 0.2} * 0.1 / (1.29 + damping * damping), 1e-14);

  const point target{0.5, 0.4};
  joints q = stretched;
  for (int step = 0; step < 100; ++step) {
    const point error = target - reach(q).column(0), wanted = error * 0.02 / std::max(norm(error), 0.02);
    const joints change = damped_step(q, wanted);
    right = right && norm(change) <= norm(wanted) / (2 * damping);  // No gain is above that.
    q += change;
  }
  std::cout << "singular values when stretched " << pe::printed(singular.values) << "\njoints " << q
            << "\ntip " << point(reach(q).column(0)) << '\n';
  return right && pe::is_close(target, reach(q).column(0), 1e-9) ? 0 : 1;
}
