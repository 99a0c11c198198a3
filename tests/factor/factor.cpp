#include "support/grid.hpp"
#include "support/reference.hpp"

using namespace support;
namespace pe = permeig;

namespace {

template <class T, std::size_t N>
void check_triangular(const pe::matrix<T, N>& r) {
  for (std::size_t i = 0; i < N; ++i) {
    CHECK(r(i, i) == T(std::abs(r(i, i))));
    for (std::size_t j = 0; j < i; ++j) CHECK(r(i, j) == T(0));
  }
}

/// The product is taken in `long double`, where it neither rounds much nor overflows.
template <class T, std::size_t R, std::size_t C>
pe::matrix<complex_wide, R, C> exact(const pe::matrix<T, R, C>& a) {
  return pe::matrix<complex_wide, R, C>(a);
}

template <class T, std::size_t R, std::size_t C>
void check_qr(const pe::matrix<T, R, C>& a) {
  const auto [q, r, status] = pe::qr(a);
  REQUIRE(status == pe::status::ok);
  check_triangular(r);
  CHECK(pe::orthogonality_error(q) <= ulps<T, R>(8));
  const auto error = exact(q) * exact(r) - exact(a);
  for (std::size_t j = 0; j < C; ++j)
    CHECK(pe::norm(error.column(j)) <= 8 * accuracy_unit(R, pe::norm(exact(a).column(j)), precision_of<T>));
}

}  // namespace

TEST_CASE("qr is accurate in each column, whatever the rank, shape and scale") {
  for_grid(types<float, complex_double>, sizes<1, 3, 7>, []<class T, std::size_t N>() {
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, 1)) {
      INFO(hard.name);
      check_qr(narrow<T, N>(hard.a));
    }
    random_source random(N);
    check_qr(random.gaussian<T, N + 4, N>());
    check_qr(random.gaussian<T, N + 4, 1>() * random.gaussian<T, 1, N>());
  });
}

TEST_CASE("tridiagonalize is a similarity that fixes the first basis vector") {
  for_grid(types<float, complex_double>, sizes<1, 2, 7>, []<class T, std::size_t N>() {
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, 2)) {
      INFO(hard.name);
      const auto a = narrow<complex_wide, N>(hard.a);
      const auto form = pe::tridiagonalize(narrow<T, N>(hard.a));
      REQUIRE(form.status == pe::status::ok);
      auto band = exact(pe::diagonal_matrix(form.diagonal));
      for (std::size_t i = 1; i < N; ++i)
        band(i, i - 1) = band(i - 1, i) = std::abs(form.off_diagonal[i - 1]);
      const auto error = exact(form.q) * band * adjoint(exact(form.q)) - (a + adjoint(a)) / 2;
      CHECK(pe::frobenius_norm(error) <= 8 * accuracy_unit(N, pe::frobenius_norm(a), precision_of<T>));
      CHECK(pe::orthogonality_error(form.q) <= ulps<T, N>(8));
      CHECK(form.q(0, 0) == T(1));
    }
  });
}

TEST_CASE("cholesky is accurate in each entry, in any units") {
  for_grid(types<float, complex_double>, sizes<2, 7>, []<class T, std::size_t N>() {
    random_source random(N);
    for (const wide decades : {0.0L, 6.0L, 0.95L * std::log10(precision_of<T>.max)}) {
      const auto a = narrow<T, N>(random.mixed_units(N, decades, pe::complex_scalar<T>));
      const auto [r, status] = pe::cholesky(a);
      REQUIRE(status == pe::status::ok);
      check_triangular(r);
      const auto product = adjoint(exact(r)) * exact(r);
      for (std::size_t i = 0; i < N; ++i)
        for (std::size_t j = 0; j < N; ++j)
          CHECK(std::abs(product(i, j) - exact(a)(i, j)) <=
                ulps<T, N>(2) * std::sqrt(std::abs(product(i, i) * product(j, j))));
    }
  });
}

TEST_CASE("cholesky accepts only what is positive definite") {
  for_grid(types<float, complex_double>, sizes<2, 7>, []<class T, std::size_t N>() {
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, 3)) {
      INFO(hard.name);
      const reals values = exact_eigenvalues(hard.a, precision_of<T>);
      const auto [r, status] = pe::cholesky(narrow<T, N>(hard.a));
      if (values.front() > values.back() / 1000) CHECK(status == pe::status::ok);
      if (values.front() > 0) continue;
      CHECK(status == pe::status::not_positive_definite);
      CHECK(std::isnan(std::real(r(0, 0))));
    }
  });
}

TEST_CASE("q stays orthonormal where the squares of a column's remainder are subnormal") {
  random_source random(1);
  for (int exponent = -60; exponent > -80; --exponent) {
    auto a = random.gaussian<float, 4, 2>() * std::ldexp(1.0F, exponent);
    a.set_column(0, {1, 0, 0, 0});
    a(0, 1) = 1;
    check_qr(a);
  }
}

TEST_CASE("an entry too small to square is still reflected") {
  // det A = −1e-25, and the first column has length 1.
  const auto factors = pe::qr(pe::matrix<float, 2>{{1, 1}, {1e-25F, 0}});
  CHECK(pe::is_close(factors.r(1, 1) * 1e25F, 1.0F, 1e-6F));
}
