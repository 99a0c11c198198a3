#include "support/grid.hpp"
#include "support/reference.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("solves recover a known solution at any scale") {
  for_grid(types<float, complex_double>, sizes<1, 5>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    using limits = std::numeric_limits<Real>;
    const Real tolerance = ulps<T, N>(200);
    random_source random(N);
    for (const Real scale : {Real(1), limits::min() * 1000, limits::max() / 1000}) {
      const auto x = random.gaussian<T, N, 2>();
      const auto general = random.gaussian<T, N>() * scale;
      const auto definite = random.positive_definite<T, N>() * scale;
      const auto tall = random.gaussian<T, 2 * N, N>() * scale;
      CHECK(pe::is_close(pe::solve(general, general * x).value, x, tolerance));
      CHECK(pe::is_close(pe::cholesky_solve(definite, definite * x).value, x, tolerance));
      CHECK(pe::is_close(pe::least_squares(tall, tall * x).value, x, tolerance));
      CHECK(pe::is_close(pe::inverse(general).value * general, pe::matrix<T, N>::identity(), tolerance));
    }
  });
}

TEST_CASE("a least-squares residual is orthogonal to the columns, at full and deficient rank") {
  random_source random(1);
  const auto b = random.gaussian<complex_double, 9, 1>();
  const auto check = [&b](const pe::matrix<complex_double, 9, 4>& a, std::size_t rank) {
    const auto fit = pe::least_squares(a, b);
    CHECK(fit.status == pe::status::ok);
    CHECK(fit.rank == rank);
    CHECK(pe::max_norm(adjoint(a) * (a * fit.value - b)) < 1e-12);
  };
  check(random.gaussian<complex_double, 9, 4>(), 4);
  check(random.gaussian<complex_double, 9, 2>() * random.gaussian<complex_double, 2, 4>(), 2);
  check({}, 0);
}

TEST_CASE("pivoting cannot see that Kahan's matrix is singular, and the SVD can") {
  // Row i is sⁱ (0, …, 1, −c, …, −c). The smallest singular value is below s^(N − 1) / (1 + c)^(N − 2).
  constexpr std::size_t n = 24;
  const pe::matrix<float, n> a([](std::size_t i, std::size_t j) {
    const wide keeps_order = 1 - 1e-3L * wide(j);
    return keeps_order * std::pow(0.8L, wide(i)) * (j < i ? 0 : (j == i ? 1 : -0.6L));
  });
  CHECK(pe::least_squares(a, a.column(0), pe::rank_tolerance<float, n>).rank == n);
  CHECK(pe::least_squares(pe::svd(a), a.column(0)).rank == n - 1);
}

TEST_CASE("every singular integer system is reported, and no regular one") {
  random_source random(2);
  int singular = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    const pe::matrix<double, 3> a([&random](auto, auto) { return std::round(2 * random.normal()); });
    double exact = 0;  // Leibniz's formula, which is exact on small integers.
    for (const auto& p : pe::all_permutations<3>()) exact += sign(p) * a(0, p[0]) * a(1, p[1]) * a(2, p[2]);
    singular += exact == 0;
    REQUIRE(pe::inverse(a).status == (exact == 0 ? pe::status::singular : pe::status::ok));
    REQUIRE(pe::cholesky(transpose(a) * a).status ==
            (exact == 0 ? pe::status::not_positive_definite : pe::status::ok));
    REQUIRE(pe::is_close(pe::determinant(a).value, exact, 1e-13, 1e-12));
  }
  CHECK(singular > 1000);
}

TEST_CASE("complex determinants follow Leibniz's formula") {
  const auto a = random_source(3).gaussian<complex_double, 5>();
  complex_double exact;
  for (const auto& p : pe::all_permutations<5>()) {
    complex_double term = sign(p);
    for (std::size_t i = 0; i < 5; ++i) term *= a(i, p[i]);
    exact += term;
  }
  CHECK(pe::is_close(pe::determinant(a).value, exact, 1e-13));
}

TEST_CASE("only the answer has to be in range") {
  const auto spread = pe::diagonal_matrix(std::array{1e300, 1e300, 1e-300, 1e-300, 3.0});
  CHECK(pe::is_close(pe::determinant(spread).value, 3.0, 1e-14));
  CHECK(pe::is_close(pe::inverse(spread).value * spread, pe::matrix<double, 5>::identity(), 1e-14));
  CHECK(pe::determinant(pe::matrix<double, 3>::identity() * 1e200).status == pe::status::overflow);
  CHECK(pe::inverse(pe::matrix<double, 3>::identity() * 1e-310).status == pe::status::overflow);
}

TEST_CASE("the matrix on which partial pivoting doubles at every step is solved") {
  const pe::matrix<float, 30> a(
      [](std::size_t i, std::size_t j) { return i == j || j == 29 ? 1 : (i > j ? -1 : 0); });
  const auto x = random_source(4).gaussian<float, 30, 1>();
  CHECK(pe::is_close(pe::solve(a, a * x).value, x, 1e-5F));
}

TEST_CASE("singular begins where rounding could change the determinant by a quarter") {
  // The sensitivity of this matrix is 4 / δ.
  const auto verdict = [](float ulps) {
    return pe::inverse(pe::matrix<float, 2>{{1, 1}, {1, 1 + ulps * 0x1p-23F}}).status;
  };
  CHECK(verdict(15) == pe::status::singular);
  CHECK(verdict(17) == pe::status::ok);
}

TEST_CASE("log_determinant agrees with the library's logarithm over the whole range") {
  for_grid(types<float, double, wide>, sizes<1>, []<class T, std::size_t N>() {
    random_source random(1);
    for (int trial = 0; trial < 4000; ++trial) {
      const wide octaves = trial % 2 == 0 ? std::numeric_limits<T>::max_exponent : 0.7L;
      const auto x = static_cast<T>(std::exp2(octaves * (2 * random.uniform() - 1)));
      const auto found = pe::log_determinant(pe::matrix<T, 1>{{-x}});
      REQUIRE(found.sign == -1);
      REQUIRE(pe::is_close(std::log(wide{x}), found.value, ulps<T, 1>(3)));
    }
  });
}

TEST_CASE("right_handed turns reflections into rotations, and leaves rotations") {
  for_grid(types<float>, sizes<1, 2, 3, 5>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 50; ++trial) {
      auto v = pe::qr(random.gaussian<T, N>()).q;
      const auto turned = right_handed(v);
      if (solve_exactly(widen(v)).determinant.real() < 0) v.set_column(N - 1, -pe::vec(v.column(N - 1)));
      REQUIRE(turned == v);
    }
  });
}

TEST_CASE("the short paths give the verdicts of the long ones") {
  // Either triangle alone would pass.
  const pe::matrix<float, 2> skewed{{1, 0.99995F}, {1.0001F, 1}};
  CHECK(pe::cholesky(skewed).status == pe::status::not_positive_definite);
  CHECK(pe::cholesky(transpose(skewed)).status == pe::status::not_positive_definite);

  const auto one = pe::matrix<float, 2>::identity();
  CHECK(pe::generalized_eigvalsh(pe::matrix<float, 2>{{1, 2}, {3, 4}}, one).status ==
        pe::status::not_symmetric);
  CHECK(pe::cholesky_solve(pe::cholesky_result<float, 2>{-one}, one).status ==
        pe::status::not_positive_definite);

  // No pivot is small, but U⁻¹ grows by 32 a column.
  random_source random(5);
  const pe::matrix<float, 6> u(
      [](std::size_t i, std::size_t j) { return i == j ? 1 : (i + 1 == j ? -32 : 0); });
  for (int trial = 0; trial < 100; ++trial) {
    const pe::matrix<float, 6> l(
        [&](std::size_t i, std::size_t j) { return i == j ? 1 : (i > j ? random.uniform() - 0.5L : 0); });
    REQUIRE(pe::solve(l * u, (l * u).column(0)).status == pe::inverse(l * u).status);
  }

  // The product of the two small entries underflows.
  const pe::matrix<float, 3> faint{{1, 0, 0}, {-1e-25F, 1, 0}, {0, -1e-25F, 1e-30F}};
  CHECK(pe::is_close(
      pe::solve(faint, pe::matrix<float, 3, 4>{{1, 1, 1, 1}, {0, 0, 0, 0}, {0, 0, 0, 0}}).value(2, 3), 1e-20F,
      1e-6F));
}
