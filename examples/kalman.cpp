// A Kalman filter in float and in mixed units, with a health check and repair of its covariance. It tracks a
// vehicle's range in metres and its bearing in radians, whose variances lie fourteen decades apart.
#include <permeig/io.hpp>

#include <iostream>
#include <random>

namespace pe = permeig;

using state = pe::vec<float, 6>;  // Range, its rate and its acceleration; then the same for the bearing.
using covariance = pe::matrix<float, 6>;
using measurement = pe::vec<float, 2>;

constexpr pe::matrix<float, 3> motion{{1, 1, 0.5F}, {0, 1, 1}, {0, 0, 1}}, none{};
constexpr covariance f = vstack(hstack(motion, none), hstack(none, motion));
constexpr pe::matrix<float, 2, 6> h{{1, 0, 0, 0, 0, 0}, {0, 0, 0, 1, 0, 0}};
constexpr measurement noise{20, 2e-6F};  // Standard deviations.
constexpr auto r = pe::diagonal_matrix(pe::vec{noise[0] * noise[0], noise[1] * noise[1]});

struct filter {
  state x;
  covariance p = pe::diagonal_matrix(state{1e6F, 1e4F, 1e2F, 1e-8F, 1e-10F, 1e-12F});
  float log_likelihood = 0;
  int repairs = 0;

  pe::status step(const measurement& z) {
    // `cholesky` judges each variance in its own units, which makes it the health check.
    if (pe::cholesky(p).status != pe::status::ok) {
      p = pe::nearest_positive_definite(p).value;
      ++repairs;
    }
    x = f * x;
    p = f * p * transpose(f);

    const auto s = hermitian_part(h * p * transpose(h) + r);
    const auto factor = pe::cholesky(s);
    const auto gain = pe::cholesky_solve(factor, h * p);
    if (gain.status != pe::status::ok) return gain.status;
    const auto k = transpose(gain.value);
    const measurement surprise = z - h * x;
    log_likelihood -=
        (dot(surprise, pe::cholesky_solve(factor, surprise).value) + pe::log_determinant(s).value) / 2;
    x += k * surprise;
    p = hermitian_part((covariance::identity() - k * h) * p);  // Rounding would pull the triangles apart.
    return pe::status::ok;
  }
};

int main() {
  constexpr int steps = 60;
  state truth{500, 30, -0.5F, 1e-4F, -2e-6F, 5e-8F};
  filter healthy, damaged;
  std::mt19937 engine(1);
  std::normal_distribution<float> normal;
  for (int step = 0; step < steps; ++step) {
    truth = f * truth;
    const measurement z = h * truth + measurement{noise[0] * normal(engine), noise[1] * normal(engine)};
    if (step == 10)
      damaged.p(5, 5) *= 0.1F;  // Now it is indefinite, by far less than ε times the largest entry.
    if (healthy.step(z) != pe::status::ok || damaged.step(z) != pe::status::ok) return 1;
  }

  // Without process noise the filter is a fit of a parabola, whose end has a known variance.
  constexpr float n = steps, share = 3 * (3 * n * n - 3 * n + 2) / (n * (n + 1) * (n + 2));
  const state error = healthy.x - truth;
  const float distance2 = dot(error, pe::cholesky_solve(healthy.p, error).value);
  std::cout << "estimate " << healthy.x << "\ntruth    " << truth << "\nlog-likelihood "
            << healthy.log_likelihood << "\nrepairs: " << healthy.repairs << ", and " << damaged.repairs
            << " after damage\n";
  const bool right = pe::is_close(healthy.p(0, 0), share * r(0, 0), 0.01F) &&
                     pe::is_close(healthy.p(3, 3), share * r(1, 1), 0.01F) &&
                     distance2 < 22.5F;  // χ² with six degrees exceeds this once in a thousand.
  const bool mended = damaged.repairs > 0 && pe::cholesky(damaged.p).status == pe::status::ok &&
                      pe::is_close(pe::submatrix<3>(damaged.x, 0), pe::submatrix<3>(healthy.x, 0), 1e-4F);
  return right && healthy.repairs == 0 && mended ? 0 : 1;
}
