#include "closed_forms.hpp"

static_assert(near(pe::determinant(chain).value, 4.0) && near(pe::determinant(pauli_y).value, complex(-1)));
static_assert(near(pe::inverse(definite).value * definite, unit) &&
              pe::inverse(ones).status == pe::status::singular);
static_assert(near(pe::cholesky_solve(chain, std::array{1.0, 0.0, 1.0}).value, {1, 1, 1}));
static_assert(pe::cholesky_solve(pe::cholesky_result<double, 3>{}, chain).status ==
              pe::status::not_positive_definite);
static_assert(near(pe::solve(chain, std::array{1.0, 0.0, 1.0}).value, {1, 1, 1}));
static_assert(near(pe::least_squares(tall, std::array{13.0, 9.0, -2.0}).value, {1, 1}));
