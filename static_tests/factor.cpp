#include "closed_forms.hpp"

static_assert(near(pe::qr(tall).r, {{5, 10}, {0, 2}}) && near(pe::qr(tall).q * pe::qr(tall).r, tall));
static_assert(pe::orthogonality_error(pe::qr(ones).q) < 1e-15 &&
              pe::qr(ones * largest).status == pe::status::overflow);
static_assert(pe::qr(pe::matrix<double, 1>{{nan_value}}).status == pe::status::not_finite);
static_assert(pe::cholesky(pe::matrix<double, 2>{{4, 2}, {2, 10}}).r ==
              pe::matrix<double, 2>{{2, 1}, {0, 3}});
static_assert(pe::cholesky(ones * 2).status == pe::status::not_positive_definite);
static_assert(pe::cholesky(pe::matrix<double, 2>{{1e-300, 1e300}, {1e300, 1}}).status ==
              pe::status::not_positive_definite);
static_assert(pe::tridiagonalize(chain).off_diagonal == std::array{1.0, 1.0});
static_assert(pe::tridiagonalize(ones * largest).status == pe::status::overflow);

static_assert(near(adjoint(pe::cholesky(definite).r) * pe::cholesky(definite).r, definite));
static_assert(near(pe::qr(definite).q * pe::qr(definite).r, definite));

constexpr auto flat = pe::pivoted_cholesky(pe::matrix<double, 3>{{0, 0, 0}, {0, 4, 2e9}, {0, 2e9, 1e18}});
static_assert(flat.rank == 1 && flat.order == pe::permutation{1, 0, 2} &&
              flat.r == pe::matrix<double, 3>{{2, 0, 1e9}, {0, 0, 0}, {0, 0, 0}});
static_assert(pe::pivoted_cholesky(definite).rank == 4 && pe::pivoted_cholesky(ones * 0).rank == 0);
static_assert(pe::pivoted_cholesky(pauli_y).status == pe::status::not_positive_definite &&
              is_nan(pe::pivoted_cholesky(pauli_y).r(1, 0).real()));
static_assert(pe::pivoted_cholesky(ones, -1).status == pe::status::invalid_argument &&
              pe::pivoted_cholesky(ones, nan_value).status == pe::status::not_finite &&
              pe::pivoted_cholesky(ones, largest).rank == 0);
