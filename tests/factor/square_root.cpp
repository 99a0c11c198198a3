// The calls of a square-root filter, against factors and solutions in `long double`.
#include "support/grid.hpp"
#include "support/reference.hpp"
#include "support/structured.hpp"

using namespace support;
namespace pe = permeig;

namespace {

/// The upper Cholesky factor of RᴴR + sign · x xᴴ.
template <class T, std::size_t N>
dense changed_factor(const pe::matrix<T, N>& given, const std::array<T, N>& x, wide sign) {
  const dense old = widen(given), row = widen(pe::diagonal_matrix(x));
  dense r{N};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = i; j < N; ++j) {
      complex_wide sum = sign * row(i, i) * conj(row(j, j));
      for (std::size_t k = 0; k < N; ++k)
        sum += conj(old(k, i)) * old(k, j) - (k < i ? conj(r(k, i)) * r(k, j) : 0);
      r(i, j) = i == j ? std::sqrt(sum.real()) : sum / r(i, i);
    }
  return r;
}

reals inverted(reals units) {
  for (wide& each : units) each = 1 / each;
  return units;
}

template <class T>
constexpr std::array spreads{0, 14, std::numeric_limits<pe::real_t<T>>::max_exponent * 2 / 5};

}  // namespace

TEST_CASE("an update and a downdate give the factor of the changed matrix, in any units") {
  for_grid(types<float, complex_double>, sizes<1, 3, 7>, []<class T, std::size_t N>() {
    random_source random(N);
    const reals ones(N, 1);
    for (std::size_t trial = 0; trial < 150; ++trial) {
      const reals units = random_units(N, 2 * spreads<T>[trial % 3], random);
      const auto plain = pe::cholesky(random.positive_definite<T, N>()).r;
      const pe::cholesky_result<T, N> factor{narrow<T, N>(in_units(widen(plain), ones, units))};
      const auto x = narrow<T, N>(in_units(widen(random.gaussian<T, N>()), ones, units)).row(0);
      const auto error = [&](const pe::matrix<T, N>& found, const dense& exact) {
        return relative_distance(in_units(widen(found), ones, inverted(units)),
                                 in_units(exact, ones, inverted(units)));
      };

      const auto more = pe::cholesky_update(factor, x);
      REQUIRE(more.status == pe::status::ok);
      REQUIRE(error(more.r, changed_factor(factor.r, x, 1)) <= 4 * N * precision_of<T>.epsilon);
      const auto less = pe::cholesky_downdate(more, x);
      REQUIRE(less.status == pe::status::ok);
      const wide shrinks =
          std::norm(solve_exactly(widen(more.r)).determinant / solve_exactly(widen(factor.r)).determinant);
      REQUIRE(error(less.r, changed_factor(more.r, x, -1)) <= 4 * N * precision_of<T>.epsilon * shrinks);
    }
  });
}

TEST_CASE("a downdate is refused from where it leaves a singular matrix, and not well before") {
  for_grid(types<float, complex_double>, sizes<1, 2, 6>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    random_source random(N);
    for (int trial = 0; trial < 300; ++trial) {
      // For a unit p and x = Rᴴp, the matrix RᴴR − x xᴴ is singular.
      const auto factor = pe::cholesky(random.positive_definite<T, N>());
      const pe::vec x = adjoint(factor.r) * normalized(pe::vec(random.gaussian<T, N>().row(0)));
      REQUIRE(pe::cholesky_downdate(factor, x).status == pe::status::not_positive_definite);
      REQUIRE(pe::cholesky_downdate(factor, x * Real(3)).status == pe::status::not_positive_definite);
      REQUIRE(pe::cholesky_downdate(factor, x * (1 - 2000 * std::numeric_limits<Real>::epsilon())).status ==
              pe::status::ok);
    }
  });
}

TEST_CASE("an update reaches both ends of the range") {
  for (const float unit : {0x1p-146F, 0x1p125F}) {
    const pe::cholesky_result<float, 2> factor{pe::matrix<float, 2>{{3, 3}, {0, 1}} * unit};
    const auto more = pe::cholesky_update(factor, {4 * unit, 4 * unit});
    CHECK(pe::is_close(more.r / unit, pe::matrix<float, 2>{{5, 5}, {0, 1}}, 1e-6F));
  }
  CHECK(pe::cholesky_update(pe::cholesky_result<float, 1>{{{3e38F}}}, {3e38F}).status ==
        pe::status::overflow);
}

TEST_CASE("triangular_factor is the R of qr") {
  for_grid(types<float, complex_double>, sizes<1, 5>, []<class T, std::size_t N>() {
    random_source random(N);
    for (const pe::real_t<T> size : {1.0F, 1e30F}) {
      const auto a = random.gaussian<T, N + 3, N>() * size;
      const auto r = pe::triangular_factor(a);
      CHECK(r.value == pe::qr(a).r);
      CHECK(pe::is_close(r.value / size, pe::cholesky(adjoint(a / size) * (a / size)).r, 1e-4F));
    }
  });
}

TEST_CASE("triangular_solve reads one triangle, and is accurate in any units") {
  for_grid(types<float, complex_double>, sizes<1, 3, 9>, []<class T, std::size_t N>() {
    random_source random(N);
    const reals ones(N, 1);
    for (std::size_t trial = 0; trial < 300; ++trial) {
      const auto part = trial % 2 == 0 ? pe::triangle::upper : pe::triangle::lower;
      const auto is_read = [part](std::size_t i, std::size_t j) {
        return part == pe::triangle::upper ? i <= j : j <= i;
      };
      dense c = widen(random.gaussian<T, N>());
      for (std::size_t i = 0; i < N; ++i)
        for (std::size_t j = 0; j < N; ++j)
          c(i, j) *= is_read(i, j) && (i == j || random.uniform() < 0.7L) ? 1 : 0;
      const reals rows = random_units(N, spreads<T>[trial % 3], random),
                  columns = random_units(N, spreads<T>[trial % 3], random);
      const auto whole = narrow<T, N>(in_units(c, rows, columns));
      const pe::matrix<T, N> a([&](std::size_t i, std::size_t j) {
        return is_read(i, j) ? whole(i, j) : T(std::numeric_limits<pe::real_t<T>>::quiet_NaN());
      });

      const auto x = pe::triangular_solve(a, pe::matrix<T, N>::identity(), part);
      REQUIRE(x.status == pe::status::ok);
      const exact_system exact = solve_exactly(c);
      REQUIRE(relative_distance(in_units(widen(x.value), columns, rows), exact.inverse) <=
              2 * std::min(exact.condition, 1e3L) * precision_of<T>.epsilon);
      REQUIRE(pe::is_close(pe::triangular_solve(a, pe::matrix<T, N>::identity().column(0), part).value,
                           x.value.column(0)));
    }
  });
}

TEST_CASE("a product that underflows is not taken for zero") {
  const auto x = pe::triangular_solve(pe::matrix<float, 2>{{1e-10F, 1e-25F}, {0, 1}}, pe::vec{0.0F, 1e-22F},
                                      pe::triangle::upper);
  CHECK(pe::is_close(x.value[0], -1e-37F, 1e-6F));
  const auto y = pe::triangular_solve(pe::matrix<float, 2>{{1e-30F, 1e-22F}, {0, 1}}, pe::vec{0.0F, 1e-22F},
                                      pe::triangle::upper);
  CHECK(pe::is_close(y.value[0], -1e-14F, 1e-6F));
}

TEST_CASE("a zero on the diagonal is singular, whatever the right side") {
  const pe::matrix<double, 2> a{{1, 2}, {3, 0}};
  CHECK(pe::triangular_solve(a, pe::vec{1.0, 0.0}, pe::triangle::upper).status == pe::status::singular);
  CHECK(pe::triangular_solve(a, pe::vec{0.0, 0.0}, pe::triangle::lower).status == pe::status::singular);
}

TEST_CASE("a huge column does not cost a tiny one its digits") {
  for (const float tiny : {2e-38F, 1e-43F}) {
    const pe::cholesky_result<float, 2> factor{{{tiny, 0}, {0, 1e36F}}};
    CHECK(pe::cholesky_update(factor, {0, 0}).r == factor.r);
    CHECK(pe::cholesky_downdate(factor, {0, 0}).r == factor.r);
  }
}

TEST_CASE("a lower factor is not taken for an upper one") {
  const pe::cholesky_result<float, 2> lower{{{2, 0}, {1, 3}}};
  CHECK(pe::cholesky_update(lower, {1, 1}).status == pe::status::invalid_argument);
  CHECK(pe::cholesky_downdate(lower, {1, 1}).status == pe::status::invalid_argument);
}

TEST_CASE("a downdate of an ill-conditioned factor is ok only if it is definite") {
  random_source random(5);
  int accepted = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    auto r = random.gaussian<float, 2>();
    r = {{1 + std::abs(r(0, 0)), r(0, 1)}, {0, 1e-4F}};
    const pe::vec x = adjoint(r) * normalized(pe::vec(random.gaussian<float, 2>().row(0))) *
                      float(1 - std::pow(10.0L, -6 * random.uniform()));
    if (pe::cholesky_downdate(pe::cholesky_result<float, 2>{r}, x).status != pe::status::ok) continue;
    const wide p = wide(x[0]) / r(0, 0), q = (x[1] - p * r(0, 1)) / r(1, 1);
    REQUIRE(p * p + q * q < 1);
    ++accepted;
  }
  CHECK(accepted > 500);
}
