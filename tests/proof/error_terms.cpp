// Each term and guard of `certify`, on input where the proof is false without it.
#include "support/grid.hpp"
#include "support/reference.hpp"

#if defined(__x86_64__)
#include <fpu_control.h>
#include <xmmintrin.h>
#endif

using namespace support;
namespace pe = permeig;
using pe::detail::as_block;

TEST_CASE("short vectors make a small residual, and that is allowed for") {
  const auto bounds = pe::certify(pe::matrix<double, 1>{{1}}, {0}, pe::matrix<double, 1>{{0.125}});
  CHECK((1 <= bounds.upper[0] && bounds.upper[0] < 1.001));
}

TEST_CASE("the bounds on the residual and the orthogonality cover the rounding of their own sums") {
  for_grid(types<float, complex_float>, sizes<2, 3>, []<class T, std::size_t N>() {
    using exact = pe::matrix<complex_wide, N>;
    random_source random(N);
    for (int trial = 0; trial < 2000; ++trial) {
      const auto a = random.hermitian<T, N>();
      const auto [values, v, steps, status] = pe::eigh(a);
      REQUIRE(residual_bound(as_block(a), as_block(v), as_block(v), values.data()) >=
              frobenius_norm(exact(a) * exact(v) - exact(v) * exact(pe::diagonal_matrix(values))));
      REQUIRE(pe::detail::orthogonality_bound(as_block(v)) >= pe::orthogonality_error(exact(v)));
    }
  });
}

TEST_CASE("the rounding of the Hermitian part is added to the radius") {
  // No input is known on which the other terms' slack would not cover it, so the sum itself is checked.
  const auto a = pe::matrix<float, 8>::identity();
  const std::array<float, 8> values = diagonal(a);
  const wide others = residual_bound(as_block(a), as_block(a), as_block(a), values.data()) + 0x1p-23L;
  const wide rounding = 0x1p-24L * std::sqrt(8.0L);
  CHECK(pe::certify(a, values, a).upper[0] >= static_cast<float>(1 + others + rounding));
}

TEST_CASE("radii count in the column that they are in, as well as in their row") {
  // Ones down the first column of E give (E + Eᵀ)/2 the eigenvalue (1 + √N)/2, though each row sums to 1.
  const pe::matrix<double, 4> column([](auto, std::size_t j) { return j == 0 ? 1 : 0; });
  for (const auto& radii : {column, transpose(column)})
    CHECK(pe::certify(pe::matrix<double, 4>{}, radii).upper[3] >= 1.5);
}

#if defined(__x86_64__)
TEST_CASE("a processor that drops subnormals is refused") {
  auto* volatile certify = +[](const pe::matrix<float, 2>& a) { return pe::certify(a).status; };
  const unsigned usual = _mm_getcsr();
  for (const unsigned flush_results_or_operands : {0x8000U, 0x40U}) {
    _mm_setcsr(usual | flush_results_or_operands);
    const pe::status status = certify(pe::matrix<float, 2>::identity());
    _mm_setcsr(usual);
    CHECK(status == pe::status::not_certified);
  }
}

TEST_CASE("so is one that shortens long double, as -mpc64 and -mpc32 make it") {
  auto* volatile certify = +[](const pe::matrix<wide, 1>& a) { return pe::certify(a).status; };
  fpu_control_t usual = 0;
  _FPU_GETCW(usual);
  for (const int digits : {_FPU_DOUBLE, _FPU_SINGLE}) {
    const auto shortened = static_cast<fpu_control_t>((usual & ~_FPU_EXTENDED) | digits);
    _FPU_SETCW(shortened);
    const pe::status status = certify({{1 + 0x1p-60L}});
    _FPU_SETCW(usual);
    CHECK(status == pe::status::not_certified);
  }
}
#endif
