// Surface normals of a point cloud: the direction in which each neighbourhood is thinnest. The covariances
// are solved in SIMD batches, on two threads that share nothing.
#include <permeig/batch.hpp>

#include <cmath>
#include <iostream>
#include <thread>
#include <vector>

namespace pe = permeig;
using point = pe::vec<float, 3>;

constexpr int side = 300;

/// A scan of the unit sphere's top.
point scanned(int row, int column) {
  const float x = static_cast<float>(row) / side - 0.5F;
  const float y = static_cast<float>(column) / side - 0.5F;
  return {x, y, std::sqrt(1 - x * x - y * y)};
}

pe::matrix<float, 3> scatter_around(int row, int column) {
  const point centre = scanned(row, column);
  pe::matrix<float, 3> scatter;
  for (int i = -1; i <= 1; ++i)
    for (int j = -1; j <= 1; ++j) {
      const point offset = scanned(row + i, column + j) - centre;
      scatter += pe::outer(offset, offset);
    }
  return scatter;
}

int main() {
  std::vector<point> points;
  std::vector<pe::matrix<float, 3>> scatters;
  for (int row = 0; row < side; ++row)
    for (int column = 0; column < side; ++column) {
      points.push_back(scanned(row, column));
      scatters.push_back(scatter_around(row, column));
    }

  std::vector<pe::eigh_result<float, 3>> results(scatters.size());
  const std::size_t half = scatters.size() / 2;
  pe::status first{};
  std::thread helper(
      [&] { first = pe::eigh_batch(std::span(scatters).first(half), std::span(results).first(half)); });
  const pe::status second =
      pe::eigh_batch(std::span(scatters).subspan(half), std::span(results).subspan(half));
  helper.join();

  // On the unit sphere, a point is its own normal.
  std::size_t right = 0;
  for (std::size_t k = 0; k < points.size(); ++k)
    right += pe::is_close(results[k].vectors.column(0), points[k], 1e-3F);
  std::cout << right << " of " << points.size() << " normals are within 1e-3, solved "
            << pe::batch_lanes<float, 3> << " at a time\n";
  return first == pe::status::ok && second == pe::status::ok && right == points.size() ? 0 : 1;
}
