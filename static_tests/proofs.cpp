#include "samples.hpp"

#include <permeig/eig.hpp>

template <std::size_t N>
using square = pe::matrix<double, N>;

// Definiteness, in any units. The least eigenvalue of the chain reaches zero at a spread of 1/5.
constexpr square<3> chain{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}};
static_assert(pe::proves_positive_definite(pe::matrix<float, 2>{{100, 0}, {0, 1e-10F}}));
static_assert(pe::proves_positive_definite(pe::matrix<float, 2>{{3e38F, 1e-4F}, {1e-4F, 0x1p-149F}}));
static_assert(pe::proves_positive_definite(chain, 0.19) && !pe::proves_positive_definite(chain, 0.2));
static_assert(!pe::proves_positive_definite(square<2>{{1, 3}, {3, 9}}) &&
              !pe::proves_positive_definite(square<1>{}));
static_assert(!pe::proves_positive_definite(square<2>{{1, 0.5}, {0, 1}}) &&
              !pe::proves_positive_definite(chain, -1));
static_assert(!pe::proves_positive_definite(square<1>{{infinity}}) &&
              !pe::proves_positive_definite(chain, largest));

// The poles are −1 ± 2i, of modulus 2.236….
constexpr square<2> loop{{0, 1}, {-5, -2}};
static_assert(pe::proves_real_parts_below(loop, -0.999999) && !pe::proves_real_parts_below(loop, -1));
static_assert(pe::proves_spectral_radius_below(loop, 2.2361) &&
              !pe::proves_spectral_radius_below(loop, 2.236));
static_assert(pe::proves_real_parts_below(loop, 0, 0.25) && !pe::proves_real_parts_below(loop, 0, 1));
static_assert(pe::proves_spectral_radius_below(pe::matrix<long double, 2>(loop), 3));
static_assert(pe::proves_spectral_radius_below(pe::matrix<complex, 1>{{{3, 4}}}, 5.001) &&
              !pe::proves_spectral_radius_below(pe::matrix<complex, 1>{{{3, 4}}}, 5));

// A spread can close a loop that the entries leave open.
constexpr square<2> cascade{{0.5, 1e9}, {0, 0.5}};
static_assert(pe::proves_spectral_radius_below(cascade, 0.500001) &&
              !pe::proves_spectral_radius_below(cascade, 1, 1e-9));
static_assert(pe::proves_spectral_radius_below(square<2>{{0, largest}, {0, 0}}, 1e-300));

// No size overflows, which would be a compile error here.
static_assert(pe::proves_real_parts_below(loop * 1e307, 0) && pe::proves_real_parts_below(loop * 1e-310, 0));
static_assert(pe::proves_real_parts_below(square<1>{{-largest}}, largest) &&
              !pe::proves_real_parts_below(square<1>{{largest}}, -largest));
static_assert(pe::proves_real_parts_below(square<2>{{-1e300, 1}, {0, -1e-300}}, 0));
static_assert(pe::proves_spectral_radius_below(pe::matrix<float, 2>(loop), 1e300) &&
              !pe::proves_real_parts_below(pe::matrix<float, 2>(loop), -1e300));
static_assert(!pe::proves_spectral_radius_below(loop, 1e-300) &&
              !pe::proves_real_parts_below(loop, 0, largest));
static_assert(!pe::proves_spectral_radius_below(loop, 3, 1e6));

// Bad input proves nothing.
static_assert(!pe::proves_spectral_radius_below(square<2>{}, 0) &&
              !pe::proves_spectral_radius_below(square<2>{}, -1));
static_assert(!pe::proves_real_parts_below(square<2>{}, 0) && !pe::proves_real_parts_below(loop, 0, -1));
static_assert(!pe::proves_real_parts_below(loop, nan_value) && !pe::proves_real_parts_below(loop, infinity));
static_assert(!pe::proves_real_parts_below(square<2>{{-1, nan_value}, {0, -1}}, 0));
static_assert(!pe::proves_real_parts_below(loop, 0, nan_value));

// A limit stands for the decimal as written: 0.1F is 0.10000000149…, and -0.7F is −0.699999988….
static_assert(!pe::proves_spectral_radius_below(square<1>{{0.100000001}}, 0.1F));
static_assert(!pe::proves_real_parts_below(square<1>{{-0.699999999}}, -0.7F));
static_assert(!pe::proves_spectral_radius_below(square<1>{{1.2e-45}}, 1e-45F));

constexpr bool fails(const auto& result, pe::status why) {
  return result.status == why && is_nan(result.lower[0]);
}

// The modes are 1 and 3, over the mass.
constexpr square<2> springs{{2, -1}, {-1, 2}}, masses{{4, 0}, {0, 4}};
static_assert(pe::certify_generalized(springs, masses).proves_none_within(0.25000001, 0.74999999));
static_assert(pe::certify_generalized(springs, masses, 0, masses * 0.25).proves_none_within(0.3334, 0.5999));
static_assert(pe::certify_generalized(square<2>{}, masses).proves_within(-1e-300, 1e-300));
static_assert(fails(pe::certify_generalized(springs, -masses), pe::status::not_positive_definite));
static_assert(fails(pe::certify_generalized(springs, {{1, 3}, {3, 9}}), pe::status::not_positive_definite));
static_assert(fails(pe::certify_generalized(springs, masses, 0, 2), pe::status::not_certified));
static_assert(fails(pe::certify_generalized(springs, masses, 0, largest), pe::status::not_certified));
static_assert(fails(pe::certify_generalized(loop, masses), pe::status::not_symmetric));
static_assert(fails(pe::certify_generalized(springs, masses, 0, -1), pe::status::invalid_argument));
static_assert(fails(pe::certify_generalized(springs, masses, infinity), pe::status::not_finite));
static_assert(fails(pe::certify_generalized(springs * 1e300, masses * 1e-300), pe::status::overflow));

// The singular values are 3 and 5.
constexpr pe::matrix<double, 2, 3> jacobian{{3, 2, 2}, {2, 3, -2}};
static_assert(pe::certify_singular_values(jacobian).proves_within(2.9999999999, 5.0000000001));
static_assert(pe::certify_singular_values(jacobian, 0.1).proves_condition_at_most(1.91));
static_assert(pe::certify_singular_values(pe::matrix<float, 2>{{100, 1e-10F}, {-100, 1e-10F}})
                  .proves_positive_definite());
static_assert(pe::certify_singular_values(square<2>{{1, 2}, {3, 6}}).lower[0] == 0);
static_assert(pe::certify_singular_values(square<2>{}).upper[1] < 1e-320);
static_assert(fails(pe::certify_singular_values(jacobian * (largest / 4)), pe::status::overflow));
static_assert(fails(pe::certify_singular_values(jacobian, nan_value), pe::status::not_finite));

// A symmetric top has one axis of its own.
constexpr square<3> top{{2, 1, 1}, {1, 2, 1}, {1, 1, 2}};
constexpr auto sines = pe::require(pe::certify_vectors(top, pe::eigh(top))).value;
static_assert(sines[0] == 1 && sines[1] == 1 && sines[2] < 1e-14);
static_assert(pe::certify_vectors(chain, pe::iterate(chain, pe::ordering::column, 20)).value[0] < 1e-3);
static_assert(pe::certify_vectors(square<1>{{1}}, pe::eigh(square<1>{{1}}), 5).value[0] == 0);
static_assert(is_nan(pe::certify_vectors(loop, pe::eigh(springs)).value[0]));
