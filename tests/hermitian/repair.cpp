// Covariances that are semidefinite, or should have been.
#include "support/grid.hpp"
#include "support/reference.hpp"
#include "support/structured.hpp"

using namespace support;
namespace pe = permeig;

namespace {

/// The largest |x − a| in the units that give A a unit diagonal.
wide correlation_distance(const dense& x, const dense& a) {
  wide most = 0;
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j < a.n; ++j)
      most = std::max(most, std::abs(x(i, j) - a(i, j)) / std::sqrt(std::abs(a(i, i) * a(j, j))));
  return most;
}

template <class T, std::size_t N>
pe::matrix<T, N> in_random_units(const dense& c, int trial, random_source& random) {
  const reals units = random_units(N, trial % 3 * 25, random);
  return narrow<T, N>(in_units(c, units, units));
}

}  // namespace

TEST_CASE("pivoted_cholesky finds the rank and each entry in any units") {
  for_grid(types<float, complex_double>, sizes<2, 7>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 600; ++trial) {
      const std::size_t rank = 1 + static_cast<std::size_t>(trial) % N;
      const dense c = random.gram(N, rank < N ? rank : 2 * N, pe::complex_scalar<T>);
      const auto a = in_random_units<T, N>(c, trial, random);
      const auto found = pe::pivoted_cholesky(a);
      REQUIRE(found.status == pe::status::ok);
      REQUIRE(found.rank == rank);
      REQUIRE(found.order == pe::pivoted_cholesky(narrow<T, N>(c)).order);
      REQUIRE(correlation_distance(product(widen(adjoint(found.r)), widen(found.r)),
                                   widen(permute(a, found.order))) <= ulps<T, N>(4));
      for (std::size_t i = 0; i < N; ++i)
        for (std::size_t j = 0; j < (i < rank ? i : N); ++j) REQUIRE(found.r(i, j) == T(0));
    }
  });
}

TEST_CASE("pivoted_cholesky refuses a negative eigenvalue of the correlations, however small the variances") {
  for_grid(types<float, complex_double>, sizes<4>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 600; ++trial) {
      const wide negative = -300 * precision_of<T>.epsilon * std::pow(1e4L, random.uniform());
      const dense c = random.with_spectrum({negative, trial % 2 * -negative, 0.5L, 1}, pe::complex_scalar<T>);
      const auto a = in_random_units<T, N>(c, trial, random);
      REQUIRE(pe::pivoted_cholesky(a).status == pe::status::not_positive_definite);
      REQUIRE(pe::pivoted_cholesky(a, 0).status == pe::status::not_positive_definite);
    }
  });
  // What is left has a zero diagonal, so only the entry beside it tells.
  const pe::matrix<float, 3> hidden{{1, 1, 1}, {1, 1, 1.001F}, {1, 1.001F, 1}};
  CHECK(pe::pivoted_cholesky(hidden).status == pe::status::not_positive_definite);
  CHECK(pe::pivoted_cholesky(pe::matrix<float, 2>{{1, 1e-9F}, {1e-9F, 0}}).status ==
        pe::status::not_positive_definite);
}

TEST_CASE("the tolerance of pivoted_cholesky is a share of each variance") {
  const pe::matrix<double, 2> a{{1e12, 0.6}, {0.6, 1e-12}};  // The first explains 36% of the second.
  CHECK(pe::pivoted_cholesky(a, 0.63).rank == 2);
  CHECK(pe::pivoted_cholesky(a, 0.65).rank == 1);
}

TEST_CASE("nearest_positive_definite is accepted by cholesky, and is nearest but for rounding") {
  for_grid(types<float, complex_double>, sizes<1, 4, 7>, []<class T, std::size_t N>() {
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, 1)) {
      INFO(hard.name);
      const auto x = pe::nearest_positive_definite(narrow<T, N>(hard.a));
      const reals values = exact_eigenvalues(hard.a, precision_of<T>);
      const wide radius = std::max(-values.front(), values.back());
      REQUIRE(pe::cholesky(x.value).status == pe::status::ok);
      REQUIRE(x.value == adjoint(x.value));
      wide least2 = 0;  // No semidefinite matrix is nearer (Higham).
      for (const wide value : values) least2 += value < 0 ? value * value : 0;
      const wide distance = frobenius_norm(pe::matrix<complex_wide, N>(x.value) -
                                           hermitian_part(narrow<complex_wide, N>(hard.a)));
      REQUIRE(distance <= std::sqrt(least2) + 12 * accuracy_unit(N, radius, precision_of<T>) +
                              6 * N * precision_of<T>.min * (radius == 0));
    }
  });
}

TEST_CASE("a covariance in mixed units is repaired at the size of each variance") {
  for_grid(types<float, complex_double>, sizes<5>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 300; ++trial) {
      const dense c = random.with_spectrum({-1e-3L, 0.3L, 0.5L, 1, 1}, pe::complex_scalar<T>);
      const auto a = in_random_units<T, N>(c, trial, random);
      const auto x = pe::nearest_positive_definite(a).value;
      REQUIRE(pe::cholesky(x).status == pe::status::ok);
      // The exact repair has rank one, and the size of the negative eigenvalue.
      const wide fault = -exact_eigenvalues(widen(a), precision_of<T>).front();
      const dense before = widen(a), after = widen(x);
      for (std::size_t i = 0; i < N; ++i)
        for (std::size_t j = 0; j < N; ++j)
          REQUIRE(std::abs(after(i, j) - before(i, j)) <=
                  1.1L * fault + ulps<T, N>(12) * std::sqrt(std::abs(after(i, i) * after(j, j))));
    }
  });
  const auto x = pe::nearest_positive_definite(pe::diagonal_matrix(std::array{1e6F, -1e-12F})).value;
  CHECK(pe::is_close(x(0, 0), 1e6F, 1e-6F));
  CHECK((x(1, 1) > 0 && x(1, 1) < 1e-12F));
}

TEST_CASE("a floor is a least eigenvalue") {
  const auto a = narrow<double, 3>(random_source(1).with_spectrum({-1, 0.25L, 2}, false));
  const auto with_floor = [](const auto& x, double floor) {
    return pe::eigvalsh(pe::nearest_positive_definite(x, floor).value).values;
  };
  CHECK(pe::is_close(with_floor(a, 0.5), {0.5, 0.5, 2}, 1e-14));
  CHECK(pe::is_close(with_floor(a * 1e-300, 1e300), {1e300, 1e300, 1e300}, 1e-14));
  CHECK(pe::is_close(with_floor(a * a, 0.5), {0.5, 1, 4}, 1e-14));
  CHECK(pe::nearest_positive_definite(hermitian_part(a * a), 0.06).value == hermitian_part(a * a));
  CHECK(pe::cholesky(pe::nearest_positive_definite(a, 1e-200).value).status == pe::status::ok);
}

TEST_CASE("a semidefinite covariance grows by rounding alone, in every variance") {
  random_source random(8);
  for (int trial = 0; trial < 2000; ++trial) {
    const auto a = in_random_units<float, 6>(random.gram(6, 1 + static_cast<std::size_t>(trial) % 5, false),
                                             trial, random);
    REQUIRE(correlation_distance(widen(pe::nearest_positive_definite(a).value), widen(a)) < 1e-4L);
  }
  CHECK(pe::nearest_positive_definite(pe::diagonal_matrix(std::array{1e6F, 0.0F, 1e-12F})).value(1, 1) <
        1e-12F);
}

TEST_CASE("the rank does not depend on the order of the variables") {
  // Kahan's factor has large regression coefficients, so here rounding noise decides.
  const pe::matrix<double, 10> r([](std::size_t i, std::size_t j) {
    return std::pow(0.6, i) * (i == j ? 1 : (i < j ? -0.8 * (1 - 1e-3 * static_cast<double>(j - i)) : 0));
  });
  const pe::matrix<float, 10> a(hermitian_part(transpose(r) * r));
  const auto sorted = pe::pivoted_cholesky(permute(a, pe::pivoted_cholesky(a).order));
  for (std::uint64_t k = 0; k < 362'880; k += 9973) {
    const auto found =
        pe::pivoted_cholesky(permute(permute(a, pe::pivoted_cholesky(a).order), pe::unrank<10>(k).value));
    REQUIRE((found.rank == sorted.rank && found.status == pe::status::ok));
  }
}
