// The calls of a filter, on numbers that make each result exact.
#include <permeig/permeig.hpp>

#include <complex>

namespace pe = permeig;

namespace {

using two = pe::matrix<double, 2>;
constexpr two p{{2, 1}, {1, 3}};
constexpr pe::matrix<double, 1, 2> h{{1, -2}};

static_assert(pe::congruence(two{{1, 1}, {0, 1}}, p, two::identity()) == two{{8, 4}, {4, 4}});
static_assert(pe::congruence(h, p) == pe::matrix<double, 1>{{10}});

constexpr auto factor = pe::cholesky(two{{9, 9}, {9, 10}});
static_assert(pe::is_close(pe::cholesky_update(factor, {4, 4}).r, two{{5, 5}, {0, 1}}, 1e-15));
static_assert(pe::is_close(pe::cholesky_downdate(pe::cholesky_update(factor, {4, 4}), {4, 4}).r, factor.r,
                           1e-14));
static_assert(pe::cholesky_downdate(factor, {0, 1}).status == pe::status::not_positive_definite);
static_assert(pe::cholesky_update(pe::cholesky(-p), {1, 1}).status == pe::status::not_positive_definite);
static_assert(pe::is_close(pe::triangular_factor(pe::matrix<double, 3, 2>{{3, 3}, {4, 4}, {0, -1}}).value,
                           two{{5, 5}, {0, 1}}, 1e-15));
static_assert(pe::triangular_solve(p, pe::vec{5.0, 3.0}, pe::triangle::upper).value == pe::vec{2.0, 1.0});
static_assert(pe::triangular_solve(p, two{{2, 0}, {4, 3}}, pe::triangle::lower).value == two{{1, 0}, {1, 1}});

static_assert(pe::cross_matrix(pe::vec{1.0, 2.0, 3.0}) * pe::vec{4.0, -5.0, 7.0} ==
              pe::vec{29.0, 5.0, -13.0});
static_assert(pe::reshape<2, 3>(pe::vec{1.0, 2.0, 3.0, 4.0, 5.0, 6.0}) ==
              pe::matrix<double, 2, 3>{{1, 2, 3}, {4, 5, 6}});
static_assert(pe::reshape<1, 4>(two{{1, 2}, {3, 4}}) == pe::matrix<double, 1, 4>{{1, 2, 3, 4}});

static_assert(pe::entrywise([](double x, double y) { return x * y; }, p, p) == two{{4, 1}, {1, 9}});
static_assert(pe::entrywise([](double x) { return pe::sqrt(x); }, std::array{4.0, 9.0}) * 2.0 ==
              pe::vec{4.0, 6.0});
static_assert(pe::entrywise([](std::complex<float> z) { return z.imag(); },
                            pe::matrix<std::complex<float>, 1>{{{1, 2}}}) == pe::matrix<float, 1>{{2}});

static_assert([] {
  pe::matrix<double, 3> a = pe::matrix<double, 3>::identity();
  pe::add_to_submatrix(a, 1, 1, p);
  pe::add_to_submatrix(a, 0, 2, pe::vec{5.0, 6.0});
  return a;
}() == pe::matrix<double, 3>{{1, 0, 5}, {0, 3, 7}, {0, 1, 4}});
static_assert([] {
  pe::vec x{1.0, 2.0, 3.0};
  pe::add_to_submatrix(x, 1, std::array{10.0, 20.0});
  return x;
}() == pe::vec{1.0, 12.0, 23.0});

template <class A, class P>
concept has_congruence = requires(A a, P covariance) { pe::congruence(a, covariance); };
static_assert(has_congruence<pe::matrix<double, 1, 2>, two> &&
              !has_congruence<pe::matrix<double, 2, 1>, two>);

}  // namespace
