// Each term of the proofs of stability, on input where a bound is false without it.
#include "balls.hpp"

using namespace support;

namespace {

template <detail::timing Time, std::size_t N>
bool contracts_with_basis_of(const pe::matrix<double, N>& a, const pe::matrix<double, N>& spread,
                             const pe::matrix<double, N>& other, double limit) {
  detail::loop<Time, double, N> problem, stable;
  REQUIRE((problem.take(a, spread, limit) && stable.take(other, {}, limit)));
  stable.spread = problem.spread;
  detail::contracting_basis basis(stable);
  REQUIRE(basis.find(1));
  return contracts(problem, basis);
}

}  // namespace

TEST_CASE("a poor inverse is widened to hold the true one, or refused") {
  for (const float guess : {0.625F, 1.375F}) {
    one inverse = around(guess);
    CHECK((widen_to_inverse(around(1), inverse) && holds(inverse, 1)));
  }
  two inverse = two::scalar(1);
  REQUIRE(widen_to_inverse(ball_of<2>({{1, 0.25F}, {0, 1}}), inverse));
  CHECK(inverse.radius[0][1] >= 0.25F);
  inverse = two::scalar(1);
  CHECK_FALSE(widen_to_inverse(ball_of<2>({{1, 1}, {1, 1}}), inverse));
  one of_ball = around(1);
  CHECK((widen_to_inverse(around(1, 0.25F), of_ball) && holds(of_ball, 4 / 3.0L)));
  // The true inverse is [1.6, 1.6; 0.3, 1.3], for which each sum along a row is needed in full.
  inverse = ball_of<2>({{1, 1}, {0, 1}});
  REQUIRE(widen_to_inverse(ball_of<2>({{0.8125F, -1}, {-0.1875F, 1}}), inverse));
  CHECK((inverse.radius[0][0] >= 0.6L && inverse.radius[0][1] >= 0.6L));
}

TEST_CASE("a basis that was found for another matrix proves nothing false") {
  using detail::timing;
  const pe::matrix<double, 2> stable{{-1, 0.5}, {-0.5, -1}}, ones([](auto, auto) { return 1; });
  const pe::matrix<double, 2> unstable{{-1, 1.25}, {1.25, -1}};
  CHECK(contracts_with_basis_of<timing::continuous>(stable, ones * 0.4, stable, 0));
  CHECK_FALSE(contracts_with_basis_of<timing::continuous>(unstable, {}, stable, 0));
  CHECK(contracts_with_basis_of<timing::discrete>(stable, ones * 0.1, stable, 1.5));
  CHECK_FALSE(contracts_with_basis_of<timing::discrete>(unstable, {}, stable, 1.5));

  // Nor does one whose inverse is wrong, which would hide the whole residual.
  detail::loop<timing::continuous, double, 2> problem, other;
  REQUIRE((problem.take(unstable, {}, 0) && other.take(stable, {}, 0)));
  detail::contracting_basis basis(other);
  REQUIRE(basis.find(1));
  basis.y_inverse = {};
  CHECK_FALSE(contracts(problem, basis));

  // The search would give up on these spreads, so only here are H and J each seen to be needed.
  const pe::matrix<double, 1> minus_one{{-1}};
  CHECK_FALSE(contracts_with_basis_of<timing::continuous>(minus_one, {{1}}, minus_one, 0));
  CHECK_FALSE(contracts_with_basis_of<timing::discrete>(minus_one, {{0.5}}, minus_one, 1.5));
}

TEST_CASE("the radii of A and of a poor inverse reach the test of contraction") {
  // The basis is y, with the given share of its inverse, and the guess for B is −1.
  const auto proves = [](double a, double radius, double spread, double y, double share) {
    detail::loop<detail::timing::continuous, double, 1> problem;
    REQUIRE(problem.take({{-1}}, {}, 0));
    detail::contracting_basis basis(problem);
    REQUIRE(basis.find(1));
    problem.exact.centre[0][0] = {a, 0};
    problem.exact.radius[0][0] = radius;
    problem.spread[0][0] = spread;
    basis.y[0][0] = {y, 0};
    basis.y_inverse[0][0] = {share / y, 0};
    return contracts(problem, basis);
  };
  CHECK(proves(-1, 0.25, 0, 1, 0.625));
  CHECK_FALSE(proves(-1, 1.25, 0, 1, 1));
  CHECK_FALSE(proves(0.25, 0, 0, 1, 0.625));
  for (int k = -60; k <= 60; ++k) REQUIRE_FALSE(proves(-1, 0, 1, std::exp2(k / 2.0), 0.625));
}

TEST_CASE("a limit is lowered past every decimal that rounds to it") {
  CHECK(detail::safely_below<float>(0.1F) <= 0.1L);
  CHECK(detail::safely_below<double>(0.1F) <= 0.1L);
  CHECK(detail::safely_below<float>(1e-45F) <= 1e-45L);
  // 0.1F is 0.1000000015.
  CHECK_FALSE(pe::proves_real_parts_below(pe::matrix<double, 1>{{0.1000000005}}, 0.1F));
}

TEST_CASE("the standard form keeps the rounding of the shift, and what underflows") {
  detail::loop<detail::timing::continuous, float, 2> problem;
  REQUIRE(problem.take({{-0x1p100F, 0x1p-100F}, {0x1p-100F, -0x1p100F}}, {{0x1p-100F, 0}, {0, 0}}, 0x1p70F));
  CHECK(std::abs(-1 - 0x1p-30L - problem.exact.centre[0][0].re) <= problem.exact.radius[0][0]);
  CHECK(problem.exact.radius[0][1] >= 0x1p-200L);
  CHECK(problem.spread[0][0] >= 0x1p-200L);
}

TEST_CASE("the gains bound every change within the spread, and their own rounding") {
  random_source random(2);
  for (int trial = 0; trial < 1000; ++trial) {
    detail::loop<detail::timing::continuous, float, 2> problem;
    const auto positive = [&random](auto...) { return static_cast<float>(random.uniform()); };
    problem.spread = detail::as_block(pe::matrix<float, 2>(positive));
    const std::array left{positive(), positive()}, right{positive(), positive()};
    const auto [u, v] = problem.gains(left, right, 0);
    // At y = left and x = right, and with E = spread, the bound is an equality.
    REQUIRE(wide{u[0]} * left[0] >=
            wide{problem.spread[0][0]} * right[0] + wide{problem.spread[0][1]} * right[1]);
    REQUIRE(wide{v[0]} * right[0] >=
            wide{problem.spread[0][0]} * left[0] + wide{problem.spread[1][0]} * left[1]);
  }
}

TEST_CASE("the gains survive an underflow, before their division or in it") {
  detail::loop<detail::timing::continuous, float, 2> problem;
  problem.spread[0][0] = 0x1p-100F;
  const std::array tiny{0x1p-100F, 1.0F}, even{1.0F, 1.0F}, huge{0x1p100F, 1.0F};
  const auto [u, v] = problem.gains(tiny, tiny, 0);
  CHECK((u[0] >= 0x1p-100F && v[0] >= 0x1p-100F));
  CHECK(problem.gains(huge, even, 0).u[0] >= 0x1p-200L);
  CHECK(problem.gains(even, huge, 0).v[0] >= 0x1p-200L);
}

TEST_CASE("a basis whose gain passes the radius by less than a rounding is refused") {
  int refused = 0;
  for (int k = 1; k <= 400; ++k) {
    detail::loop<detail::timing::discrete, double, 1> problem;
    REQUIRE(problem.take({{0}}, {{k / 1000.0}}, 0.95));
    detail::contracting_basis basis(problem);
    REQUIRE(basis.find(1));
    const wide u = basis.gains(0).u[0];
    const auto y = static_cast<double>(std::sqrt(problem.radius / u));
    basis.y[0][0] = {y, 0};
    basis.y_inverse[0][0] = {1 / y, 0};
    if (u * y * y < problem.radius * (1 + 0x1p-60L)) continue;  // Otherwise ρ − u y² is truly negative.
    REQUIRE_FALSE(contracts(problem, basis));
    ++refused;
  }
  CHECK(refused > 100);
}
