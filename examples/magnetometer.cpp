// Magnetometer calibration, in float and without the heap. Iron near the sensor turns the sphere of readings
// into an ellipsoid. Fitting it gives the offset, and a matrix square root turns it back into a sphere.
#include <permeig/io.hpp>

#include <cmath>
#include <iostream>

namespace pe = permeig;
using matrix = pe::matrix<float, 3>;
using vector = pe::vec<float, 3>;

constexpr matrix soft_iron{{1.2F, 0.1F, -0.05F}, {0.1F, 0.9F, 0.08F}, {-0.05F, 0.08F, 1.05F}};
constexpr vector hard_iron{0.3F, -0.2F, 0.1F};
constexpr std::size_t count = 60;

/// The readings of a unit field, in directions that spiral over the sphere.
vector reading(std::size_t k) {
  const auto turn = static_cast<float>(k);
  const float z = (2 * turn + 1) / count - 1;
  const float radius = std::sqrt(1 - z * z);
  return soft_iron * vector{radius * std::cos(2.4F * turn), radius * std::sin(2.4F * turn), z} + hard_iron;
}

int main() {
  // Fit xᵀQ x + 2 uᵀx = 1.
  pe::matrix<float, count, 9> terms;
  std::array<float, count> ones{};
  for (std::size_t k = 0; k < count; ++k) {
    const auto [x, y, z] = reading(k);
    terms.set_row(k, {x * x, 2 * x * y, 2 * x * z, y * y, 2 * y * z, z * z, 2 * x, 2 * y, 2 * z});
    ones[k] = 1;
  }
  const auto fit = pe::least_squares(terms, ones);
  if (fit.rank < 9) return 1;  // The sensor was not turned enough.
  const matrix q =
      pe::from_packed<3>(std::span(fit.value).first(6), pe::triangle::upper, pe::layout::row_major).value;
  const vector u = pe::submatrix<3>(fit.value, 6);

  // About its centre c = −Q⁻¹u, the ellipsoid is yᵀQ y = 1 − uᵀc. A failure on the way leaves NaNs, which
  // the last call reports.
  const vector offset = -pe::cholesky_solve(q, u).value;
  const auto [correction, status] = pe::square_root(q / (1 - dot(u, offset)));

  std::cout << "status " << status << "\noffset " << offset << "\ncorrection\n" << correction << '\n';
  return pe::is_close(offset, hard_iron, 1e-4F) &&
                 pe::is_close(correction * soft_iron, matrix::identity(), 1e-4F)
             ? 0
             : 1;
}
