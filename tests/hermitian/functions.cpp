#include "support/accuracy.hpp"
#include "support/grid.hpp"
#include "support/structured.hpp"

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

TEST_CASE("structured matrices in any units are whitened, and solved as pencils") {
  for_grid(types<float, complex_double>, sizes<5>, []<class T, std::size_t N>() {
    random_source random(N);
    const dense identity = widen(pe::matrix<T, N>::identity());
    for (int trial = 0; trial < 100; ++trial)
      for (const auto& [name, c] : definite_matrices(N, precision_of<T>, random)) {
        INFO(name);
        const wide allowed = 8 * solve_exactly(c).condition * precision_of<T>.epsilon;
        const reals units = random_units(N, trial % 2 == 0 ? 10 : 55, random);
        const dense b = in_units(c, units, units);
        const dense x = widen(pe::inverse_square_root(narrow<T, N>(b)).value);
        REQUIRE(relative_distance(product(x, product(b, x)), identity) <= allowed);

        const dense a = in_units(widen(random.hermitian<T, N>()), units, units);
        const auto modes = pe::generalized_eigh(narrow<T, N>(a), narrow<T, N>(b));
        const dense v = widen(modes.vectors), v_adjoint = widen(adjoint(modes.vectors));
        REQUIRE(relative_distance(product(v_adjoint, product(b, v)), identity) <= allowed);
        REQUIRE(relative_distance(product(v_adjoint, product(a, v)),
                                  widen(pe::diagonal_matrix(modes.values))) <= allowed);
      }
  });
}

TEST_CASE("both ends of the range fit in one matrix") {
  for (const float size : {1e32F, 1e35F}) {
    const auto x = pe::inverse_square_root(pe::diagonal_matrix(std::array{size, 1 / size})).value;
    CHECK(pe::is_close(x(0, 0), 1 / std::sqrt(size), 3e-7F));
    CHECK(pe::is_close(x(1, 1), std::sqrt(size), 3e-7F));
  }
  const auto widest = pe::diagonal_matrix(std::array{3e38F, 1.23e-38F});
  CHECK(diagonal(pe::cholesky(widest).r) == std::array{std::sqrt(3e38F), std::sqrt(1.23e-38F)});
  CHECK(pe::is_close(pe::generalized_eigh(widest, widest).values, {1, 1}, 3e-7F));
}

TEST_CASE("an infinity in long double is not taken for a NaN") {
  const wide infinity = std::numeric_limits<wide>::infinity();
  CHECK(pe::norm(std::array{1.0L, -infinity}) == infinity);
  CHECK(std::isnan(pe::norm(std::array{infinity, std::numeric_limits<wide>::quiet_NaN()})));
  CHECK(pe::matrix_function(pe::matrix<wide, 1>{}, [=](wide) { return infinity; }).status ==
        pe::status::overflow);
}

TEST_CASE("rank_tolerance is where an eigenvalue of either sign starts to count") {
  constexpr double edge = pe::rank_tolerance<double, 2>;
  const auto with = [](double large, double small) { return pe::diagonal_matrix(std::array{large, small}); };
  CHECK(pe::square_root(with(1, -0.9 * edge)).status == pe::status::ok);
  CHECK(pe::square_root(with(1, -1.1 * edge)).status == pe::status::not_positive_definite);
  for (const double large : {1.0, -1.0}) {
    CHECK(pe::pseudo_inverse(with(large, 0.9 * edge)).rank == 1);
    CHECK(pe::pseudo_inverse(with(large, 1.1 * edge)).rank == 2);
  }
}
