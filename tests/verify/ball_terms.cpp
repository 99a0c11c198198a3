// Each term of ball arithmetic and of the proofs built on it, on input where a bound is false without it.
#include "support/grid.hpp"

#include <permeig/eig.hpp>

#include <cfenv>

using namespace support;
namespace pe = permeig;
namespace detail = permeig::detail;

namespace {

using one = detail::ball<float, 1>;
using two = detail::ball<float, 2>;

template <std::size_t N>
detail::ball<float, N> ball_of(const pe::matrix<float, N>& centre, const pe::matrix<float, N>& radius = {}) {
  return {detail::as_block(centre), detail::as_block(radius)};
}

one around(float centre, float radius = 0) { return ball_of<1>({{centre}}, {{radius}}); }

bool holds(const one& x, wide exact) { return std::abs(exact - x.centre[0][0]) <= x.radius[0][0]; }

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

TEST_CASE("a product's radius covers both radii, their product, rounding and underflow") {
  CHECK(holds(around(3, 1) * around(5), 20));
  CHECK(holds(around(3) * around(5, 1), 18));
  CHECK(holds(around(0, 3) * around(0, 5), 15));
  CHECK(holds(around(0x1p-100F) * around(0x1p-100F), 0x1p-200L));
  CHECK(holds(around(1).plus_product(around(0x1p-15F), around(0x1p-15F)), 1 + 0x1p-30L));
  CHECK(holds(around(1, 1).plus_product(one{}, one{}), 2));
  CHECK(ball_of<2>({}, {{0, 1}, {0, 0}}).adjoint().radius[1][0] >= 1);
  one widened = around(0, 1);
  widened.add(0, 0, 0, 0x1p-30F);
  CHECK(holds(widened, 1 + 0x1p-30L));
  random_source random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    const auto [x, y] = random.gaussian<float, 1, 2>().entries;
    const float tiny = y * 0x1p-130F;
    REQUIRE(holds(around(x) * around(y), wide{x} * y));
    REQUIRE(holds(around(x * 0x1p100F) * around(tiny), wide{x} * 0x1p100L * tiny));  // γ |B| underflows.
    REQUIRE(holds(around(0, std::abs(x)) * around(y), wide{x} * y));  // The radius itself is rounded.
    one sum = around(x);
    sum.add(0, 0, y);
    REQUIRE(holds(sum, wide{x} + y));
  }
}

TEST_CASE("the rounding of a sum counts once for each term, real or complex") {
  // Each product is lost in turn, at almost half a unit in the last place.
  constexpr std::size_t n = 16;
  const float lost = 0x1.fp-25F;
  detail::ball<detail::complex<float>, n> a, b, c;
  c.centre[0][0] = {1, 0};
  for (std::size_t k = 0; k < n; ++k) {
    a.centre[0][k] = {lost, -lost};
    b.centre[k][0] = {1, 1};
  }
  const auto sum = c.plus_product(a, b);
  CHECK(1 + 2 * n * wide{lost} - sum.centre[0][0].re <= sum.radius[0][0]);
  // Likewise if the large term is the first product.
  a.centre[0][0] = b.centre[0][0] = {1, 0};
  const auto product = a * b;
  CHECK(1 + 2 * (n - 1) * wide{lost} - product.centre[0][0].re <= product.radius[0][0]);
  CHECK(detail::sum_of_parts(detail::complex<float>{3, -4}) >= 5);
}

TEST_CASE("the Hermitian part is held, with its rounding") {
  const two mean = detail::hermitian_ball(pe::matrix<float, 2>{{1, 1}, {1 + 0x1p-23F, 1}}, {});
  CHECK(std::abs(1 + 0x1p-24L - mean.centre[1][0]) <= mean.radius[1][0]);
  CHECK(detail::hermitian_radii(pe::matrix<float, 2>{{0, 1}, {0x1p-30F, 0}}, {})[1][0] >= 0.5L + 0x1p-31L);
}

TEST_CASE("dominance counts the radii on and off the diagonal, and its own rounding") {
  const float even[] = {1, 1, 1};
  CHECK(is_dominant(ball_of<2>({{1, 0.5F}, {0.5F, 1}}), +even));
  CHECK_FALSE(is_dominant(ball_of<2>({{1, 0.5F}, {0.5F, 1}}, {{0.5F, 0}, {0, 0}}), +even));
  CHECK_FALSE(is_dominant(ball_of<2>({{1, 0.5F}, {0.5F, 1}}, {{0, 0.5F}, {0.5F, 0}}), +even));
  // The rest of the first row sums to 1 + 2⁻²³, and rounds to 1.
  CHECK_FALSE(is_dominant(ball_of<3>({{1 + 0x1p-23F, 0x1p-24F, 0x1p-24F}, {0, 1, 0}, {0, 0, 1}},
                                     {{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}),
                          +even));
  // The factor is made from the upper triangle, so only the check of dominance sees this entry.
  CHECK_FALSE(is_definite(ball_of<2>({{1, 0}, {2, 1}})));
}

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

TEST_CASE("a diagonal bound keeps a coupling that its sums round away") {
  const pe::matrix<float, 2> radii{{1, 0x1p-30F}, {0x1p-30F, 1}};
  for (const auto& d :
       {diagonal_errors(ball_of<2>({}, radii)), detail::diagonal_cover(detail::as_block(radii))})
    CHECK((wide{d[0]} - 1) * (wide{d[1]} - 1) >= 0x1p-60L);
}

TEST_CASE("poor vectors of a pencil give wide intervals, through A and through B") {
  const two identity = two::scalar(1), coupled = ball_of<2>({{1, 0.5F}, {0.5F, 1}});
  const auto through_a = enclose_by_congruence(coupled, identity, identity);
  CHECK((through_a.lower[0] <= 0.5F && through_a.upper[1] >= 1.5F));
  const auto through_b = enclose_by_congruence(identity, coupled, identity);
  CHECK((through_b.lower[0] <= 2 / 3.0L && through_b.upper[1] >= 2));
  CHECK(enclose_by_congruence(identity, ball_of<2>({{1, 1}, {1, 1}}), identity).status != pe::status::ok);

  // The ball holds [1 − 1/4, 1/32; 1/32, 0]. Its small eigenvalue is of second order, and so is its interval.
  const auto graded = enclose_by_congruence(ball_of<2>({{1, 0x1p-5F}, {0x1p-5F, 0}}, {{0.25F, 0}, {0, 0}}),
                                            identity, identity);
  CHECK((-0.004F < graded.lower[0] && graded.lower[0] <= -0.0013F && graded.lower[1] <= 0.75F));
  const auto errors = diagonal_errors(ball_of<2>({{0, 3}, {3, 0}}, {{7, 0}, {0, 0x1p-20F}}));
  CHECK((wide{errors[0]} - 7) * (wide{errors[1]} - 0x1p-20L) >= 9);

  // The wider interval has the larger centre, so the lower ends are out of order until they are sorted.
  const auto crossed =
      enclose_by_congruence(ball_of<2>({{1, 0}, {0, 2}}, {{0, 0}, {0, 1.5F}}), identity, identity);
  CHECK(crossed.lower[0] <= 0.5F);
  CHECK(
      enclose_by_congruence(ball_of<2>({{1, 0}, {0, 2}}, {{1.5F, 0}, {0, 0}}), identity, identity).upper[1] >=
      2.5F);
}

TEST_CASE("each corner of the spreads of a pencil is needed") {
  for (const float sign : {1.0F, -1.0F}) {
    const auto bounds = pe::certify_generalized(pe::matrix<float, 1>{{2 * sign}}, {{1}}, 1, 0.5F);
    CHECK((bounds.lower[0] <= std::min(sign * 6, sign / 1.5F) &&
           bounds.upper[0] >= std::max(sign * 6, sign / 1.5F)));
  }
  CHECK(pe::certify_generalized(pe::matrix<float, 1>{{2}}, {{1}}, 0, 1).status == pe::status::not_certified);
  // An interval around zero has a negative end too: −1 / 0.5.
  CHECK(pe::certify_generalized(pe::matrix<float, 1>{{0}}, {{1}}, 1, 0.5F).lower[0] <= -2);
}

TEST_CASE("poor singular vectors give wide intervals, by their residual and by their lengths") {
  const auto holds_one = [](float u, float value, float v, float spread) {
    const auto bounds = detail::enclose_by_factors(pe::matrix<float, 1>{{1}}, pe::matrix<float, 1>{{spread}},
                                                   pe::svd_result<float, 1>{{{u}}, {value}, {{v}}});
    return bounds.status == pe::status::ok && bounds.lower[0] <= 1 - spread && 1 + spread <= bounds.upper[0];
  };
  CHECK(holds_one(1, 1.5F, 1, 0));
  CHECK(holds_one(1, 0.5F, 1, 0));
  CHECK(holds_one(1, 0.75F, 0.75F, 0));
  CHECK(holds_one(0.75F, 0.75F, 1, 0));
  CHECK(holds_one(1, 0, 0.75F, 0));
  CHECK(holds_one(1, 1, 1, 0.5F));
  // The spread reaches beyond the thin V, and meets a vector without a real part.
  CHECK(pe::certify_singular_values(pe::matrix<float, 1, 2>{{1, 0}}, pe::matrix<float, 1, 2>{{0, 1}})
            .upper[0] >= 1.414F);
  CHECK(pe::certify_singular_values(pe::matrix<complex_float, 1>{{{0, 1}}}, 0.5F).upper[0] >= 1.5F);
  CHECK(pe::certify_singular_values(pe::matrix<complex_float, 1>{{{3, 4}}}, 1).upper[0] >= 6);
  // With δ above 1, the radius would be negative.
  CHECK(detail::enclose_by_factors(pe::matrix<float, 1>{{1}}, pe::matrix<float, 1>{},
                                   pe::svd_result<float, 1>{{{1}}, {1}, {{1.5F}}})
            .status != pe::status::ok);
  // The largest value shows only in the residual of the other column.
  const auto axes = pe::matrix<float, 2>::identity();
  CHECK(detail::enclose_by_factors(pe::matrix<float, 2>{{1, 0}, {0, 3}}, pe::matrix<float, 2>{},
                                   pe::svd_result<float, 2>{axes, {1, 1}, axes})
            .upper[1] >= 3);
  const pe::matrix<float, 2> column{{3, 0}, {4, 0}};
  for (const auto& radii : {column, transpose(column)})
    CHECK(detail::gain_bound(detail::as_block(radii)) >= 5);
}

TEST_CASE("a vector's gap is measured to the other intervals, not to their centres") {
  // The first vector is 0.1 off. The other value is given 1 too high, which would double the gap.
  const pe::matrix<double, 2> a{{0, 0}, {0, 1}};
  const double cosine = std::sqrt(0.99);
  CHECK(pe::certify_vectors(a, pe::eigh_result<double, 2>{{0, 2}, {{cosine, 0}, {0.1, 1}}}).value[0] >= 0.1);
  // A short vector has a short residual.
  CHECK(pe::certify_vectors(a, pe::eigh_result<double, 2>{{0, 1}, {{cosine / 2, 0}, {0.05, 1}}}).value[0] >=
        0.1);
  // A coupling of 0.01 turns the axes by half of atan(0.02).
  CHECK(pe::certify_vectors(a, pe::eigh(a), {{{0, 0.01}, {0.01, 0}}}).value[0] >= 0.00999);
}

TEST_CASE("every proof refuses another rounding mode") {
  auto* volatile count = +[](const pe::matrix<float, 1>& a) {
    return int{pe::proves_positive_definite(a)} + int{pe::proves_spectral_radius_below(a, 2)} +
           int{pe::proves_real_parts_below(a, 2)} +
           int{pe::certify_generalized(a, a).status == pe::status::ok} +
           int{pe::certify_singular_values(a).status == pe::status::ok} +
           int{pe::certify_vectors(a, pe::eigh(a)).status == pe::status::ok};
  };
  std::fesetround(FE_UPWARD);
  const int refused = count({{1}});
  std::fesetround(FE_TONEAREST);
  CHECK((refused == 0 && count({{1}}) == 6));
}
