// Regulators, filters and placed poles: closed forms, units, and what must be refused.
#include <permeig/control.hpp>

#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

namespace {

template <class T, std::size_t N>
struct plant {
  pe::matrix<T, N> a;
  pe::matrix<T, N, 1> b;
  pe::matrix<T, N> q;

  /// The same plant in the states S x.
  [[nodiscard]] plant changed(const pe::matrix<T, N>& s, const pe::matrix<T, N>& inverse) const {
    return {s * a * inverse, s * b, transpose(inverse) * q * inverse};
  }

  /// By shears of ±1, which round nothing and leave no zero to show its structure.
  [[nodiscard]] plant disguised(random_source& random) const {
    plant result = *this;
    for (std::size_t k = 0; k < N + 1; ++k) {
      auto s = a.identity(), inverse = s;
      const std::size_t i = k % N, j = (i + 1 + std::size_t(random.uniform() * (N - 1))) % N;
      inverse(i, j) = -(s(i, j) = random.uniform() < 0.5L ? 1 : -1);
      result = result.changed(s, inverse);
    }
    return result;
  }

  [[nodiscard]] auto regulator(bool discrete, T r = 1) const {
    const pe::matrix<T, 1> effort{{r}};
    return discrete ? pe::discrete_lqr(a, b, q, effort) : pe::lqr(a, b, q, effort);
  }
};

/// A stable pair that the input reaches and that has a cost, and a pair `mode` that may be neither.
template <class T>
plant<T, 4> beside_a_stable_pair(const pe::matrix<T, 2>& mode, bool reached, bool costly) {
  plant<T, 4> p{{}, {{0}, {T(reached)}, {0}, {1}}, pe::diagonal_matrix(std::array<T, 4>{T(costly), 0, 1, 1})};
  set_submatrix(p.a, 0, 0, mode);
  set_submatrix(p.a, 2, 2, pe::matrix<T, 2>{{-0.5, 1}, {0, -0.25}});
  return p;
}

}  // namespace

TEST_CASE("a double integrator has its closed form, however cheap or dear its input") {
  for (float r = 0x1p-24F; r < 0x1p25F; r *= 16) {
    const auto found = plant<float, 2>{{{0, 1}, {0, 0}}, {{0}, {1}}, {{1, 0}, {0, 0}}}.regulator(false, r);
    CHECK(pe::is_close(found.gain(0, 0), 1 / std::sqrt(r), 2e-7F));
    CHECK(pe::is_close(found.gain(0, 1), std::sqrt(2 / std::sqrt(r)), 2e-7F));
  }
}

TEST_CASE("a random walk has its filter, however slowly it wanders") {
  using one = pe::matrix<float, 1>;
  for (float q = 1e-14F; q < 1e10F; q *= 100) {
    const auto found = pe::steady_kalman(one{{1}}, one{{1}}, one{{q}}, one{{1}});
    const wide variance = (q + std::sqrt(wide{q} * q + 4.0L * q)) / 2;
    CAPTURE(q);
    CHECK(pe::is_close(wide{found.covariance(0, 0)}, variance, 2e-7L));
    CHECK(pe::is_close(wide{found.gain(0, 0)}, variance / (variance + 1), 2e-7L));
  }
}

TEST_CASE("two precise sensors of one state share its correction") {
  using one = pe::matrix<float, 1>;
  const float r = 1e-3F;
  const auto found = pe::steady_kalman(one{{0}}, pe::matrix<float, 2, 1>{{1}, {3}}, one{{1}},
                                       pe::matrix<float, 2>::identity() * r);
  CHECK(pe::is_close(found.gain, pe::matrix<float, 1, 2>{{1, 3}} / (10 + r), 1e-6F));
}

TEST_CASE("a slow bias does not need a margin beside a fast state") {
  using two = pe::matrix<float, 2>;
  const auto found =
      pe::steady_kalman(two{{1, 0}, {0, 1}}, two::identity(), two{{1, 0}, {0, 1e-16F}}, two::identity());
  CHECK(pe::is_close(found.gain(1, 1), 1e-8F, 1e-6F));
}

TEST_CASE("the units of the states change no bit of the gain") {
  random_source random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const plant<float, 4> p{random.gaussian<float, 4>() / 2, random.gaussian<float, 4, 1>(),
                            random.positive_definite<float, 4>()};
    std::array<float, 4> unit{};
    for (float& each : unit) each = std::ldexp(1.0F, int(41 * random.uniform()) - 20);
    const auto s = pe::diagonal_matrix(unit);
    const plant<float, 4> other = p.changed(s, pe::inverse(s).value);
    if (const auto found = p.regulator(trial % 2 == 0); found.status == pe::status::ok)
      REQUIRE(other.regulator(trial % 2 == 0).gain * s == found.gain);
    REQUIRE(pe::place(other.a, other.b, {-1, -2, -2, -3}).value * s ==
            pe::place(p.a, p.b, {-1, -2, -2, -3}).value);
  }
}

TEST_CASE("a mode that is not stable needs an input, and one on the boundary a cost too") {
  for_grid(types<float, double>, sizes<4>, []<class T, std::size_t N>() {
    using two = pe::matrix<T, 2>;
    random_source random(2);
    for (const bool discrete : {false, true}) {
      const T edge = discrete ? 1 : 0;
      const two turning{{0, 1}, {-1, 0}}, drifting{{edge, 1}, {0, edge}}, lone{{-0.5, 1}, {0, -edge}},
          growing{{1.5, 1}, {0, 1.25}}, fading{{-0.75, 1}, {0, -0.125}};
      const auto status_of = [&](const two& mode, bool reached, bool costly) {
        return beside_a_stable_pair(mode, reached, costly).disguised(random).regulator(discrete).status;
      };
      for (int trial = 0; trial < 30; ++trial) {
        CAPTURE(discrete, trial);
        for (const two& mode : {turning, drifting, lone, growing}) {
          REQUIRE(status_of(mode, false, true) == pe::status::not_stabilizable);
          REQUIRE(status_of(mode, false, false) == pe::status::not_stabilizable);
          REQUIRE(status_of(mode, true, true) == pe::status::ok);
          REQUIRE((status_of(mode, true, false) == pe::status::ok) == (mode == growing));
        }
        REQUIRE(status_of(fading, false, true) == pe::status::ok);
      }
    }
  });
}

TEST_CASE("an unstable pole without cost is mirrored") {
  const plant<double, 1> p{{{3}}, {{1}}, {}};
  CHECK(pe::is_close(p.regulator(false).gain(0, 0), 6.0, 1e-15));
  CHECK(pe::is_close(p.regulator(true).gain(0, 0), 3 - 1 / 3.0, 1e-15));
}

TEST_CASE("however dear the input, an unstable pole behind a lag is mirrored") {
  // A levitated ball. Its poles ±50 and −100 become −50, −50 and −100.
  const plant<float, 3> p{
      {{0, 1, 0}, {2500, 0, -20}, {0, 0, -100}}, {{0}, {0}, {100}}, {{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}};
  for (float r = 1e4F; r < 1e20F; r *= 10) {
    CAPTURE(r);
    CHECK(pe::is_close(p.regulator(false, r).gain, {{-375, -7.5, 1}}, 1e-6F));
  }
}

TEST_CASE("a small cost is not lost in the rounding of an unstable mode") {
  using two = pe::matrix<double, 2>;
  for (double e = 0x1p-39; e < 1e-6; e *= 2) {
    // The modes 2 + e and e are solved apart.
    const double fast = 2 + e + std::hypot(2 + e, e), slow = e + std::hypot(e, e);
    const two unit = two::identity(), cost = two{{fast + slow, fast - slow}, {fast - slow, fast + slow}} / 2;
    CAPTURE(e);
    CHECK(pe::is_close(pe::lqr(two{{1 + e, 1}, {1, 1 + e}}, unit, unit * (e * e), unit).cost, cost, 1e-13));
  }
}

TEST_CASE("the cost of a disturbance settles, though a cheap input makes it nothing beside the others") {
  const plant<float, 3> p{
      {{1.0819516F, 0.014943111F, 0.06976889F}, {0, 1, 0.014656766F}, {0, 0, 0.99999195F}},
      {{0.00024521525F}, {0.033256374F}, {0}},
      {{0, 0, 0}, {0, 0.0034104218F, -0.027978675F}, {0, -0.027978675F, 0.22953355F}}};
  for (float r = 8.743321e-12F; r < 1e-10F; r *= 1.25F)  // The value is from doubling with 160 digits.
    CHECK(pe::is_close(p.regulator(true, r).cost(2, 2), 14.98431F, 1e-4F));
}

TEST_CASE("the cost of modes out of reach is settled, though it never moves the gain") {
  // Their block is N − I with N² = 0, so their cost is I/2 + (N + Nᵀ)/4 + NᵀN/4.
  int solved = 0;
  for (float n = 100; n < 400; n += 3) {
    const plant<float, 3> p{
        {{0, 0, 0}, {0, n - 1, -n}, {0, n, -n - 1}}, {{1}, {0}, {0}}, pe::matrix<float, 3>::identity()};
    const auto found = p.regulator(false, 1);
    if (found.status != pe::status::ok) continue;
    ++solved;
    CHECK(pe::is_close(found.cost(1, 1), (1 + n + n * n) / 2, 2e-5F));
  }
  CHECK(solved > 30);
}

TEST_CASE("a gain that has not settled is not taken for the answer") {
  // An elevator at 10 kHz, whose input is too cheap for the first start. The gain is from doubling with 160
  // digits.
  const plant<float, 2> p{
      {{1, 9.354377e-05F}, {0, 0.87371594F}}, {{3.8259145e-07F}, {0.0074835015F}}, {{1, 0}, {0, 1}}};
  CHECK(pe::is_close(p.regulator(true, 1e-12F).gain, {{133.6206F, 116.75882F}}, 1e-5F));
}

TEST_CASE("weights must be definite, but for rounding") {
  using two = pe::matrix<double, 2>;
  const auto status_of = [](const two& q, const two& r) {
    return pe::lqr(two{{0, 1}, {-1, -1}}, two::identity(), q, r).status;
  };
  const two unit = two::identity();
  CHECK(status_of(pe::outer(std::array{0.1, 0.7}, std::array{0.1, 0.7}), unit) == pe::status::ok);
  CHECK(status_of({{0.111, 0.667}, {0.667, 4}}, unit) == pe::status::ok);  // (1/3, 2) as it would be printed.
  CHECK(status_of({{1, 1.01}, {1.01, 1}}, unit) == pe::status::not_positive_definite);
  CHECK(status_of({{1, 0}, {0, -1e-9}}, unit) == pe::status::not_positive_definite);
  CHECK(status_of(unit, {{1e-12, 0}, {0, 1e12}}) == pe::status::ok);
  CHECK(status_of(unit, pe::outer(std::array{0.1, 0.7}, std::array{0.1, 0.7})) ==
        pe::status::not_positive_definite);
  CHECK(status_of(unit, {{1, 0}, {0, 0}}) == pe::status::not_positive_definite);
  CHECK(status_of({{1, 0.5}, {0, 1}}, unit) == pe::status::not_symmetric);
}

TEST_CASE("on a chain of integrators, the gain is the polynomial of the poles") {
  const pe::matrix<double, 4> a([](auto i, auto j) { return i + 1 == j; });
  const pe::matrix<double, 4, 1> b{{0}, {0}, {0}, {1}};
  CHECK(pe::place(a, b, {-2, -2, -2, -2}).value == pe::matrix<double, 1, 4>{{16, 32, 24, 8}});
  using poles = std::array<complex_double, 4>;
  CHECK(pe::place(a, b, poles{{{-1, 1}, {-1, 1}, {-1, -1}, {-1, -1}}}).value ==
        pe::matrix<double, 1, 4>{{4, 8, 8, 4}});
  CHECK(pe::place(a, b, poles{{{-1, 1}, {-1, 1}, {-1, -1}, {-1, 0}}}).status == pe::status::invalid_argument);
  CHECK(pe::place(a, b, poles{{{-1, 1}, {-1, -1.001}, {-1, 0}, {-1, 0}}}).status ==
        pe::status::invalid_argument);
}

TEST_CASE("a pole that the input cannot move is refused, even if rounding hides that") {
  random_source random(3);
  const auto hidden = beside_a_stable_pair<double>({{-0.75, 1}, {0, -0.125}}, false, true);
  for (int trial = 0; trial < 200; ++trial) {
    const auto turn = pe::qr(random.gaussian<double, 4>()).q;
    for (const auto& p : {hidden.disguised(random), hidden.changed(turn, transpose(turn))})
      REQUIRE(pe::place(p.a, p.b, {-1, -2, -3, -4}).status == pe::status::not_stabilizable);
  }
  // No change of its entries would help this one, for A has rank one.
  CHECK(pe::place(pe::matrix<float, 3>{{0, 0.25, 0}, {0, -0.25, 0}, {0, 1.25, 0}},
                  pe::matrix<float, 3, 1>{{1}, {-1}, {3}}, {-1, -2, -3})
            .status == pe::status::not_stabilizable);
}

TEST_CASE("poles are placed rightly or not at all, if the plant's rates are too far apart") {
  // The gain is from Ackermann's formula with 160 digits.
  const pe::matrix<float, 4> a{{-0.1F, 0, 0, 0}, {0.1F, -1e-3F, 0, 0}, {0, 1e-3F, -1, 0}, {0, 0, 1, -1e7F}};
  const pe::matrix<float, 4, 1> b{{1}, {0}, {0}, {1}};
  const pe::matrix<float, 1, 4> gain{{2.707101e-7F, 9.96903e-7F, 0.9999998F, -9999997}};
  const auto found = pe::place(a, b, {-1, -1, -1, -1});
  CHECK((found.status != pe::status::ok || pe::is_close(found.value, gain, 1e-5F)));
}

TEST_CASE("a chain of lags needs no elimination, and is placed however stiff it is") {
  // The gain makes the loop's polynomial agree with (s + 1)³ in its trace, at −slow and at 0.
  const double slow = 0x1p-12, fast = 0x1p24, near = 1 - slow;
  const pe::matrix<double, 3> a{{-fast, 0, 0}, {fast, -slow, 0}, {0, slow, 0}};
  const pe::matrix<double, 1, 3> gain{
      {3 - fast - slow, (1 - near * near * near) / (slow * fast), 1 / (slow * fast)}};
  const auto found = pe::place(pe::matrix<float, 3>(a), pe::matrix<float, 3, 1>{{1}, {0}, {0}}, {-1, -1, -1});
  for (std::size_t j = 0; j < 3; ++j) CHECK(pe::is_close(double{found.value(0, j)}, gain(0, j), 1e-6));
}

TEST_CASE("modes that fast sampling leaves a few roundings apart can still be moved") {
  const float apart = 0x1p-22F;
  const auto found = pe::place(pe::matrix<float, 2>{{1, 0}, {0, 1 - apart}},
                               pe::matrix<float, 2, 1>{{1}, {1}}, {0.5F, 0.5F});
  CHECK(pe::is_close(found.value, {{0.25F / apart, 1 - 0.25F / apart}}, 2e-7F));
}
