// Built with -O3 -ffast-math, where GCC may compute one sum twice, in different orders. At low rank the
// kernels normalise sums that are pure rounding noise, and two such copies do not agree.
#include "support/accuracy.hpp"
#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

namespace {

/// Integers from −3 to 3, times 0.1 so that their products round.
template <std::size_t N>
pe::matrix<double, N, 1> tenths(int code) {
  pe::matrix<double, N, 1> x;
  for (std::size_t i = 0; i < N; ++i, code /= 7) x(i, 0) = (code % 7 - 3) * 0.1;
  return x;
}

/// Through a pointer, so that the call is compiled by itself.
template <std::size_t N>
void require_orthogonal(pe::matrix<double, N> (*call)(const pe::matrix<double, N>&),
                        const pe::matrix<double, N>& a) {
  auto* volatile hidden = call;
  REQUIRE(measure_vectors(dense{N}, reals(N), widen(hidden(a)), precision_of<double>).orthogonality <= 8);
}

}  // namespace

TEST_CASE("the rotation nearest to a matrix of rank 1 is orthogonal") {
  for (int code = 0; code < 343 * 343; code += 41)
    require_orthogonal<3>([](const pe::matrix<double, 3>& a) { return pe::nearest_rotation(a).value; },
                          tenths<3>(code) * transpose(tenths<3>(code / 343)));
}

TEST_CASE("a 4 × 4 matrix with a triple eigenvalue has orthonormal vectors") {
  for (int code = 0; code < 2401; ++code)
    require_orthogonal<4>([](const pe::matrix<double, 4>& a) { return pe::eigh(a).vectors; },
                          tenths<4>(code) * transpose(tenths<4>(code)) + pe::matrix<double, 4>::identity());
}
