#include "samples.hpp"

// The eigenvalues are 2 − √2 = 0.58578643762690…, 2 and 2 + √2, and the condition number is 5.82842712474….
constexpr pe::matrix<double, 3> chain{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}};
constexpr auto bounds = pe::certify(chain);
static_assert(bounds.lower[0] > 0.5857864376268 && bounds.upper[0] < 0.5857864376270);
static_assert(bounds.lower[1] <= 2 && 2 <= bounds.upper[1]);
static_assert(bounds.proves_positive_definite() && !pe::certify(-chain).proves_positive_definite());
static_assert(bounds.proves_within(0.58, 3.42) && !bounds.proves_within(0.59, 4) &&
              !bounds.proves_within(0, 3.41));
static_assert(bounds.proves_none_within(0.6, 1.9) && !bounds.proves_none_within(0.6, 2));
static_assert(bounds.proves_condition_at_most(5.8284272) && !bounds.proves_condition_at_most(5.8284271));
static_assert(pe::certify(-chain).proves_condition_at_most(6) && !bounds.proves_condition_at_most(-6));
static_assert(bounds.proves_count_below(2.1, 2) && bounds.count_below(2) == pe::count_range{1, 2});
static_assert(!bounds.proves_within(nan_value, 4) && !bounds.proves_condition_at_most(nan_value));

// Singular, and exactly so: neither sign of the smallest eigenvalue may be proven.
constexpr auto singular = pe::certify(pe::matrix<float, 2>{{1, 3}, {3, 9}});
static_assert(singular.count_below(0) == pe::count_range{0, 1} && !singular.proves_condition_at_most(1e30));

// Repeated and complex.
constexpr auto spin = pe::certify(pe::matrix<complex, 3>{{0, {0, -1}, 0}, {{0, 1}, 0, 0}, {0, 0, 1}});
static_assert(spin.proves_count_below(1 - 1e-13, 1) && spin.proves_count_below(1 + 1e-13, 3));

// Uncertainty: entries within 0.1 move an eigenvalue by 0.3 at most.
static_assert(pe::certify(chain, 0.1).proves_within(0.28, 3.72) &&
              !pe::certify(chain, 0.2).proves_positive_definite());
static_assert(pe::certify(chain, pe::matrix<double, 3>::identity() * 0.5).proves_positive_definite());
static_assert(pe::certify(pe::matrix<float, 1>{}, 0.7).upper[0] > 0.7);

// Failures prove nothing.
constexpr bool fails(const auto& result, pe::status why) {
  return result.status == why && is_nan(result.lower[0]) && !result.proves_positive_definite() &&
         !result.proves_none_within(0, 1);
}
static_assert(fails(pe::certify(pe::matrix<double, 1>{{infinity}}), pe::status::not_finite));
static_assert(fails(pe::certify(pe::matrix<double, 2>{{1, 2}, {3, 4}}), pe::status::not_symmetric));
static_assert(fails(pe::certify(chain * (largest / 2)), pe::status::overflow));
static_assert(fails(pe::certify(chain, largest), pe::status::overflow));
static_assert(fails(pe::certify(chain, -1), pe::status::invalid_argument));
static_assert(fails(pe::certify(chain, {1, 2, 3}, pe::matrix<double, 3>{}), pe::status::not_certified));
static_assert(fails(pe::certify(chain, {1, 2, 3}, chain * 1e300), pe::status::not_certified));

// A bound that touches the limit proves nothing: the limit may be a decimal that rounded to it.
constexpr pe::enclosure<double, 1> touching{{1}, {2}, pe::status::ok};
static_assert(touching.proves_within(0.99, 2.01) && !touching.proves_within(1, 3) &&
              !touching.proves_within(0, 2));
static_assert(!touching.proves_none_within(2, 3) && !touching.proves_none_within(0, 1));
static_assert(!touching.proves_condition_at_most(2) && touching.proves_condition_at_most(2.01));

// That holds for a limit with fewer digits too. 0.1F is 0.10000000149…, 0.7F is 0.699999988…, and 1.1F is
// 1.10000002….
static_assert(!pe::certify(pe::matrix<double, 1>{{0.100000001}}).proves_within(0, 0.1F));
static_assert(!pe::certify(pe::matrix<double, 1>{{0.699999999}}).proves_within(0.7F, 1));
static_assert(!pe::certify(pe::matrix<double, 2>{{1, 0}, {0, 1.10000001}}).proves_condition_at_most(1.1F));
static_assert(pe::certify(pe::matrix<double, 1>{{0.0999999}}).proves_within(0, 0.1F));
static_assert(pe::certify(pe::matrix<double, 1>{{1e-300}}).proves_within(0.0F, 1.0F));
static_assert(
    pe::certify(pe::matrix<double, 1>{{1e300}}).proves_within(1.0F, std::numeric_limits<float>::infinity()));

// A radius is rounded up, to the next number and no further.
constexpr float radius(auto given) { return pe::uncertainty<float, 1>(given).radii(0, 0); }
static_assert(radius(16777217) == 16777218.0F && radius(16777216) == 16777216.0F && radius(~0ULL) == 0x1p64F);
static_assert(radius(3.4028234e38) == std::numeric_limits<float>::max() && radius(1e-60) == 0x1p-149F);
static_assert(radius(0.7) == 0x1.666668p-1F && radius(0.1) == 0.1F && radius(-1e-60) < 0 && radius(-1) < 0);
static_assert(pe::uncertainty<double, 1>(0.7F).radii(0, 0) > 0.7 &&
              pe::uncertainty<double, 1>(0.0F).radii(0, 0) == 0);
static_assert(fails(pe::certify(pe::matrix<float, 1>{}, 1e39), pe::status::not_finite));
static_assert(fails(pe::certify(pe::matrix<float, 1>{}, -1e39), pe::status::invalid_argument));
static_assert(fails(pe::certify(pe::matrix<float, 3>{{1e4, 0, 0}, {0, 1, 0.9F}, {0, 0, 1}}, {1, 1, 1e4},
                                pe::matrix<float, 3>::identity()),
                    pe::status::not_symmetric));
