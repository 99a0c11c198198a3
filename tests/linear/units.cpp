// A = D₁ C D₂ is solved as well as C would be.
#include "support/grid.hpp"
#include "support/reference.hpp"
#include "support/structured.hpp"

using namespace support;
namespace pe = permeig;

namespace {

/// From none to as many as leave A and its inverse in range.
template <class T>
constexpr std::array spreads{0, 3, 14, std::numeric_limits<pe::real_t<T>>::max_exponent / 3};

}  // namespace

TEST_CASE("solve, inverse and determinant are accurate in the units of C") {
  for_grid(types<float, complex_double>, sizes<2, 4, 9>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 160; ++trial)
      for (const auto& [name, c] : general_matrices(N, precision_of<T>, random)) {
        const exact_system exact = solve_exactly(c);
        if (!(exact.condition < 1e4L)) continue;
        const wide allowed = 4 * exact.condition * precision_of<T>.epsilon;
        const int octaves = spreads<T>[static_cast<std::size_t>(trial % 4)];
        const reals rows = random_units(N, octaves, random), columns = random_units(N, octaves, random);
        const auto a = narrow<T, N>(in_units(c, rows, columns));
        INFO(name << " over 2^±" << octaves);

        const auto x = pe::inverse(a);
        REQUIRE(x.status == pe::status::ok);
        REQUIRE(relative_distance(in_units(widen(x.value), columns, rows), exact.inverse) <= allowed);

        const dense b = widen(random.gaussian<T, N>());
        const reals ones(N, 1);
        const auto y = pe::solve(a, narrow<T, N>(in_units(b, rows, ones)));
        REQUIRE(relative_distance(in_units(widen(y.value), columns, ones), product(exact.inverse, b)) <=
                allowed);

        complex_wide determinant = exact.determinant;
        for (std::size_t i = 0; i < N; ++i) determinant *= rows[i] * columns[i];
        const auto [logarithm, sign, status] = pe::log_determinant(a);
        const complex_wide log_exact = std::log(determinant);
        REQUIRE(std::abs(logarithm - log_exact.real()) <=
                allowed + 2 * precision_of<T>.epsilon * std::abs(log_exact.real()));
        REQUIRE(std::abs(complex_wide(sign) - std::polar(1.0L, log_exact.imag())) <= allowed);
        const auto found = pe::determinant(a);
        if (std::abs(determinant) > 2 * precision_of<T>.max) REQUIRE(found.status == pe::status::overflow);
        if (std::abs(determinant) < precision_of<T>.max / 2)
          REQUIRE(std::abs(complex_wide(found.value) - determinant) <=
                  allowed * std::abs(determinant) + precision_of<T>.denorm_min);
      }
  });
}

TEST_CASE("singular does not depend on the units, even at its threshold") {
  for_grid(types<float, complex_double>, sizes<2, 4, 9>, []<class T, std::size_t N>() {
    random_source random(N);
    int singular = 0, regular = 0;
    for (int trial = 0; trial < 60; ++trial)
      for (auto [name, c] : general_matrices(N, precision_of<T>, random)) {
        // The last row comes within a few thousand roundings of the first, or is a multiple of it.
        const wide distance = trial % 3 == 0 ? 0 : precision_of<T>.epsilon * std::pow(4000, random.uniform());
        for (std::size_t j = 0; j < N; ++j) c(N - 1, j) = c(0, j) * (0.7L + distance * random.normal());
        c = widen(narrow<T, N>(c));
        const pe::status verdict = pe::inverse(narrow<T, N>(c)).status;
        INFO(name);
        if (distance == 0) REQUIRE(verdict == pe::status::singular);
        ++(verdict == pe::status::singular ? singular : regular);
        for (const int octaves : {3, 14, 30}) {
          const auto a =
              narrow<T, N>(in_units(c, random_units(N, octaves, random), random_units(N, octaves, random)));
          REQUIRE((pe::inverse(a).status == pe::status::singular) == (verdict == pe::status::singular));
          REQUIRE((pe::log_determinant(a).status == pe::status::singular) ==
                  (verdict == pe::status::singular));
        }
      }
    CHECK(singular > 200);
    CHECK(regular > 20);
  });
}

TEST_CASE("definite systems are accurate in the units of C, and their inverses are definite") {
  for_grid(types<float, complex_double>, sizes<3, 6>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 80; ++trial)
      for (const auto& [name, c] : definite_matrices(N, precision_of<T>, random)) {
        const exact_system exact = solve_exactly(c);
        const reals units = random_units(N, spreads<T>[static_cast<std::size_t>(trial % 4)], random);
        const auto a = narrow<T, N>(in_units(c, units, units));
        INFO(name);
        const auto x = pe::inverse(a).value;
        REQUIRE(x == adjoint(x));
        REQUIRE(pe::cholesky(x).status == pe::status::ok);
        for (const auto& found : {x, pe::cholesky_solve(a, pe::matrix<T, N>::identity()).value})
          REQUIRE(relative_distance(in_units(widen(found), units, units), exact.inverse) <=
                  4 * exact.condition * precision_of<T>.epsilon);
      }
  });
}

TEST_CASE("the inverse of an ill-conditioned definite matrix stays definite") {
  random_source random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const auto a = narrow<float, 5>(random.with_spectrum({4e-6L, 1e-4L, 1e-3L, 0.1L, 1}, false));
    REQUIRE(pe::cholesky(pe::inverse(a).value).status == pe::status::ok);
  }
}

TEST_CASE("the rank and the solution of least squares do not depend on the columns' units") {
  for_grid(types<float, complex_double>, sizes<2, 6>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 40; ++trial)
      for (const auto& [name, c] : general_matrices(N, precision_of<T>, random)) {
        const exact_system exact = solve_exactly(c);
        if (!(exact.condition < 1e3L)) continue;
        const reals ones(N, 1),
            units = random_units(N, spreads<T>[static_cast<std::size_t>(trial % 4)], random);
        auto a = narrow<T, N>(in_units(c, ones, units));
        const auto fit = pe::least_squares(a, pe::matrix<T, N>::identity());
        INFO(name);
        REQUIRE(fit.rank == N);
        REQUIRE(relative_distance(in_units(widen(fit.value), units, ones), exact.inverse) <=
                4 * exact.condition * precision_of<T>.epsilon);
        // The dependent column comes early, where only pivoting gets past it.
        a.set_column(1, (a * pe::real_t<T>(0.3)).column(0));
        REQUIRE(pe::least_squares(a, a.column(0)).rank == N - 1);
      }
  });
}

TEST_CASE("a pose keeps its rotation, however far it is from the origin") {
  const float c = std::cos(0.5F), s = std::sin(0.5F);
  for (const float t : {1.0F, 1e5F, 6.371e6F, 1e30F}) {
    const pe::matrix<float, 4> pose{{c, -s, 0, t}, {s, c, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    const pe::matrix<float, 4> expected{{c, s, 0, -c * t}, {-s, c, 0, s * t}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    const auto found = pe::inverse(pose).value;
    for (std::size_t k = 0; k < 16; ++k) CHECK(pe::is_close(found.entries[k], expected.entries[k], 3e-7F));
    CHECK(pe::is_close(pe::determinant(pose).value, 1, 3e-7F));
  }
}

TEST_CASE("a chain in mixed units is solved in each of them") {
  const auto d = pe::diagonal_matrix(std::array{100.0F, 1e-3F, 1e-3F});
  const auto a = d * pe::matrix<float, 3>{{2, 1, 0}, {1, 2, 1}, {0, 1, 2}} * d;
  const auto x = pe::solve(a, d * std::array{4.0F, 8.0F, 8.0F}).value;
  CHECK(pe::is_close(d * x, {1, 2, 3}, 1e-6F));
}

TEST_CASE("numbers on the way may leave the range") {
  // x = (1, 2⁻¹⁰⁰, 2⁻²⁰⁰, 2⁻¹⁰⁰, 1): the middle one underflows, and the last depends on it.
  pe::matrix<float, 5> chain = pe::matrix<float, 5>::identity();
  for (std::size_t i = 1; i < 5; ++i) chain(i, i - 1) = i < 3 ? -0x1p-100F : -0x1p100F;
  CHECK(pe::solve(chain, std::array<float, 5>{1}).value ==
        std::array{1.0F, 0x1p-100F, 0.0F, 0x1p-100F, 1.0F});

  const pe::cholesky_result<float, 3> factor{{{1, 1, 1}, {0, 1, 1}, {0, 0, 1e-25F}}};
  CHECK(pe::is_close(pe::cholesky_solve(factor, std::array{0.0F, 0.0F, 1e-20F}).value, {0, -1e30F, 1e30F},
                     1e-6F));
  CHECK(pe::cholesky_solve(factor, std::array{0.0F, 0.0F, 1.0F}).status == pe::status::overflow);
}

TEST_CASE("lines are fitted over wide ranges and far from the origin") {
  const pe::matrix<float, 100, 2> spread([](std::size_t i, std::size_t j) { return j == 0 ? 1 : 200 * i; });
  const auto line = pe::least_squares(spread, spread * std::array{5.0F, 1e-4F});
  CHECK(pe::is_close(line.value[0], 5, 1e-5F));
  CHECK(pe::is_close(line.value[1], 1e-4F, 1e-5F));

  const pe::matrix<double, 100, 2> times(
      [](std::size_t i, std::size_t j) { return j == 0 ? 1 : 1'600'000'000 + i; });
  const auto drift = pe::least_squares(times, times * std::array{-4e8, 0.25});
  CHECK(pe::is_close(drift.value[1], 0.25, 1e-7));
}

TEST_CASE("an explicit tolerance compares the columns as they are given") {
  const pe::matrix<float, 3> a{{0, 0, 1e-3F}, {1e30F, 0, 0}, {0, 1e-30F, 0}};
  const std::array b{1.0F, 1.0F, 1.0F};
  CHECK(pe::least_squares(a, b).rank == 3);
  CHECK(pe::least_squares(a, b, 0).rank == 3);
  CHECK(pe::least_squares(a, b, 0.9e-33F).rank == 2);
  CHECK(pe::least_squares(a, b, 1.1e-33F).rank == 1);
  CHECK(pe::is_close(pe::least_squares(a, b, 1e-6F).value, {1e-30F, 0, 0}));
  CHECK(pe::least_squares(a, b, 1).rank == 0);
}

TEST_CASE("a heavily weighted row does not drown the others") {
  const pe::matrix<float, 4, 3> a{{0, 2, 1}, {1e4F, 1e4F, 0}, {1e4F, 0, 1e4F}, {0, 1, 1}};
  CHECK(pe::is_close(pe::least_squares(a, a * std::array{1.0F, 2.0F, 3.0F}).value, {1, 2, 3}, 1e-6F));
}

TEST_CASE("a transversal that elimination has cancelled is given up") {
  constexpr float nearly = 3e-7F;
  const pe::matrix<float, 3> c{{1, 0.9F, 0.7F}, {0.9F, 0.81F + nearly, -0.6F}, {0.7F, -0.6F, 0.49F + nearly}};
  CHECK(
      pe::is_close(c * pe::inverse(c * 0x1p-40F).value * 0x1p-40F, pe::matrix<float, 3>::identity(), 1e-6F));
}

TEST_CASE("near its threshold, the rank does not change with units that are not powers of two") {
  for (const float unit : {1.0F, 1.3F, 1.9F}) {
    pe::matrix<float, 100, 2> a([unit](auto, std::size_t j) { return j == 0 ? unit : 1; });
    a(0, 1) = 1.0006F;
    CHECK(pe::least_squares(a, a.column(0)).rank == 2);
    a(0, 1) = 1.0004F;
    CHECK(pe::least_squares(a, a.column(0)).rank == 1);
  }
}

TEST_CASE("least squares keeps what is too small to square") {
  constexpr float tiny = 1e-25F;
  const pe::matrix<float, 3, 2> lauchli{{1, 1}, {tiny, 0}, {0, tiny}};
  CHECK(pe::is_close(pe::least_squares(lauchli, std::array{3.0F, tiny, 2 * tiny}, 0).value, {1, 2}, 1e-6F));
  CHECK(pe::least_squares(pe::matrix<float, 2>::identity(), std::array{1e25F, tiny}).value ==
        std::array{1e25F, tiny});
}

TEST_CASE("of two columns that differ by a factor, the earlier one is used") {
  random_source random(3);
  for (int trial = 0; trial < 500; ++trial) {
    const auto g = random.gaussian<double, 5, 2>();
    const pe::matrix<double, 5, 2> a(
        [&](std::size_t i, std::size_t j) { return j == 0 ? g(i, 0) : g(i, 0) * g(0, 1); });
    REQUIRE(pe::least_squares(a, g.column(1)).value[1] == 0);
  }
}
