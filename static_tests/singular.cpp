#include "closed_forms.hpp"

constexpr pe::matrix<double, 2, 3> wide{{3, 2, 2}, {2, 3, -2}};
constexpr auto thin = pe::require(pe::svd(wide));
constexpr auto full = pe::full_svd(wide);
static_assert(near(thin.values, {5, 3}) &&
              near(thin.u * pe::diagonal_matrix(thin.values) * transpose(thin.v), wide));
static_assert(near(full.v.column(2), {2.0 / 3, -2.0 / 3, -1.0 / 3}) &&
              full.values == pe::svdvals(wide).values);
static_assert(near(pe::svdvals(wide, pe::method::jacobi{}).values, {5, 3}) &&
              near(pe::svdvals(ones).values, {4, 0, 0, 0}));
static_assert(near(pe::svdvals(pauli_y * 2, pe::method::direct{}).values, {2, 2}));
static_assert(near(pe::svdvals(chain, pe::method::direct{}).values,
                   {2 + pe::sqrt(2.0), 2, 2 - pe::sqrt(2.0)}));
static_assert(pe::svd(ones * largest).status == pe::status::overflow &&
              pe::orthogonality_error(pe::svd(chain * 0).u) == 0);
static_assert(pe::svd(pe::matrix<double, 1, 2>{{1, nan_value}}).status == pe::status::not_finite);

static_assert(near(pe::condition_number(pe::svdvals(wide)).value, 5.0 / 3));
static_assert(near(wide * pe::pseudo_inverse(thin).value, pe::matrix<double, 2>::identity()));
static_assert(near(pe::least_squares(pe::svd(ones), pe::vec{4.0, 4.0, 4.0, 4.0}).value * 2, {2, 2, 2, 2}));
static_assert(near(pe::polar(definite).unitary, unit) && near(pe::polar(definite).positive, definite));
static_assert(near(pe::nearest_rotation(pe::diagonal_matrix(std::array{-3.0, 1.0, 2.0})).value,
                   pe::diagonal_matrix(std::array{-1.0, -1.0, 1.0})));
static_assert(pe::nearest_rotation(ones * largest).status == pe::status::ok &&
              pe::polar(pe::matrix<double, 1>{{infinity}}).status == pe::status::not_finite);
