#include "support/accuracy.hpp"
#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("generalized_eigh solves A x = λ B x at any ratio of scales and in any units") {
  for_grid(types<float, complex_double>, sizes<1, 3, 5>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    random_source random(N);
    const auto a = random.hermitian<T, N>();
    const auto b = random.positive_definite<T, N>();
    const auto plain = pe::generalized_eigh(a, b);
    const auto& v = plain.vectors;
    const Real tolerance = ulps<T, N>(50);
    CHECK(pe::is_close(adjoint(v) * b * v, pe::matrix<T, N>::identity(), tolerance));
    CHECK(pe::is_close(a * v, b * v * pe::matrix<T, N>(pe::diagonal_matrix(plain.values)), tolerance));
    CHECK(follows_sign_rule(widen(v), precision_of<T>));

    const Real big = std::sqrt(std::numeric_limits<Real>::max()) / 100;
    const pe::matrix<T, N> units([big](std::size_t i, std::size_t j) {
      return i == j ? std::pow(big, Real(i % 3) / 3) / std::cbrt(big) : 0;
    });
    auto stiff = pe::generalized_eigvalsh(units * a * units * big, units * b * units / big);
    for (Real& value : stiff.values) value = value / big / big;
    CHECK(pe::is_close(stiff.values, plain.values, tolerance));

    check_failure(widen_result(pe::generalized_eigh(a * (1e4F * big), b / (1e4F * big))),
                  pe::status::overflow);
    check_failure(widen_result(pe::generalized_eigh(a, -b)), pe::status::not_positive_definite);
    CHECK(pe::generalized_eigh(pe::matrix<T, N>{}, b).values == std::array<Real, N>{});
  });
}

TEST_CASE("matrix functions satisfy their definitions at any scale") {
  for_grid(types<float, complex_double>, sizes<4>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    using limits = std::numeric_limits<Real>;
    const auto identity = pe::matrix<T, N>::identity();
    const Real tolerance = ulps<T, N>(50);
    random_source random(N);
    for (const Real scale : {Real(1), limits::min() * 1000, limits::max() / 1000}) {
      const auto a = random.positive_definite<T, N>() * scale;
      const auto root = pe::square_root(a).value;
      const auto whitening = pe::inverse_square_root(a).value;
      CHECK(root == adjoint(root));
      CHECK(pe::is_close(root * root, a, tolerance));
      CHECK(pe::is_close(whitening * a * whitening, identity, tolerance));
      CHECK(pe::is_close(pe::pseudo_inverse(a).value * a, identity, tolerance));
      CHECK(pe::square_root(-a).status == pe::status::not_positive_definite);
    }

    const auto h = random.hermitian<T, N>();
    CHECK(pe::is_close(pe::matrix_function(h, [](Real x) { return x * x * x; }).value, h * h * h, tolerance));
    const auto evolution = pe::matrix_function(h, [](Real x) { return std::polar(Real(1), x); }).value;
    const pe::matrix<std::complex<Real>, N> cosine(
        pe::matrix_function(h, [](Real x) { return std::cos(x); }).value);
    CHECK(pe::orthogonality_error(evolution) < tolerance);
    CHECK(pe::is_close((evolution + adjoint(evolution)) / 2, cosine, tolerance));
    CHECK(pe::matrix_function(h, [](Real x) { return std::sqrt(-x * x); }).status == pe::status::not_finite);
    CHECK(pe::matrix_function(h, [](Real x) { return std::exp(x * x * Real(1e6)); }).status ==
          pe::status::overflow);

    // A = A₊ − A₋ with both parts semidefinite and A₊ A₋ = 0.
    const auto plus = pe::nearest_positive_semidefinite(h).value;
    const auto minus = pe::nearest_positive_semidefinite(-h).value;
    CHECK(pe::is_close(plus - minus, h, tolerance));
    CHECK(pe::max_norm(plus * minus) < tolerance);
    CHECK(pe::square_root(plus).status == pe::status::ok);
  });
}

TEST_CASE("rank-deficient matrices have a root and a pseudo-inverse, but no inverse root") {
  random_source random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const auto g = random.gaussian<complex_double, 4, 2>();
    const auto a = g * adjoint(g);
    const auto root = pe::square_root(a);
    REQUIRE(pe::is_close(root.value * root.value, a, 1e-13));
    const auto [x, rank, status] = pe::pseudo_inverse(a);
    REQUIRE(rank == 2);
    REQUIRE(pe::is_close(a * x * a, a, 1e-11));
    REQUIRE(pe::is_close(x * a * x, x, 1e-11));
    REQUIRE(pe::inverse_square_root(a).status == pe::status::not_positive_definite);
    REQUIRE(pe::condition_number(a).status == pe::status::singular);
  }
}

TEST_CASE("mixed units can be whitened, and have a condition number") {
  const auto a = narrow<float, 4>(random_source(2).mixed_units(4, 6, false));
  const reals exact = exact_eigenvalues(widen(a), precision_of<float>);
  CHECK(pe::is_close(pe::condition_number(a).value, static_cast<float>(exact[3] / exact[0]), 1e-5F));
  const pe::matrix<double, 4> whitening(pe::inverse_square_root(a).value);
  CHECK(pe::is_close(whitening * pe::matrix<double, 4>(a) * whitening, pe::matrix<double, 4>::identity(),
                     1e-4));
}
