// Each term and guard of ball arithmetic, on input where a bound is false without it.
#include "balls.hpp"

#include <cfenv>

using namespace support;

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

TEST_CASE("a NaN from the search fails each check") {
  constexpr float nan = std::numeric_limits<float>::quiet_NaN();
  const two identity = two::scalar(1);
  const float even[] = {1, 1}, spoilt_weights[] = {1, nan}, negative[] = {-1, -1};
  CHECK_FALSE(is_dominant(two::scalar(-1), +negative));
  CHECK_FALSE(is_dominant(identity, +spoilt_weights));
  for (std::size_t place = 0; place < 8; ++place) {
    CAPTURE(place);
    two spoilt = identity, inverse = identity;
    (place < 4 ? spoilt.centre : spoilt.radius)[place / 2 % 2][place % 2] = nan;
    CHECK_FALSE(is_dominant(spoilt, +even));
    CHECK_FALSE(is_dominant(spoilt * identity, +even));
    CHECK_FALSE(is_definite(spoilt));
    CHECK_FALSE(widen_to_inverse(spoilt, inverse));
    CHECK(enclose_by_congruence(identity, identity, spoilt).status == pe::status::not_certified);
    CHECK_FALSE(widen_to_inverse(identity, spoilt));
  }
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
