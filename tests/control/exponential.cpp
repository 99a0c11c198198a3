// `expm`, `discretize` and `discretize_noise` against closed forms.
#include <permeig/control.hpp>

#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

namespace {

using two = pe::matrix<float, 2>;

bool near(wide found, wide expected, wide share) {
  return std::abs(found - expected) <= share * std::abs(expected);
}

}  // namespace

TEST_CASE("a scalar's exponential is right over the whole range") {
  for (float x = -103; x < 88.7F; x += 0.37F)
    REQUIRE(std::abs(pe::expm(pe::matrix<float, 1>{{x}}).value(0, 0) - std::exp(wide{x})) <=
            4e-7L * (1 + std::abs(x)) * std::exp(wide{x}) + 1e-45L);
  CHECK(pe::expm(pe::matrix<float, 1>{{89}}).status == pe::status::overflow);
  CHECK(pe::expm(pe::matrix<float, 1>{{3e38F}}).status == pe::status::overflow);
  CHECK(pe::expm(pe::matrix<float, 1>{{-3e38F}}).value(0, 0) == 0);
  CHECK(near(pe::expm(pe::matrix<wide, 1>{{1}}).value(0, 0), std::exp(1.0L), 1e-18L));
}

TEST_CASE("a complex generator gives its rotation") {
  for (const double angle : {1e-9, 0.5, 3.0, 100.0}) {
    const auto u = pe::expm(pe::matrix<complex_double, 2>{{0, {0, angle}}, {{0, angle}, 0}}).value;
    const complex_double c = std::cos(angle), s(0, std::sin(angle));
    CHECK(pe::is_close(u, {{c, s}, {s, c}}, 1e-15 * (1 + angle)));
  }
}

TEST_CASE("a complex triangle has its closed form") {
  for_grid(types<complex_float, complex_double>, sizes<2>, []<class T, std::size_t N>() {
    const T x(0.125F, 0.25F), y(-0.5F, 1), link(0.25F, -0.125F);
    CHECK(pe::is_close(pe::expm(pe::matrix<T, N>{{x, link}, {0, y}}).value,
                       {{std::exp(x), link * (std::exp(x) - std::exp(y)) / (x - y)}, {0, std::exp(y)}},
                       8 * std::numeric_limits<pe::real_t<T>>::epsilon()));
  });
}

TEST_CASE("a slow mode keeps its digits beside a fast one") {
  for (const float fast : {1e2F, 1e6F, 1e20F}) {
    const two e = pe::expm(two{{-0.5F, 1}, {0, -fast}}).value;
    CHECK(near(e(0, 0), std::exp(-0.5L), 5e-7L));
    CHECK(near(e(0, 1), std::exp(-0.5L) / (fast - 0.5L), 1e-6L));
  }
}

TEST_CASE("each entry of a long chain is right, in any units") {
  constexpr std::size_t n = 12;
  for (const float link : {0.01F, 1.0F, 1000.0F}) {
    const auto e =
        pe::expm(pe::matrix<float, n>([link](auto i, auto j) { return i + 1 == j ? link : 0; })).value;
    wide expected = 1;
    for (std::size_t j = 0; j < n; expected *= link / wide(++j)) CHECK(near(e(0, j), expected, 5e-6L));
  }
  CHECK(pe::expm(two{{0, 1e38F}, {0, 0}}).value == two{{1, 1e38F}, {0, 1}});
}

TEST_CASE("what decays beyond the range in some units may be in range in the caller's") {
  const two e = pe::expm(two{{-120, 1e30F}, {0, -120}}).value;
  CHECK(near(e(0, 1), 1e30F * std::exp(-120.0L), 1e-4L));
  const two turn = pe::expm(two{{0, 0x1p60F}, {-0x1p-60F, 0}}).value;
  CHECK(near(turn(1, 0), -0x1p-60L * std::sin(1.0L), 1e-6L));
}

TEST_CASE("a matrix that is far from normal is not lost in its squarings") {
  // A = N − I with N² = 0.
  for (const float b : {100.0F, 1000.0F})
    CHECK(pe::is_close(pe::expm(two{{b - 1, -b}, {b, -b - 1}}).value,
                       two{{1 + b, -b}, {b, 1 - b}} * std::exp(-1.0F), 1e-4F));
  // This one dies away before it could be taken for a mode that rings.
  CHECK(near(pe::expm(two{{70, -100}, {100, -130}}).value(1, 0), 100 * std::exp(-30.0L), 1e-5L));
}

TEST_CASE("a lag that is far faster than the step has the right plant and noise") {
  for (const float rate : {1.0F, 1350.0F, 1e6F}) {
    constexpr float step = 0.02F;
    const two a{{0, 1}, {0, -rate}};
    const wide k = rate, h = step, gone = -std::expm1(-k * h) / k, twice = -std::expm1(-2 * k * h) / (2 * k);
    const auto plant = pe::discretize(a, pe::matrix<float, 2, 1>{{0}, {1}}, step);
    CHECK((near(plant.a(0, 1), gone, 1e-6L) && near(plant.b(1, 0), gone, 1e-6L) &&
           near(plant.b(0, 0), (h - gone) / k, 1e-6L)));

    const two w = pe::discretize_noise(a, two{{0, 0}, {0, 1}}, step).value;
    CHECK(near(w(0, 0), (h - 2 * gone + twice) / (k * k), 2e-6L));
    CHECK(near(w(0, 1), gone * gone / 2, 2e-6L));
    CHECK(near(w(1, 1), twice, 2e-6L));
    CHECK((w == transpose(w) && pe::cholesky(w).status == pe::status::ok));
  }
}

TEST_CASE("the noise of a plant that is far from normal is not lost in its squarings") {
  // e^(A t) = e^(−t) (I + N t), and these are the integrals of tᵏ e^(−2 t).
  const double e = std::exp(-2.0), t0 = (1 - e) / 2, t1 = (1 - 3 * e) / 4, t2 = (1 - 5 * e) / 4;
  const pe::matrix<double, 2> n{{1000, -1000}, {1000, -1000}}, unit = n.identity();
  CHECK(pe::is_close(pe::discretize_noise(two(n - unit), two(unit), 1).value,
                     two(unit * t0 + (n + transpose(n)) * t1 + n * transpose(n) * t2), 1e-3F));
}

TEST_CASE("a mode that rings many times in a step keeps its amplitude, or is refused") {
  // A fast lag beside it decays, and an integrator stays near 1.
  using four = pe::matrix<float, 4>;
  for (float w = 3; w < 1e6F; w *= 1.37F) {
    const four a{{0, w * 64, 0, 0}, {-w / 64, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, -1e4F}};
    const wide share = w < 200 ? 8e-6L : 1e-6L;
    const four e = pe::expm(a).value;
    CHECK(near(std::hypot(e(0, 0), e(0, 1) / 64), 1, share));
    const two held = pe::discretize(two{{0, w}, {-w, 0}}, two::identity(), 1).a;
    CHECK(near(std::hypot(held(0, 0), held(0, 1)), 1, share));
    const four noise =
        pe::discretize_noise(a, pe::diagonal_matrix(std::array{0.0F, 1.0F, 0.0F, 1.0F}), 1).value;
    CHECK(near(noise(1, 1), 0.5L + std::sin(2 * wide{w}) / (4 * w), share));
  }
  const two too_fast{{0, 1e10F}, {-1e10F, 0}};
  CHECK(pe::expm(too_fast).status == pe::status::not_converged);
  CHECK(pe::discretize(too_fast, two::identity(), 1).status == pe::status::not_converged);
  CHECK(pe::discretize_noise(too_fast, two::identity(), 1).status == pe::status::not_converged);
}

TEST_CASE("a mode that rings keeps its amplitude while it grows or decays") {
  for (float w = 1e3F; w < 5e6F; w *= 1.37F)
    for (const float rate : {-20.0F, 0.0F, 40.0F}) {
      const two e = pe::expm(two{{rate, w}, {-w, rate}}).value;
      CHECK(near(std::hypot(wide{e(0, 0)}, wide{e(0, 1)}), std::exp(wide{rate}), 1e-6L));
      CHECK(near(e(0, 0) + 2 * std::exp(wide{rate}), (std::cos(wide{w}) + 2) * std::exp(wide{rate}), 1e-5L));
    }
  for (float w = 70; w < 400; w *= 1.07F) {
    const two e = pe::expm(two{{0, w}, {-w, 0}}).value;
    CHECK(near(std::hypot(wide{e(0, 0)}, wide{e(0, 1)}), 1, 2e-7L));
  }
  CHECK(pe::expm(two{{0, 1e8F}, {-1e8F, 0}}).status == pe::status::not_converged);
}

TEST_CASE("a mode that turns a whole number of times in a step keeps its amplitude") {
  // Half a turn swaps the places, and a whole one is the identity. Neither looks like a rotation.
  const pe::matrix<float, 4> a{{0, 0, 1, -1}, {0, 0, -1, 1}, {-1, 1, 0, 0}, {1, -1, 0, 0}};
  for (float w = 3.14159F * 256; w < 1e5F; w *= 2) {
    const auto e = pe::expm(a * (w / 2)).value;
    CHECK(near(e(0, 0) - e(0, 1), std::cos(wide{w}), 1e-6L));
  }
}

TEST_CASE("fast flows that balance reach their equilibrium, or are refused") {
  for (float rate = 16; rate < 1e12F; rate *= 1.37F) {
    const auto [e, status] = pe::expm(two{{-rate, rate}, {2 * rate, -2 * rate}});
    CHECK((status == pe::status::ok ? near(e(0, 0), 2 / 3.0L, std::min(1e-6L * rate, 0.01L)) : rate > 1e6F));
  }
}

TEST_CASE("a slow mode that a fast loop spreads over two states keeps its amplitude") {
  // Motors with a current loop, whose speed and integrator share the mode. The entries are from 70 digits.
  using four = pe::matrix<float, 4>;
  const four light{{0, 0.02F, 0, 0}, {0, -0.57F, 3.1e9F, 0}, {0, -0.068F, -74000, 1.8e8F}, {0, 0, -0.3F, 0}};
  CHECK(near(pe::expm(light).value(1, 3), 1875857393.0L, 2e-6L));
  const four heavy{{0, 85, 0, 0}, {0, -0.003F, 9.4e-4F, 0}, {0, -9.4e8F, -5000, 3.8e9F}, {0, 0, -1.6e-4F, 0}};
  CHECK(near(pe::expm(heavy).value(2, 3), 4.52194965L, 2e-6L));
  // Here the speed has only 3% of the mode, but for 15 squarings.
  const four ringing{{0, 0.71F, 0, 0}, {0, -24, 4.9e5F, 0}, {0, -2e4F, -36000, 4.1e8F}, {0, 0, -0.71F, 0}};
  CHECK(near(pe::expm(ringing).value(1, 3), 9962.195565L, 2e-6L));
}

TEST_CASE("a mode that has died away is no reason to refuse") {
  for (float rate = 1e3F; rate < 1e30F; rate *= 7) {
    CHECK(pe::expm(two{{-rate, rate}, {-rate, -rate}}).value == two{});
    CHECK(near(pe::expm(two{{0, 1}, {-rate, -rate}}).value(0, 0), std::exp(-1.0L), 1e-6L + 1 / rate));
  }
}

TEST_CASE("a stiff plant in companion form is not left with the rounding of its transient") {
  // For (s + 1)(s + r)³, only e⁻¹ v uᵀ / uᵀv is left, with v = (−1, 1, −1, 1) and u from (s + r)³.
  using four = pe::matrix<float, 4>;
  for (const float r : {48.0F, 128.0F, 200.0F})
    for (const float unit : {1.0F, 0x1p-14F}) {
      const std::array<wide, 4> u{1, 3 * r, 3 * r * r, r * r * r}, units{1, unit, 1, unit};
      const four a([&](std::size_t i, std::size_t j) {
        return (i == 0 ? -u[j] - (j < 3 ? u[j + 1] : 0) : wide(i == j + 1)) * units[j] / units[i];
      });
      const four exact([&](std::size_t i, std::size_t j) {
        return (i % 2 == 0 ? -1 : 1) * u[j] / std::pow(r - 1.0L, 3) / std::exp(1.0L) * units[j] / units[i];
      });
      CHECK(pe::is_close(pe::expm(a).value, exact, 1e-5F));
      CHECK(pe::is_close(pe::expm(transpose(a)).value, transpose(exact), 1e-5F));
    }
  constexpr float r = 1e5F;
  CHECK(pe::expm(four{{-3 * r, -3 * r * r, -r * r * r, -r * r * r}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}})
            .status == pe::status::not_converged);
}

TEST_CASE("what a held input leaves is right in any unit of that input") {
  // Three poles at −r have come to rest, with both derivatives zero.
  using three = pe::matrix<float, 3>;
  using column = pe::matrix<float, 3, 1>;
  for (const float r : {64.0F, 256.0F, 1024.0F})
    for (const float unit : {1e-6F, 1.0F, 1e12F}) {
      const three a{{-3 * r, -3 * r * r, -r * r * r}, {1, 0, 0}, {0, 1, 0}};
      CHECK(pe::is_close(pe::discretize(a, column{{unit}, {0}, {0}}, 1).b * (r * r * r / unit),
                         column{{0}, {0}, {1}}, 1e-5F));
    }
  // A motor's current loop rejects a voltage, so the speed stops growing and its error does not. From 70
  // digits.
  const three motor{{-2, 700, 0}, {-750, -1e5F, 2e8F}, {0, -1, 0}};
  CHECK(near(pe::discretize(motor, column{{0}, {1}, {0}}, 1).b(0, 0), 4.753877479e-7L, 2e-6L));
}

TEST_CASE("a rounding error in a fast state stays in what the input leaves") {
  // A motor's current peaks at 113, and falls with each doubling of the time. It is from 150 digits.
  const pe::matrix<float, 3> motor{{0, 2.58F, 0}, {0, -0.0045F, 0.0026F}, {0, -4e6F, -1700}};
  CHECK(near(pe::discretize(motor, pe::matrix<float, 3, 1>{{0}, {0}, {1.9e5F}}, 1).b(2, 0), 0.3235214077L,
             2e-6L));
}

TEST_CASE("an error in a speed that comes to rest does not pile up in the angle") {
  // A motor's current loop rejects a voltage, which is the second input. The angles are from 70 digits.
  const auto angle = [](const pe::matrix<float, 4>& motor) {
    return pe::discretize(motor, pe::matrix<float, 4, 2>{{0, 0}, {0, 0}, {0, 1}, {0, 0}}, 1).b(0, 1);
  };
  CHECK(near(angle({{0, 1, 0, 0}, {0, -17.6F, 5270, 0}, {0, -455, -68000, 1.66e7F}, {0, 0, -1, 0}}),
             1.80380564e-5L, 2e-6L));
  CHECK(near(
      angle({{0, 2.86e9F, 0, 0}, {0, -3.31F, 14.2F, 0}, {0, -1290, -1250, 3.21e9F}, {0, 0, -3.25e-4F, 0}}),
      11304.28367L, 2e-6L));
  CHECK(near(angle({{0, 910, 0, 0}, {0, -78, 7.3e10F, 0}, {0, -2.7e-4F, -89000, 100}, {0, 0, -4.6e5F, 0}}),
             18514.49314L, 2e-6L));
  CHECK(near(angle({{0, 1498.9664F, 0, 0},
                    {0, -14.5728445F, 332.8576F, 0},
                    {0, -8457.612F, -167107.22F, 687251.56F},
                    {0, 0, -46.8427F, 0}}),
             1.063524834e-3L, 2e-6L));
}

TEST_CASE("a plant that has all but died away keeps its digits beside its inputs") {
  // Three poles at −r, so e^A is e⁻ʳ (I + N + N² / 2) with N = A + r I.
  constexpr wide r = 100;
  const pe::matrix<wide, 3> a{{0, 1, 0}, {0, 0, 1}, {-r * r * r, -3 * r * r, -3 * r}},
      n = a + a.identity() * r;
  const auto plant = pe::discretize(pe::matrix<float, 3>(a), pe::matrix<float, 3, 1>{{0}, {0}, {1}}, 1);
  CHECK(near(plant.a(2, 0), (n + n * n / 2.0L)(2, 0) * std::exp(-r), 1e-3L));
  CHECK(near(plant.b(0, 0), 1 / (r * r * r), 2e-6L));
}

TEST_CASE("inputs and noise of any size pass through a lag of any speed") {
  // The lag feeds an integrator, which ends with the lag's gain times the step.
  for (float rate = 1e8F; rate < 1e34F; rate *= 31) {
    const two a{{0, 1}, {0, -rate}};
    const two b = pe::discretize(a, two{{0, 1e-30F}, {1, 0}}, 3).b;
    CHECK((near(b(0, 0), 3 / wide{rate}, 2e-6L) && near(b(1, 0), 1 / wide{rate}, 2e-6L)));
    CHECK((near(b(0, 1), 3e-30L, 2e-6L) && b(1, 1) == 0));
    CHECK(near(pe::discretize_noise(a, two{{0, 0}, {0, 1e36F}}, 1).value(0, 0), 1e36L / rate / rate, 2e-6L));
  }
  CHECK(pe::discretize_noise(two{{0, 1}, {0, -1e38F}}, two::identity(), 1).status == pe::status::overflow);
}

TEST_CASE("the variances of a chain may span more than the range") {
  // The k-th integral of white noise has the variance 1 / ((2 k + 1) k!²). Noise enters at either end.
  using four = pe::matrix<float, 4>;
  for (const bool upward : {true, false}) {
    const four a([=](auto i, auto j) { return (upward ? i + 1 == j : i == j + 1) ? 0x1p-30F : 0; });
    const std::size_t first = upward ? 3 : 0;
    four q;
    q(first, first) = 0x1p100F;
    const four w = pe::discretize_noise(a, q, 1).value;
    CHECK((near(w(3 - first, 3 - first), 0x1p-80L / 252, 2e-6L) && near(w(0, 3), 0x1p10L / 24, 2e-6L)));
  }
  CHECK(pe::discretize_noise(two{}, two{{1e30F, 0}, {0, 1e-30F}}, 1).value == two{{1e30F, 0}, {0, 1e-30F}});
}

TEST_CASE("a large input does not hide what the plant has lost") {
  // A fast mode follows a lag, so its rate is e⁻¹ times that of the lag, times the gain at s = −1.
  const pe::matrix<float, 3> a{{0, 1, 0}, {-2e7F, -1000, 2e7F}, {0, 0, -1}};
  CHECK(near(pe::discretize(a, pe::matrix<float, 3, 1>{{0}, {0}, {2e7F}}, 1).a(1, 2),
             -std::exp(-1.0L) * 2e7L / (2e7L - 999), 2e-6L));
}

TEST_CASE("a transient is not forgotten when a slow mode turns through a right angle") {
  // A fast mode follows it. The entry is from 70 digits.
  const pe::matrix<float, 4> a{{0, 1, 0, 0}, {-1.5e6F, -150, 1.5e6F, 0}, {0, 0, 0, 1}, {0, 0, -10, 0}};
  CHECK(near(pe::expm(a).value(1, 2), 0.0644076999L, 2e-6L));
}

TEST_CASE("a fast mode that follows a ramp has its slope") {
  // It follows through a slower mode, whose transient is long gone, but not the rounding of it.
  pe::matrix<float, 12> a;
  set_submatrix(a, 0, 0, pe::matrix<float, 2, 3>{{0, 1, 0}, {-5.19e7F, -544, 5.19e7F}});
  set_submatrix(a, 2, 2, pe::matrix<float, 3, 4>{{0, 1, 0, 0}, {-9880, -250, 9880, 0}, {0, 0, 0, 9880}});
  CHECK(near(pe::expm(a).value(1, 5), 9880, 2e-6L));
}

TEST_CASE("a variance keeps its digits where far larger ones cancel") {
  // An observer's form, and an oscillator that follows a slow force. The variances are from 60 digits.
  using four = pe::matrix<float, 4>;
  const four observer{
      {-5616, 1, 0, 0}, {-10499502.0F, 0, 1, 0}, {-6534656000.0F, 0, 0, 1}, {-78948024.0F, 0, 0, 0}};
  CHECK(near(pe::discretize_noise(observer, four::identity(), 1).value(3, 3), 59440.01255L, 2e-6L));
  const four forced{{0, 10000, 0, 0}, {-20000, 0, 160, 0}, {0, 0, -4, 6e5F}, {0, 0, 0, -1}};
  CHECK(near(pe::discretize_noise(forced, four::identity(), 1).value(1, 1), 1.636834077L, 2e-6L));
  // In mixed units it takes no fast mode. Here one that grows all but misses the last state.
  const four growing{{0, 6.6F, -14, 0}, {0, 0, 0, 0}, {0.042F, 0, 21, 5.1e-4F}, {-1300, 0, 0, 5.2F}};
  four first;
  first(0, 0) = 1;
  CHECK(near(pe::discretize_noise(growing, first, 1).value(3, 3), 156785710.6L, 2e-6L));
}

TEST_CASE("a variance keeps its digits after a transient, with noise in one state") {
  // The variances are from 70 digits.
  using four = pe::matrix<float, 4>;
  const auto variance = [](const four& a, std::size_t noisy, std::size_t state) {
    four q;
    q(noisy, noisy) = 1;
    return pe::discretize_noise(a, q, 1).value(state, state);
  };
  const four follower{{0, 1, 0, 0}, {-3.2e7F, -1200, 3.2e7F, 0}, {0, 0, 0, 1}, {0, 0, -1, 0}};
  CHECK(near(variance(follower, 3, 1), 0.7277113699L, 2e-6L));
  const four washouts{{-3000, 0, 0, 0}, {-1500, -1500, 0, 0}, {-750, -750, -750, 0}, {0, 0, 1, -1}};
  CHECK(near(variance(washouts, 0, 3), 1.149462477e-11L, 2e-6L));
  const four motor{{0, 0.125F, 0, 0}, {0, 0, 1400, 0}, {0, -2300, -2e4F, 4e7F}, {0, 0, -0.125F, 0}};
  CHECK(near(variance(motor, 2, 0), 4.516015704e-10L, 2e-6L));
  const four mixed{{-14, -1, 0, 0}, {0, -1, 100, 2100}, {0, 0, -100, -2100}, {0, 0, 0, -2100}};
  CHECK(near(variance(mixed, 3, 0), 2.85319241e-6L, 2e-6L));
}

TEST_CASE("lags of any speed settle at half their noise over their rate") {
  const pe::matrix<float, 4> a{{-5.6e29F, 0, 0, -3.7e8F},
                               {0, -2.6e14F, 3.2e6F, 4.5e-14F},
                               {0, 0, -8.9e19F, -4.6e5F},
                               {0, 0, 0, -1.4e25F}};
  CHECK(near(pe::discretize_noise(a, a.identity(), 1).value(1, 1), 0.5L / 2.6e14F, 2e-6L));
}

TEST_CASE("what has decayed in mixed units is no reason to refuse") {
  // All poles are at −r, so e^A is e⁻ʳ (I + N + N² / 2 + N³ / 6) with N = A + r I.
  using four = pe::matrix<float, 4>;
  for (const float r : {40.0F, 1000.0F}) {
    const four a([r](auto i, auto j) { return i == j ? -r : (i + 1 == j ? 1e6F : 0); });
    const auto [e, status] = pe::expm(a);
    CHECK(status == pe::status::ok);
    CHECK(near(e(0, 3), r < 100 ? std::exp(-wide{r}) * 1e18L / 6 : 0, 2e-5L));
  }
}

TEST_CASE("a filter keeps its digits while it dies away") {
  // The entries are from 70 digits. The last is far below the range.
  using four = pe::matrix<float, 4>;
  const four by_columns{{0, 0, 0, -3.4e8F}, {1, 0, 0, -8e6F}, {0, 1, 0, -81000}, {0, 0, 1, -420}};
  CHECK(near(pe::expm(by_columns).value(0, 3), -4.030337072e-37L, 2e-6L));
  const four observer{{-710, 1, 0, 0}, {-2.5e5F, 0, 1, 0}, {-5.3e7F, 0, 0, 1}, {-5.5e9F, 0, 0, 0}};
  CHECK(near(pe::expm(observer).value(3, 0), 2.975568873e-38L, 2e-6L));
  const four stiff{
      {0, 0, 0, -1.9e8F}, {1.2e6F, 0, 0, -5e14F}, {0, 1.2e-5F, 0, -4.5e7F}, {0, 0, 0.012F, -1300}};
  CHECK(near(pe::expm(stiff).value(1, 3), -3175.816123L, 2e-6L));
  const four gone{{0, 0, 0, -5.5e8F}, {1e7F, 0, 0, -2e13F}, {0, 1e-6F, 0, -33000}, {0, 0, 100, -2700}};
  CHECK(pe::expm(gone).value == four{});
}

TEST_CASE("noise reaches the end of a chain that has no exact zeros") {
  const pe::matrix<float, 7> a([](auto i, auto j) { return i + 1 == j ? 0.125F : 1e-30F; });
  const pe::matrix<float, 7> q([](auto i, auto j) { return i == 6 && j == 6; });
  CHECK(near(pe::discretize_noise(a, q, 1).value(0, 0), 0x1p-36L / (13 * 720 * 720), 1e-5L));
}

TEST_CASE("complex noise is Hermitian") {
  using complex_two = pe::matrix<complex_double, 2>;
  const auto w = pe::discretize_noise(complex_two{{{0, 2}, 0}, {0, 0}}, complex_two{{1, 1}, {1, 1}}, 1).value;
  CHECK(w == adjoint(w));
  CHECK(pe::is_close(w(0, 1), (std::exp(complex_double(0, 2)) - 1.0) / complex_double(0, 2), 1e-15));
}

TEST_CASE("a step must be finite and not negative, and may be zero") {
  const two a{{0, 1}, {-2, -3}};
  CHECK(pe::discretize(a, a, -1).status == pe::status::invalid_argument);
  CHECK(pe::discretize(a, a, std::nan("")).status == pe::status::not_finite);
  CHECK(pe::discretize(a, a, 1e300).status == pe::status::overflow);
  CHECK((pe::discretize(a, a, 0).a == two::identity() && pe::discretize(a, a, 0).b == two{}));
  CHECK(pe::discretize_noise(a, two::identity(), 0.0).value == two{});
}
