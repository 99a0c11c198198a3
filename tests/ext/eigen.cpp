#include <permeig/ext/eigen.hpp>

#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("complex matrices cross to Eigen and back without conjugation, in either storage order") {
  const pe::matrix<complex_double, 2> a{{1, {2, 3}}, {{2, -3}, 4}};
  const Eigen::Matrix2cd column_major = pe::to_eigen(a);
  const Eigen::Matrix<complex_double, 2, 2, Eigen::RowMajor> row_major = column_major;
  CHECK(column_major(0, 1) == complex_double(2, 3));
  CHECK(pe::from_eigen(column_major) == a);
  CHECK(pe::from_eigen(row_major) == a);

  // A conjugated matrix has the same eigenvalues, so only the vectors can tell.
  const auto result = pe::eigh(pe::from_eigen(row_major));
  const Eigen::Vector2cd v = pe::to_eigen(result.vectors.column(0));
  CHECK((column_major * v - result.values[0] * v).norm() < 1e-14);
}

TEST_CASE("rectangles, expressions and dynamic sizes convert") {
  const auto a = random_source(1).gaussian<float, 2, 3>();
  CHECK(pe::from_eigen(pe::to_eigen(a).transpose() * 2) == transpose(a) * 2);
  const Eigen::MatrixXf dynamic = pe::to_eigen(a);
  CHECK(pe::from_eigen<2, 3>(dynamic).value == a);
  CHECK(pe::from_eigen<3>(dynamic).status == pe::status::size_mismatch);
}
