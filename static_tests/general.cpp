#include <permeig/eig.hpp>

#include "closed_forms.hpp"

constexpr pe::matrix<double, 3> cycle{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}};
constexpr double height = pe::sqrt(3.0) / 2;
constexpr auto turns = pe::require(pe::eig(cycle));
static_assert(pe::explain<near(turns.values, {{{-0.5, -height}, {-0.5, height}, 1}}), turns>);
static_assert(near(pe::matrix<complex, 3>(cycle) * turns.vectors,
                   turns.vectors* pe::diagonal_matrix(turns.values)));
static_assert(near(pe::eigvals(pauli_y).values, {-1, 1}) &&
              near(pe::roots(pe::vec{1.0, 0.0, 0.0, -1.0}).values, turns.values));
static_assert(near(pe::roots(std::array<complex, 3>{1, {-1, -1}, {0, 1}}).values, {{{0, 1}, 1}}));
static_assert(near(pe::roots(std::array<complex, 3>{{{0, 1}, 0, {0, -1}}}).values, {-1, 1}));

constexpr auto form = pe::schur(cycle);
static_assert(near(form.q * form.t * transpose(form.q), cycle) && form.t(2, 0) == 0);
// The companion matrix of (s + 1)(s² + 4), in units 2⁴⁰ apart.
constexpr auto mixed =
    pe::schur(pe::matrix<double, 3>{{-1, -0x1p42, -0x1p82}, {0x1p-40, 0, 0}, {0, 0x1p-40, 0}});
static_assert(near(pe::eigvals(mixed.t).values, {{-1, {0, -2}, {0, 2}}}));
static_assert(pe::eig(ones * 0).vectors == pe::matrix<complex, 4>::identity());
static_assert(near(pe::eig(pe::matrix<double, 2>{{1, 1}, {0, 1}}).vectors.column(1), {1, 0}));

static_assert(pe::eig(ones * largest).status == pe::status::overflow &&
              pe::schur(ones * largest).status == pe::status::overflow);
static_assert(is_nan(pe::eig(pe::matrix<double, 1>{{nan_value}}).vectors(0, 0).imag()) &&
              pe::schur(pe::matrix<double, 1>{{infinity}}).status == pe::status::not_finite);
static_assert(pe::roots(std::array{0.0, 1.0}).status == pe::status::invalid_argument &&
              pe::roots(std::array{1.0, nan_value}).status == pe::status::not_finite);

constexpr pe::matrix<double, 2> damped{{0, 1}, {-1, -1}}, two = pe::matrix<double, 2>::identity();
static_assert(near(pe::lyapunov(damped, two).value, {{1.5, 0.5}, {0.5, 1}}));
static_assert(near(pe::discrete_lyapunov(two / 2, two * 3).value, two * 4));
static_assert(pe::lyapunov(pauli_y, pauli_y).status == pe::status::singular &&
              is_nan(pe::discrete_lyapunov(two, two).value(0, 1)));
static_assert(pe::lyapunov(two * -0x1p-1000, two).value == two * 0x1p999);

// The sizes that fit the default budgets.
constexpr auto twenty = pe::eigvals(general<double, 20>);
static_assert([] {
  double sum = 0;
  for (const complex& value : twenty.values) sum += value.real();
  return near(sum, trace(general<double, 20>));
}());
constexpr auto sixteen = pe::eig(general<double, 16>);
static_assert(near(pe::matrix<complex, 16>(general<double, 16>) * pe::vec(sixteen.vectors.column(0)),
                   sixteen.values[0] * pe::vec(sixteen.vectors.column(0))));
