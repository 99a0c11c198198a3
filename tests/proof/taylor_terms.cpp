// Input on which a Taylor model, or the proof on a box, would be false without one of its terms or guards.
#include "support/grid.hpp"

#include <permeig/control.hpp>

using namespace support;
namespace pe = permeig;
namespace detail = permeig::detail;

namespace {

using model = detail::taylor_model<1, 2>;
using one = pe::matrix<model, 1>;
using two = pe::matrix<model, 2>;
using detail::timing;

constexpr model theta = model::variable(0, -1, 1);

/// Whether it holds f at both ends of the box and between them.
bool holds(const model& x, auto f) {
  bool all = x.holds;
  for (int k = -8; k <= 8; ++k) {
    const wide t = k / 8.0L;
    all = all && std::abs(x.term[0] + t * (x.term[1] + t * x.term[2]) - f(t * theta.term[1])) <= x.rest;
  }
  return all;
}

bool holds_constant(const model& x, wide exact) {
  return holds(x, [exact](wide) { return exact; });
}

}  // namespace

TEST_CASE("monomials multiply as their powers add") {
  constexpr const auto& table = detail::monomials<3, 4>;
  REQUIRE(table.first[5] == 35);
  for (std::size_t a = 0; a < 35; ++a)
    for (std::size_t b = 0; b < table.first[5 - table.degree[a]]; ++b)
      for (std::size_t p = 0; p < 3; ++p)
        REQUIRE(table.power[table.product[a][b]][p] == table.power[a][p] + table.power[b][p]);
}

TEST_CASE("a built-in number is held, or else nothing is") {
  CHECK(holds_constant(model(0.1L), 0.1L));
  CHECK(holds_constant(model((1LL << 60) + 1), 0x1p60L + 1));
  CHECK(model(0.1).rest == 0);
  for (const double bad : {1e200, -1e200, HUGE_VAL, std::nan("")}) CHECK_FALSE(model(bad).holds);
  CHECK_FALSE(model::variable(0, -1.7e308, 1.7e308).holds);
#if defined(__x86_64__)
  static_assert(!std::convertible_to<__float128, model>);  // `numeric_limits` need not know its digits.
#endif
}

TEST_CASE("a variable reaches both ends") {
  for (const auto& [low, high] :
       {pe::interval{-1e-17, 1}, pe::interval{-1, 1e-17}, pe::interval{5e-324, 5e-324},
        pe::interval{1 + 0x1p-52, 1 + 0x1p-51}, pe::interval{1, 1 + 0x1p-52}}) {
    const model x = model::variable(0, low, high);
    CHECK(wide(x.term[0]) - x.term[1] <= low);
    CHECK(wide(x.term[0]) + x.term[1] >= high);
  }
}

TEST_CASE("a sum of products bounds its rounding, its high degrees and each remainder") {
  CHECK(holds_constant(model(0.1) * 3, wide(0.1) * 3));
  CHECK(holds_constant(model(1e-200) * 1e-200, wide(1e-200) * 1e-200));
  model::sum many;
  many.add(1, 1);
  for (int k = 0; k < 32; ++k) many.add(0x1p-27, 0x1p-26);  // Each is lost.
  CHECK(holds_constant(many, 1 + 0x1p-48L));

  const model square = theta * theta;
  CHECK(holds(square * theta, [](wide t) { return t * t * t; }));
  CHECK(holds(square * (1 - square), [](wide t) { return t * t * (1 - t * t); }));
  CHECK(holds(model::within(1) * (3 + theta), [](wide t) { return 3 + t; }));
  CHECK(holds_constant(model(3) * (theta + model::within(1)) - 3 * theta, 3));
  CHECK(holds_constant(model::within(2) * model::within(3), 6));
}

TEST_CASE("what is undefined or huge stays so") {
  const model undefined = 1 / theta;
  CHECK_FALSE(undefined.holds);
  CHECK_FALSE((undefined * 0).holds);
  CHECK_FALSE((0 * undefined).holds);
  CHECK_FALSE((model(1e100) * 1e100).holds);
  CHECK_FALSE((model::within(1e100) * 1e100).holds);
  CHECK_FALSE(pe::inverse(one{{undefined + 5}}).value(0, 0).holds);
  CHECK_FALSE(pe::sqrt(undefined + 5).holds);
  CHECK_FALSE(pe::sqrt(undefined * 0).holds);
  CHECK_FALSE(pe::expm(one{{undefined}}).value(0, 0).holds);
  CHECK_FALSE(pe::expm(one{{-1e100}}).value(0, 0).holds);
}

TEST_CASE("an inverse bounds the whole of its series") {
  CHECK(holds(1 / (1 + 0.875 * theta), [](wide t) { return 1 / (1 + 0.875L * t); }));
  CHECK(holds_constant(model(1) / 3, 1 / 3.0L));
  CHECK_FALSE((1 / (1 + theta)).holds);
  CHECK_FALSE((1 / (1 + model::within(1))).holds);

  // Units of 2⁴⁰ cost nothing.
  const two inverse = pe::inverse(two{{1, 0x1p40 * 0.75 * theta}, {0x1p-40 * 0.75 * theta, 1}}).value;
  CHECK(holds(inverse(0, 0), [](wide t) { return 1 / (1 - 0.5625L * t * t); }));
  CHECK(holds(inverse(1, 0), [](wide t) { return -0x1p-40L * 0.75L * t / (1 - 0.5625L * t * t); }));
  CHECK(inverse(1, 0).rest < 0x1p-38);
  CHECK_FALSE(pe::inverse(two{{1, 1}, {1, 1}}).value(0, 0).holds);
}

TEST_CASE("a series is bounded where its terms underflow") {
  const pe::matrix<model, 3> chain{{0, 1e-200, 0}, {0, 0, 1e-200}, {0, 0, 0}};
  CHECK(holds_constant(detail::geometric_tail(chain)(0, 2), wide(1e-200) * 1e-200));
  CHECK(holds_constant(pe::expm(two{{0, 1e-310}, {0, 0}}).value(0, 1), 1e-310));
}

TEST_CASE("a quotient bounds what its polynomial leaves, and a common factor costs little") {
  CHECK(holds((2 + theta) / (1 + 0.5 * theta * theta), [](wide t) { return (2 + t) / (1 + t * t / 2); }));
  const model common = 1 + 0.75 * theta;
  CHECK((common * (3 + theta) / common).rest < 1e-12);
  CHECK(pe::solve(two{{common, 1}, {0, 2}}, two{{common, 1}, {0, 2}}).value(0, 0).rest < 1e-12);
  CHECK_FALSE((theta / theta).holds);
}

TEST_CASE("a root needs a range that is not negative") {
  CHECK(holds(sqrt(1 + 0.875 * theta), [](wide t) { return std::sqrt(1 + 0.875L * t); }));
  CHECK(holds_constant(pe::sqrt(1 + model::within(0.75)), 0.5L));
  CHECK(holds_constant(pe::sqrt(model(0)), 0));
  CHECK_FALSE(pe::sqrt(1 + 1.125 * theta).holds);
  CHECK_FALSE(pe::sqrt(model(-1)).holds);
  static_assert(!pe::sqrt(model(1e-310)).holds);  // The guess is zero, and nothing is divided by it.
}

TEST_CASE("an exponential bounds its tail, and what squaring makes of it") {
  CHECK(holds_constant(pe::expm(one{{0.49}}).value(0, 0), std::exp(wide(0.49))));
  CHECK(holds(pe::expm(one{{2 * theta}}).value(0, 0), [](wide t) { return std::exp(2 * t); }));
  const two turn = pe::expm(two{{0, 5 + theta / 4}, {-5 - theta / 4, 0}}).value;
  CHECK(holds(turn(0, 1), [](wide t) { return std::sin(5 + t / 4); }));
  CHECK(turn(0, 1).rest < 0.1);
  const auto lag = pe::discretize(one{{-27000}}, one{{27000}}, 1e-3 + 1e-4 * theta);
  CHECK(holds(lag.b(0, 0), [](wide t) { return 1 - std::exp(-27000 * (1e-3 + 1e-4 * t)); }));
  CHECK(pe::discretize(one{{1}}, one{{1}}, model::variable(0, 0, 1e-3)).a(0, 0).holds);
  CHECK_FALSE(pe::discretize(one{{1}}, one{{1}}, -1e-3).a(0, 0).holds);
}

TEST_CASE("the check of a Lyapunov function takes nothing on trust") {
  const auto continuous = [](const auto& e, const auto& p) {
    return detail::is_lyapunov_function<timing::continuous>(e, p);
  };
  const one unit{{1}};
  CHECK(continuous(one{{theta / 2 - 1}}, unit));
  CHECK_FALSE(continuous(unit, -unit));  // Q is definite, and P is not.
  CHECK_FALSE(continuous(one{{theta - 1}}, unit));
  CHECK_FALSE(continuous(one{{model::within(1) - 1}}, unit));
  CHECK_FALSE(continuous(one{{0 * (1 / theta) - 1}}, unit));
  CHECK_FALSE(continuous(two{{-1, 2 * theta}, {2 * theta, -1}}, two::identity()));
  CHECK_FALSE(continuous(two{{-1, 0}, {2, 0.125}}, two{{1, 0}, {-16, 1}}));

  CHECK(detail::is_lyapunov_function<timing::discrete>(one{{-1.5}}, unit));
  CHECK_FALSE(detail::is_lyapunov_function<timing::discrete>(one{{-2}}, unit));
}

TEST_CASE("the division by the radius bounds its rounding") {
  for (int k = 1; k < 200; ++k) {
    const double entry = 1 + k / 1009.0, radius = 1 - k / 10007.0;
    const two loop = detail::standard_loop(two{{0, entry}, {0, 0}}, pe::inside_circle{radius});
    CHECK(holds_constant(loop(0, 1), wide(entry) / radius));
  }
}

TEST_CASE("a change of basis keeps the eigenvalues, whatever the search gives") {
  const two e{{1, 2}, {3, 4}};
  const auto trace_in = [&e]<timing Time>(const detail::gramian_basis<Time, 2>& basis) {
    return pe::trace(detail::in_basis(e, basis));
  };
  using in_continuous_time = detail::gramian_basis<timing::continuous, 2>;
  CHECK(holds_constant(trace_in(in_continuous_time{{{0.3, 0.7}, {0.3, 0.7000001}}, 1}), 5));
  CHECK(holds_constant(trace_in(in_continuous_time{{{1, 0}, {0, 1}}, -1}), 5));
  CHECK(holds_constant(trace_in(detail::gramian_basis<timing::discrete, 2>{{{1, 0}, {0, 1}}, 0.5}), 5));
  CHECK_FALSE(trace_in(in_continuous_time{{{1, 1}, {1, 1}}, 1}).holds);
}
