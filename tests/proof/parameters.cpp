// `prove` on loops of real work, and on families whose eigenvalues are known in closed form.
#include "families.hpp"
#include "support/grid.hpp"

#include <permeig/io.hpp>

#include <cfenv>
#include <sstream>

using namespace support;
using families::within;
namespace pe = permeig;

namespace {

constexpr pe::inside_circle unit_circle{1};
constexpr pe::left_of axis{0};

/// S [re, im; −im, re] S⁻¹ for a shear S, in units 2⁴⁰ apart. The eigenvalues are re ± i im.
template <class T>
pe::matrix<T, 2> with_pair(const T& re, const T& im) {
  return {{re - 3 * im, 0x1p40 * 10 * im}, {-0x1p-40 * im, re + 3 * im}};
}

/// Whether re(p) < 0 is proven, both for the pair re ± i (2 + p) and for its exponential.
pe::prove_result<1> prove_negative(auto re, pe::interval range) {
  const auto rates = [re](auto p) { return with_pair<decltype(p)>(re(p), 2 + p); };
  const auto found = pe::prove(pe::family{rates, range}, axis);
  const auto sampled = [rates](auto p) { return pe::expm(rates(p) / 8).value; };
  CHECK(pe::prove(pe::family{sampled, range}, unit_circle).proven == found.proven);
  CHECK(found.status == (found.proven ? pe::status::ok : pe::status::not_certified));
  return found;
}

template <class T>
pe::matrix<T, 1> alone(const T& x) {
  return {{x}};
}

}  // namespace

TEST_CASE("loops of real work are proven over their tolerances") {
  CHECK(pe::prove(within<3>(families::cart_pole, 0.2), unit_circle).boxes <= 7);
  CHECK(pe::prove(within<3>(families::cart_pole, 0.6), unit_circle).proven);
  CHECK(pe::prove(within<4>(families::cart_pole_and_motor, 0.25), unit_circle).proven);
  CHECK(pe::prove(within<3>(families::cart_pole_by_mass_matrix, 0.4), axis).proven);
  CHECK(pe::prove(within<3>(families::observed_cart_pole, 0.4), unit_circle).proven);
  CHECK(pe::prove(within<1>(families::resonator, 0.99), unit_circle).proven);
  CHECK(pe::prove(within<2>(families::three_masses, 0.5), unit_circle).proven);
  CHECK(pe::prove(within<3>(families::quadrotor, 0.4), unit_circle).proven);
}

TEST_CASE("a failure names parameters at which the loop is unstable") {
  const auto found = pe::prove(within<3>(families::cart_pole, 0.9), unit_circle);
  REQUIRE(found.fails_at);
  CHECK(found.boxes <= 4);
  const auto [cart, bob, length] = found.fails_at.value_or(std::array{1.0, 1.0, 1.0});
  pe::matrix<double, 4> power = families::cart_pole(cart, bob, length);
  for (int k = 0; k < 16; ++k) power *= power;
  CHECK(pe::max_norm(power) > 100);

  std::ostringstream text;
  text << pe::prove(pe::family{[](auto p) { return alone(p); }, pe::interval{-3, 1}}, axis);
  CHECK(text.str() == "proven: 0\nboxes: 1\nfails_at: {1}\n(not_certified)");
}

TEST_CASE("instability in a narrow window is found") {
  random_source random(28);
  for (int trial = 0; trial < 20; ++trial) {
    const auto at = static_cast<double>(1.8L * random.uniform() - 0.9L);
    for (const double peak : {-1e-7, 0.0, 1e-7}) {
      INFO("at " << at << ", peak " << peak);
      const auto found = prove_negative([=](auto p) { return peak - (p - at) * (p - at); }, {-1, 1});
      CHECK(found.proven == (peak < 0));
      if (peak > 0) CHECK(std::abs(found.fails_at.value_or(std::array{9.0})[0] - at) < 3.2e-4);
    }
  }
}

TEST_CASE("instability behind a remainder is found") {
  for (const double level : {0.99, 1.01}) {
    // A needle of half-width 0.001, a power beyond the order, and a fast exponential: each has the height 1.
    const auto needle = [=](auto p) { return 1 / (1 + 1e6 * (p - 0.3) * (p - 0.3)) - level; };
    const auto power = [=](auto p) {
      for (int k = 0; k < 5; ++k) p *= p;
      return p - level;
    };
    const auto steep = [=](auto p) { return pe::expm(alone(40 * (p - 1))).value(0, 0) - level; };
    const auto root = [=](auto p) { return 1.125 - pe::sqrt(p * p + 1.0 / 64) - level; };
    CHECK(prove_negative(needle, {-1, 1}).proven == (level > 1));
    CHECK(prove_negative(power, {-1, 1}).proven == (level > 1));
    CHECK(prove_negative(steep, {-1, 1}).proven == (level > 1));
    CHECK(prove_negative(root, {-1, 0.7}).proven == (level > 1));
  }
}

TEST_CASE("instability at one corner is found, whichever it is") {
  for (int corner = 0; corner < 16; ++corner)
    for (const double level : {0.999, 1.0, 1.001}) {
      INFO("corner " << corner << ", level " << level);
      const auto toward = [corner](int k, auto p) { return ((corner >> k & 1) != 0 ? 1 + p : 1 - p) / 2; };
      const auto model = [&](auto a, auto b, auto c, auto d) {
        return alone(toward(0, a) * toward(1, b) * toward(2, c) * toward(3, d) - level);
      };
      const pe::interval each{-1, 1};
      CHECK(pe::prove(pe::family{model, each, each, each, each}, axis).proven == (level > 1));
    }
}

TEST_CASE("the region's own limit counts") {
  const pe::family poles{[](auto p) { return with_pair<decltype(p)>(3 * p, 4 * p); },
                         pe::interval{-0.125, 0.0625}};
  CHECK(pe::prove(poles, pe::inside_circle{0.626}).proven);
  CHECK_FALSE(pe::prove(poles, pe::inside_circle{0.625}).proven);
  CHECK(pe::prove(poles, pe::left_of{0.188}).proven);
  CHECK_FALSE(pe::prove(poles, pe::left_of{0.1875}).proven);
}

TEST_CASE("cascades of equal poles are proven, at any gain and rate") {
  for (const double rate : {1e-30, 1.0, 1e30}) {
    const auto lags = [rate](auto p) {
      return pe::matrix<decltype(p), 4>(
          [&](auto i, auto j) { return p * rate * (i == j ? -1 : (j == i + 1) * 1e9); });
    };
    CHECK(pe::prove(pe::family{lags, pe::interval{0.01, 100}}, axis).proven);
  }
}

TEST_CASE("a box whose remainder drowns the loop is halved") {
  // Each is stable for all positive p. On the whole interval, its remainder is huge but finite.
  const auto ringing = [](auto p) { return pe::expm(with_pair<decltype(p)>(-p / 64, p)).value; };
  for (const double fastest : {20, 40, 80, 160})
    CHECK(pe::prove(pe::family{ringing, pe::interval{1, fastest}}, unit_circle).proven);
}

TEST_CASE("bad questions get a status, and hopeless ones end promptly") {
  const auto ask = [](pe::interval range, auto region, std::size_t boxes = 10000) {
    const auto model = [](auto p) { return alone(-1 / (p * p)); };
    return pe::prove(pe::family{model, range}, region, boxes);
  };
  const double nan = std::nan("");
  for (const pe::interval bad : {pe::interval{2, 1}, {1, HUGE_VAL}, {-HUGE_VAL, 1}, {nan, 1}, {1, nan}})
    CHECK(ask(bad, axis).status == pe::status::invalid_argument);
  for (const double bad : {0.0, -1.0, nan, HUGE_VAL})
    CHECK(ask({2, 3}, pe::inside_circle{bad}).status == pe::status::invalid_argument);
  CHECK(ask({2, 3}, pe::left_of{nan}).status == pe::status::invalid_argument);

  CHECK(ask({2, 2}, axis).proven);
  CHECK(ask({1e-3, 1e3}, axis).proven);
  for (const std::size_t boxes : {0U, 3U}) {
    const auto short_of_boxes = ask({1e-3, 1e3}, axis, boxes);
    CHECK(short_of_boxes.status == pe::status::not_certified);
    CHECK(short_of_boxes.boxes == boxes);
  }

  // Constant evaluation would refuse any of these exceptions.
  std::feclearexcept(FE_ALL_EXCEPT);
  for (const pe::interval range : {pe::interval{-1, 1}, {-1, 2}, {0, 1}, {0, 0}, {-1.7e308, 1.7e308}}) {
    const auto found = ask(range, axis);
    CHECK(found.status == pe::status::not_certified);
    CHECK_FALSE(found.fails_at);
    CHECK(found.boxes < 400);
  }
  CHECK(std::fetestexcept(FE_OVERFLOW | FE_DIVBYZERO | FE_INVALID) == 0);
  CHECK(prove_negative([](auto p) { return 0 * p; }, {-1, 1}).boxes == 1);
}

TEST_CASE("nothing is proven in another rounding mode") {
  const pe::family lag{[](auto p) { return alone(p); }, pe::interval{-2, -1}};
  CHECK(pe::prove(lag, axis).proven);
  std::fesetround(FE_UPWARD);
  const pe::status verdict = pe::prove(lag, axis).status;
  std::fesetround(FE_TONEAREST);
  CHECK(verdict == pe::status::not_certified);
}
