#include <permeig/plan.hpp>

#include "support/grid.hpp"
#include "support/reference.hpp"

using namespace support;
namespace pe = permeig;

namespace {

constexpr pe::matrix<double, 4> nominal{
    {1, 0.3, 0.1, 0.2}, {0.3, 60, 2, -1}, {0.1, 2, 4, 0.5}, {0.2, -1, 0.5, 15}};
constexpr double tolerance = 1e-6;
constexpr auto plan = pe::make_plan([] {
  return pe::plan_goal{nominal, tolerance,
                       hana::make_tuple(pe::baseline::qr, pe::ordering::diagonal, pe::ordering::column)};
});

}  // namespace

TEST_CASE("a replay's status says whether this input met the tolerance") {
  random_source random(1);
  int met = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const auto a = nominal + random.hermitian<double, 4>() * std::pow(10.0, trial % 5 - 3);
    const auto result = plan(a);
    const double residual = pe::residual(a, result.values, result.vectors);
    REQUIRE(pe::is_close(result.error, residual, 1e-6, 1e-14));
    REQUIRE(result.status == (residual <= tolerance ? pe::status::ok : pe::status::not_converged));
    REQUIRE(follows_sign_rule(widen(result.vectors), precision_of<double>));
    if (result.status != pe::status::ok) continue;
    ++met;
    REQUIRE(pe::is_close(result.values, pe::eigvalsh(a).values, tolerance));
  }
  CHECK(met >= 400);
  CHECK(met < 900);
}

TEST_CASE("a replay reports bad input") {
  auto a = nominal;
  a(0, 1) = 7;
  CHECK(plan(a).status == pe::status::not_symmetric);
  a(0, 1) = std::numeric_limits<double>::infinity();
  CHECK(plan(a).status == pe::status::not_finite);
  CHECK(std::isnan(plan(a).values[0]));
}
