#include "closed_forms.hpp"

static_assert(near(pe::determinant(chain).value, 4.0) && near(pe::determinant(pauli_y).value, complex(-1)));
static_assert(near(pe::inverse(definite).value * definite, unit) &&
              pe::inverse(ones).status == pe::status::singular);
static_assert(near(pe::cholesky_solve(chain, std::array{1.0, 0.0, 1.0}).value, {1, 1, 1}));
static_assert(pe::cholesky_solve(pe::cholesky_result<double, 3>{}, chain).status ==
              pe::status::not_positive_definite);
static_assert(near(pe::solve(chain, std::array{1.0, 0.0, 1.0}).value, {1, 1, 1}));
static_assert(near(pe::least_squares(tall, std::array{13.0, 9.0, -2.0}).value, {1, 1}));

constexpr auto small = pe::log_determinant(pe::matrix<float, 9>::identity() / -500'000);
static_assert(small.sign == -1 && pe::is_close(small.value, -118.101270F, 2e-7F));
static_assert(near(pe::log_determinant(pauli_y * complex(1, 1)).sign, complex(0, -1)) &&
              near(pe::log_determinant(pauli_y * complex(1, 1)).value, 0.6931471805599453));
static_assert(pe::log_determinant(ones).status == pe::status::singular &&
              is_nan(pe::log_determinant(ones).sign));
static_assert(pe::log_determinant(pe::matrix<double, 1>{{infinity}}).status == pe::status::not_finite);
static_assert(right_handed(pe::matrix<double, 2>{{0, 1}, {1, 0}}) == pe::matrix<double, 2>{{0, -1}, {1, 0}});
static_assert(is_nan(right_handed(
    pe::eigh(tall * transpose(tall) * pe::matrix<double, 3>{{1, 2, 3}, {0, 1, 0}, {0, 0, 1}}).vectors)(0,
                                                                                                       2)));

// An equation counts even if its weight is too small to square.
static_assert(pe::is_close(
    pe::least_squares(pe::matrix<float, 2>{{1, 0}, {1e-25F, 1e-25F}}, {1, 2e-25F}).value, {1, 1}));
