// Each term of the enclosures, on input where a bound is false without it.
#include "balls.hpp"

using namespace support;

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

TEST_CASE("the gain of a spread covers the rounding of long rows and columns") {
  constexpr std::size_t n = 64;
  for (int k = 0; k < 200; ++k) {
    const float entry = 1 + static_cast<float>(k) / 200;
    const pe::matrix<float, n> radii([entry](auto, auto) { return entry; });
    REQUIRE(detail::gain_bound(detail::as_block(radii)) >= n * wide{entry});  // The norm at rank 1.
  }
}
