// Aligning two point sets: the rigid motion that takes a calibration board's corners to where a camera
// measured them. The corners lie in one plane, where the nearest orthogonal matrix is as likely to be a
// mirror image.
#include <permeig/io.hpp>

#include <iostream>
#include <random>

namespace pe = permeig;
using point = pe::vec<float, 3>;

constexpr std::array board{point{0, 0, 0}, point{0.4F, 0, 0}, point{0.4F, 0.3F, 0}, point{0, 0.3F, 0}};
constexpr auto true_turn = pe::matrix<float, 3>{{2, -1, 2}, {2, 2, -1}, {-1, 2, 2}} / 3;
constexpr point true_shift{0.1F, -0.2F, 1.5F};

point centre(const std::array<point, board.size()>& points) {
  point sum;
  for (const point& x : points) sum += x;
  return sum / board.size();
}

int main() {
  std::mt19937 engine(1);
  std::normal_distribution<float> noise(0, 1e-4F);
  std::array seen = board;
  for (point& y : seen) y = true_turn * y + true_shift + point{noise(engine), noise(engine), noise(engine)};

  const point from = centre(board), to = centre(seen);
  pe::matrix<float, 3> cross_covariance;
  for (std::size_t k = 0; k < board.size(); ++k) cross_covariance += outer(seen[k] - to, board[k] - from);
  const auto turn = pe::nearest_rotation(cross_covariance);
  const point shift = to - turn.value * from;

  std::cout << "rotation\n" << turn << "\nshift " << shift << '\n';
  return pe::is_close(turn.value, true_turn, 2e-3F) && pe::is_close(shift, true_shift, 1e-3F) ? 0 : 1;
}
