#include "support/accuracy.hpp"
#include "support/grid.hpp"
#include "support/structured.hpp"

#include <Eigen/Eigenvalues>

#include <algorithm>

using namespace support;
namespace pe = permeig;

TEST_CASE("mixed-unit float covariances keep their small eigenvalues") {
  random_source random(6);
  int ours = 0;
  int eigens = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const auto a = narrow<float, 6>(random.mixed_units(6, 6, false));
    const auto jacobi = pe::eigvalsh(a, pe::method::jacobi{});
    REQUIRE(jacobi.status == pe::status::ok);
    REQUIRE(worst_relative_error(widen(jacobi.values), exact_eigenvalues(widen(a), precision_of<float>)) <
            5e-5L);
    ours += pe::eigh(a).values[0] <= 0;
    const Eigen::Matrix<float, 6, 6> copy(a.data());
    eigens += Eigen::SelfAdjointEigenSolver<Eigen::Matrix<float, 6, 6>>(copy, Eigen::EigenvaluesOnly)
                  .eigenvalues()[0] <= 0;
  }
  CHECK(eigens > 100);
  CHECK(4 * ours <= eigens);
}

TEST_CASE("the direct 3 × 3 kernel keeps them too") {
  random_source random(3);
  for (int trial = 0; trial < 2000; ++trial) {
    const auto a = narrow<float, 3>(random.mixed_units(3, 6, false));
    REQUIRE(worst_relative_error(widen(pe::eigh(a).values),
                                 exact_eigenvalues(widen(a), precision_of<float>)) < 1e-3L);
  }
}

TEST_CASE("jacobi is relatively accurate across most of the scalar's range") {
  for_grid(types<float, complex_double>, sizes<2, 5>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 100; ++trial) {
      const wide decades = 0.9L * std::log10(precision_of<T>.max);
      const auto a = narrow<T, N>(random.mixed_units(N, decades, pe::complex_scalar<T>));
      const reals values = widen(pe::eigvalsh(a, pe::method::jacobi{}).values);
      REQUIRE(worst_relative_error(values, exact_eigenvalues(widen(a), precision_of<T>)) <
              200 * precision_of<T>.epsilon);
    }
  });
}

TEST_CASE("jacobi is relatively accurate on structured matrices, down to the smallest normal number") {
  random_source random(1);
  for (int trial = 0; trial < 50; ++trial)
    for (const auto& [name, c] : definite_matrices(4, precision_of<float>, random)) {
      const reals units =
          trial % 2 == 0 ? random_units(4, 30, random) : reals{0x1p-62L, 0x1p58L, 0x1p-62L, 1};
      const auto a = narrow<float, 4>(in_units(c, units, units));
      INFO(name);
      REQUIRE(worst_relative_error(widen(pe::eigvalsh(a, pe::method::jacobi{}).values),
                                   exact_eigenvalues(widen(a), precision_of<float>)) <
              2 * solve_exactly(c).condition * precision_of<float>.epsilon);
    }
}

TEST_CASE("eigh_tridiagonal keeps the small eigenvalues of a chain that is graded either way") {
  random_source random(2);
  for (int trial = 0; trial < 400; ++trial) {
    const auto growth = static_cast<float>(std::pow(3 + 30 * random.uniform(), trial % 2 == 0 ? 1 : -1));
    std::array<float, 8> diagonal{1};
    std::array<float, 7> below{};
    dense a{8};
    for (std::size_t i = 0; i < 7; ++i) {
      diagonal[i + 1] = diagonal[i] * growth * (random.uniform() < 0.5L ? 1.0F : -1.0F);
      a(i, i + 1) = a(i + 1, i) = below[i] =
          diagonal[i] * std::sqrt(growth) * static_cast<float>(random.uniform()) / 2;
    }
    for (std::size_t i = 0; i < 8; ++i) a(i, i) = diagonal[i];
    // The large end goes first, which takes the fewest steps. So the chain's direction changes nothing at
    // all.
    const auto result = pe::eigvalsh_tridiagonal(diagonal, below);
    std::ranges::reverse(diagonal);
    std::ranges::reverse(below);
    REQUIRE(pe::eigvalsh_tridiagonal(diagonal, below).iterations == result.iterations);
    REQUIRE(worst_relative_error(widen(result.values), exact_eigenvalues(a, precision_of<float>)) < 1e-5L);
  }
}

TEST_CASE("at N = 4 the default takes the direct kernel only where that keeps them") {
  random_source random(4);
  int direct = 0, by_qr = 0;
  for (const wide decades : {0.5L, 1.0L, 1.25L, 1.5L, 2.0L, 6.0L, 12.0L})
    for (int trial = 0; trial < 1000; ++trial) {
      const auto a = narrow<float, 4>(random.mixed_units(4, decades, false));
      const auto found = pe::eigvalsh(a);
      if (found.values == pe::eigvalsh(a, pe::method::tridiagonal_qr{}).values) {
        ++by_qr;
      } else {
        ++direct;
        REQUIRE(worst_relative_error(widen(found.values), exact_eigenvalues(widen(a), precision_of<float>)) <
                5e-5L);
      }
    }
  CHECK(std::min(direct, by_qr) > 1000);
}

TEST_CASE("permuted_qr keeps them with either ordering, in a few steps") {
  for_grid(types<float>, sizes<4, 6, 12>, []<class T, std::size_t N>() {
    random_source random(N);
    unsigned steps = 0;
    const auto check = [&steps](const dense& covariance) {
      const auto a = narrow<T, N>(covariance);
      const reals exact = exact_eigenvalues(widen(a), precision_of<T>);
      for (const auto& result : {pe::eigvalsh(a, pe::method::permuted_qr{pe::ordering::column}),
                                 pe::eigvalsh(a, pe::method::permuted_qr{pe::ordering::diagonal})}) {
        REQUIRE(worst_relative_error(widen(result.values), exact) < 1e-3L);
        steps += result.iterations;
      }
    };
    for (int trial = 0; trial < 2000; ++trial) check(random.mixed_units(N, 6, false));
    CHECK(steps < (2 * N / 3 + 1) * 2 * 2000);
    for (int trial = 0; trial < 100; ++trial)
      for (const auto& [name, c] : definite_matrices(N, precision_of<T>, random)) {
        INFO(name);
        const reals units = random_units(N, 10, random);
        check(in_units(c, units, units));
      }
  });
}

TEST_CASE("one variable far larger or smaller than the rest may stand anywhere") {
  random_source random(5);
  for (std::size_t trial = 0; trial < 1600; ++trial) {
    reals units(4, 1);
    units[trial % 4] = trial % 8 < 4 ? 1e6L : 1e-6L;
    const auto a = narrow<float, 4>(in_units(random.gram(4, 8, false), units, units));
    const reals exact = exact_eigenvalues(widen(a), precision_of<float>);
    REQUIRE(pe::eigvalsh(a).values == pe::eigvalsh(a, pe::method::tridiagonal_qr{}).values);
    REQUIRE(worst_relative_error(widen(pe::eigvalsh(a, pe::method::permuted_qr{}).values), exact) < 1e-3L);
  }
}

TEST_CASE("a matrix that is small but for one row and column keeps its small eigenvalues") {
  for_grid(types<float, complex_float>, sizes<4, 5, 8>, []<class T, std::size_t N>() {
    random_source random(N);
    for (std::size_t trial = 0; trial < 600; ++trial) {
      // The rest is definite, so that none of its eigenvalues is small by chance.
      const bool is_arrow = trial % 2 == 0, has_corner = trial % 3 != 0;
      const std::size_t border = trial / 6 % N;
      const wide size = std::pow(10.0L, -3 - 6 * random.uniform());
      dense m = random.gram(N, 4 * N, pe::complex_scalar<T>);
      for (std::size_t i = 0; i < N; ++i)
        for (std::size_t j = 0; j < N; ++j) m(i, j) *= is_arrow && i != j ? 0 : size;
      for (std::size_t j = 0; j < N; ++j)
        m(j, border) = conj(m(border, j) = random.entry(pe::complex_scalar<T>));
      m(border, border) = has_corner ? random.normal() : 0;
      const auto a = narrow<T, N>(m);
      REQUIRE(worst_relative_error(widen(pe::eigvalsh(a).values),
                                   exact_eigenvalues(widen(a), precision_of<T>)) < 1e-5L);
    }
  });
}

TEST_CASE("a light pair between two heavy places keeps its eigenvalues") {
  // The first reflection would all but exchange the second heavy place for a light one.
  const pe::matrix<float, 4> a{{4e9F, 1e4F, 0, 0}, {1e4F, 2, -1, 0}, {0, -1, 2, 0}, {0, 0, 0, 3e9F}};
  const auto found = pe::eigh(a);
  CHECK(worst_relative_error(widen(found.values), exact_eigenvalues(widen(a), precision_of<double>)) < 1e-5L);
  CHECK(pe::is_close(std::abs(found.vectors(3, 2)), 1.0F, 1e-6F));
}

TEST_CASE("so do light places that alternate with heavy ones along a chain") {
  // Unit springs from a wall, and masses 1e-10, 1, 1e-10, 1, divided out. Without their mass, the light nodes
  // leave the stiffness {{1, −1/2}, {−1/2, 1/2}}, whose values are (3 ± √5) / 4.
  const std::array<float, 4> diagonal{2e10F, 2, 2e10F, 1};
  const pe::matrix<float, 4> a([&](std::size_t i, std::size_t j) {
    return i == j ? diagonal[i] : (i == j + 1 || j == i + 1 ? -1e5F : 0);
  });
  for (const auto& found :
       {pe::eigvalsh(a), pe::eigvalsh_tridiagonal(diagonal, std::array{-1e5F, -1e5F, -1e5F})}) {
    CHECK(pe::is_close(found.values[0], (3 - std::sqrt(5.0F)) / 4, 1e-5F));
    CHECK(pe::is_close(found.values[1], (3 + std::sqrt(5.0F)) / 4, 1e-5F));
  }
}

TEST_CASE("fixed_sweeps passes over a pair so tiny that its rotation would mix in a large coupling") {
  const auto a = mirror(
      pe::matrix<float, 4>{{0, -3e-6F, 0, 0}, {0, 2, -3e-9F, -3e-9F}, {0, 0, 0, -2}, {0, 0, 0, -1e-3F}},
      pe::triangle::upper);
  CHECK(worst_relative_error(widen(pe::eigvalsh(a, pe::method::fixed_sweeps<6>{}).values),
                             exact_eigenvalues(widen(a), precision_of<double>)) < 1e-4L);
}

TEST_CASE("the QR steps on a graded matrix stop at each split") {
  // To sweep over a split takes a floor under the couplings, which would show in a sixth of these.
  random_source random(9);
  int blurred = 0;
  for (int trial = 0; trial < 600; ++trial) {
    dense m = random.gram(5, 20, false);
    const wide size = 1e-12L / m(1, 1).real();
    for (std::size_t i = 0; i < 5; ++i)
      for (std::size_t j = 0; j <= i; ++j) m(j, i) = m(i, j) = j == 0 ? random.normal() : m(i, j) * size;
    const auto a = narrow<float, 5>(m);
    blurred += worst_relative_error(widen(pe::eigvalsh(a).values),
                                    exact_eigenvalues(widen(a), precision_of<double>)) > 1e-5L;
  }
  CHECK(blurred < 30);
}

TEST_CASE("so do those of eigh_tridiagonal") {
  random_source random(10);
  int blurred = 0;
  for (int trial = 0; trial < 300; ++trial) {
    std::array<float, 6> diagonal{};
    std::array<float, 5> below{};
    dense a{6};
    for (std::size_t i = 0; i < 6; ++i)
      a(i, i) = diagonal[i] = static_cast<float>((1 + random.uniform()) * (i == 0 ? 1 : 1e-12L));
    for (std::size_t i = 0; i < 5; ++i)
      a(i, i + 1) = a(i + 1, i) = below[i] =
          std::sqrt(diagonal[i] * diagonal[i + 1]) * static_cast<float>(random.uniform()) / 2;
    blurred += worst_relative_error(widen(pe::eigvalsh_tridiagonal(diagonal, below).values),
                                    exact_eigenvalues(a, precision_of<float>)) > 1e-5L;
  }
  CHECK(blurred < 15);
}

TEST_CASE("mildly mixed units are enough for the long columns to go first") {
  const std::array<wide, 5> correlation{1, 0.5L, 0.25L, 0.125L, 0.3L}, unit{1, 250, 1, 250, 250};
  const pe::matrix<float, 5> a(
      [&](std::size_t i, std::size_t j) { return unit[i] * unit[j] * correlation[i < j ? j - i : i - j]; });
  CHECK(worst_relative_error(widen(pe::eigvalsh(a).values),
                             exact_eigenvalues(widen(a), precision_of<float>)) < 2e-4L);
}

TEST_CASE("a pair whose squares underflow is still rotated") {
  const pe::matrix<float, 3> a{{1, 0, 0}, {0, 2e-25F, 1e-25F}, {0, 1e-25F, 2e-25F}};
  CHECK(worst_relative_error(widen(pe::eigvalsh(a).values), {1e-25L, 3e-25L, 1}) < 1e-6L);
}
