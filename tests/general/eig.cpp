#include <permeig/eig.hpp>

#include "support/grid.hpp"
#include "support/lapack.hpp"
#include "support/rectangles.hpp"
#include "support/reference.hpp"
#include "support/structured.hpp"

#include <algorithm>
#include <cfenv>
#include <numbers>

using namespace support;
namespace pe = permeig;

namespace {

using spectrum = std::vector<complex_wide>;

/// The largest distance from a number of either list to the other list.
wide distance(const spectrum& x, const spectrum& y, bool relative = false) {
  wide most = 0;
  for (const auto& [from, to] : {std::pair{&x, &y}, std::pair{&y, &x}})
    for (const complex_wide& p : *from) {
      wide least = std::numeric_limits<wide>::infinity();
      for (const complex_wide& q : *to)
        least = std::min(least, std::abs(p - q) / (relative ? std::abs(p) : 1));
      most = std::max(most, least);
    }
  return most;
}

spectrum values_of(const auto& result) { return {result.values.begin(), result.values.end()}; }

void check_pairs(const dense& a, const spectrum& values, const dense& v, const precision& scalar) {
  const std::size_t n = a.n;
  const wide size = frobenius(a), unit = accuracy_unit(n, size, scalar);
  const dense av = product(a, v);
  for (std::size_t j = 0; j < n; ++j) {
    wide residual2 = 0, length2 = 0;
    for (std::size_t i = 0; i < n; ++i) {
      residual2 += std::norm((av(i, j) - values[j] * v(i, j)) / unit);
      length2 += std::norm(v(i, j));
    }
    REQUIRE(std::sqrt(residual2) <= 16);
    REQUIRE(std::abs(length2 - 1) <= 8 * accuracy_unit(n, 1, scalar));
    if (j > 0)
      REQUIRE(std::pair(values[j - 1].real(), values[j - 1].imag()) <=
              std::pair(values[j].real(), values[j].imag()));

    bool paired = scalar.is_complex;  // A real pair is its own conjugate.
    for (std::size_t k = 0; k < n && !paired; ++k) {
      paired = values[k] == std::conj(values[j]) && (k == j || values[j].imag() != 0);
      for (std::size_t i = 0; i < n; ++i) paired = paired && v(i, k) == std::conj(v(i, j));
    }
    REQUIRE(paired);
  }
  REQUIRE(follows_sign_rule(v, scalar));
}

/// Σ λᵏ = tr Aᵏ shows that no value is missing or doubled.
void check_power_sums(const dense& a, const spectrum& values, const precision& scalar) {
  const wide size = frobenius(a), unit = accuracy_unit(a.n, size, scalar);
  dense power = a;
  for (int k = 1; k <= 3; ++k, power = product(power, a)) {
    complex_wide difference;
    for (std::size_t i = 0; i < a.n; ++i) difference += std::pow(values[i], k) - power(i, i);
    REQUIRE(std::abs(difference) <= 16 * k * unit * std::pow(size + unit, k - 1));
  }
}

void check_schur(const dense& a, const dense& t, const dense& q, const precision& scalar) {
  for (std::size_t i = 1; i < a.n; ++i)
    for (std::size_t j = 0; j < i; ++j)
      if (t(i, j) != wide{0})
        REQUIRE((!scalar.is_complex && i == j + 1 && (j == 0 || t(j, j - 1) == wide{0})));
  dense error = product(a, q);
  const dense qt = product(q, t);
  for (std::size_t k = 0; k < a.n * a.n; ++k) error.entries[k] -= qt.entries[k];
  REQUIRE(frobenius(error) <= 8 * accuracy_unit(a.n, frobenius(a), scalar));
  REQUIRE(skew(q, a.n, scalar) <= 8);
}

}  // namespace

TEST_CASE(
    "eig, eigvals and schur keep their limits, and raise no flag that constant evaluation would reject") {
  const auto check = []<class T, std::size_t N>() {
    using matrix = pe::matrix<T, N>;
    auto* volatile solve =
        +[](const matrix& a) { return std::tuple{pe::eig(a), pe::eigvals(a), pe::schur(a)}; };
    for (std::uint64_t seed = 0; seed <= 150 / (N * N); ++seed)
      for (const named_matrix& hard : hard_squares(N, precision_of<T>, seed)) {
        INFO(hard.name << ", seed " << seed);
        const auto a = narrow<T, N>(hard.a);
        std::feclearexcept(FE_ALL_EXCEPT);
        const auto [pairs, values, form] = solve(a);
        REQUIRE(std::fetestexcept(FE_OVERFLOW | FE_DIVBYZERO | FE_INVALID) == 0);
        REQUIRE((pairs.status == pe::status::ok && values.status == pe::status::ok &&
                 form.status == pe::status::ok));
        check_pairs(hard.a, values_of(pairs), widen(pairs.vectors), precision_of<T>);
        check_power_sums(hard.a, values_of(pairs), precision_of<T>);
        check_power_sums(hard.a, values_of(values), precision_of<T>);
        check_schur(hard.a, widen(form.t), widen(form.q), precision_of<T>);
      }
  };
  for_grid(types<float>, sizes<1, 2, 3, 4, 12>, check);
  for_grid(types<double, complex_float>, sizes<6>, check);
  for_grid(types<complex_double>, sizes<2, 3>, check);
}

TEST_CASE("the Schur form holds the values in any units") {
  const auto check = []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 100; ++trial) {
      const dense c = widen(random.gaussian<T, N>());
      const reals units = random_units(N, 20, random);
      const dense a = in_units(c, reciprocals(units), units);
      const auto form = pe::schur(narrow<T, N>(a));
      check_schur(a, widen(form.t), widen(form.q), precision_of<T>);
      REQUIRE(distance(values_of(pe::eigvals(form.t)), values_of(pe::eigvals(narrow<T, N>(c))), false) <
              2000 * precision_of<T>.epsilon);
    }
  };
  for_grid(types<float>, sizes<2, 3, 12>, check);
  for_grid(types<double, complex_float>, sizes<6>, check);
}

TEST_CASE("the Schur form holds values that lie too far below its largest entry to share one scale") {
  // λ² + 2λ + 5 = 0, and λ² + 3λ + 2 = 0.
  for (int power = -124; power <= 124; ++power) {
    const float unit = std::ldexp(1.0F, power);
    for (const auto& [a, exact] :
         {std::pair{pe::matrix<float, 2>{{0, unit}, {-5 / unit, -2}}, spectrum{{-1, -2}, {-1, 2}}},
          std::pair{pe::matrix<float, 2>{{0, unit}, {-2 / unit, -3}}, spectrum{-2, -1}}}) {
      INFO(power);
      const auto form = pe::schur(a);
      check_schur(widen(a), widen(form.t), widen(form.q), precision_of<float>);
      REQUIRE(distance(values_of(pe::eigvals(form.t)), exact) < 1e-5L);
    }
  }
  const spectrum exact{1e8L, {0, 1}, {1e-8L, 1e-8L}};
  const complex_wide x = exact[0], y = exact[1], z = exact[2];
  const dense companion{3, {x + y + z, -(x * y + y * z + z * x), x * y * z, 1, 0, 0, 0, 1, 0}};
  random_source random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const reals units = random_units(3, 400, random);
    const auto t = pe::schur(narrow<complex_double, 3>(in_units(companion, reciprocals(units), units))).t;
    REQUIRE(distance({t(0, 0), t(1, 1), t(2, 2)}, exact, true) < 1e-13L);
  }
}

TEST_CASE("the values are LAPACK's, in any units") {
  for_grid(types<float>, sizes<3, 12>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 60; ++trial)
      for (const auto& [name, c] : general_matrices(N, precision_of<T>, random)) {
        INFO(name);
        const auto [exact, condition] = lapack_eigenvalues_and_condition(c);
        if (!(condition < 30)) continue;
        reals units = random_units(N, 50, random);
        for (std::size_t i = 0; i < N && trial % 2 == 0; ++i) units[i] = std::pow(1 + trial / 8.0L, wide(i));
        const auto a = narrow<T, N>(in_units(c, units, reciprocals(units)));
        const wide allowed = 4 * condition * accuracy_unit(N, frobenius(c), precision_of<T>);
        REQUIRE(distance(values_of(pe::eigvals(a)), exact) <= allowed);
        REQUIRE(distance(values_of(pe::eig(a)), exact) <= allowed);
      }
  });
}

TEST_CASE("a chain whose units grow slowly is balanced from end to end") {
  constexpr std::size_t n = 12;
  const pe::matrix<float, n> a(
      [](std::size_t i, std::size_t j) { return i + 1 == j ? 3.0F : (j + 1 == i ? 1 / 3.0F : 0); });
  spectrum exact;
  for (std::size_t k = 1; k <= n; ++k)
    exact.emplace_back(2 * std::cos(std::numbers::pi_v<wide> * wide(k) / (n + 1)));
  CHECK(distance(values_of(pe::eigvals(a)), exact) < 3e-6L);
}

TEST_CASE("a triangular matrix keeps its diagonal exactly, in any order") {
  const pe::matrix<float, 3> a{{1e30F, 1, 1e35F}, {0, 1e-30F, 5}, {0, 0, -2}};
  for (const auto& p : pe::all_permutations<3>())
    CHECK(pe::eig(permute(a, p)).values == std::array<complex_float, 3>{-2, 1e-30F, 1e30F});
}

TEST_CASE("what lies between the blocks does not swamp them") {
  const pe::matrix<float, 3> a{{0, -1, 1e30F}, {1, 0, 1e30F}, {0, 0, 2}};
  CHECK(pe::eigvals(a).values == std::array<complex_float, 3>{{{0, -1}, {0, 1}, 2}});
}

TEST_CASE("a repeated value that is not defective has independent vectors") {
  random_source random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const auto a = narrow<double, 6>(random.with_spectrum({0, 0, 0, 1, 2, 2}, false));
    REQUIRE(std::abs(solve_exactly(widen(pe::eig(a).vectors)).determinant) > 0.01L);
  }
}

TEST_CASE("a ladder of roots is recovered from its polynomial") {
  random_source random(2);
  for (int trial = 0; trial < 1000; ++trial) {
    spectrum exact{{random.normal(), 1}};
    exact.push_back(std::conj(exact[0]));
    for (int k = 1; k <= 4; ++k)
      exact.emplace_back((1 + random.uniform()) * std::pow(-10.0L - trial, k - trial % 5 + 0.0L) * 4);
    spectrum product{std::pow(10.0L, trial % 200 - 100)};
    for (const complex_wide& root : exact) {
      product.emplace_back();
      for (std::size_t k = product.size() - 1; k > 0; --k) product[k] -= root * product[k - 1];
    }
    std::array<double, 7> coefficients{};
    for (std::size_t k = 0; k < 7; ++k) coefficients[k] = static_cast<double>(product[k].real());
    REQUIRE(distance(values_of(pe::roots(coefficients)), exact, true) < 1e-11L);
  }
}

TEST_CASE("small roots keep their digits beside a large one") {
  // (x + 10⁸)(x² + 10⁻⁸x + 10⁻¹⁶), to 16 digits.
  const wide height = std::sqrt(3.0L) * 5e-9L;
  CHECK(distance(values_of(pe::roots(std::array{1.0, 1e8, 1.0, 1e-8})),
                 {-1e8L, {-5e-9L, height}, {-5e-9L, -height}}, true) < 1e-14L);
}

TEST_CASE("slow poles keep their digits beside a fast one, however far it is") {
  for (const float fast : {5e3F, 1e12F}) {
    const spectrum exact{-fast + 1 / wide{fast}, -1 / (fast - 1 / wide{fast})};
    CHECK(distance(values_of(pe::eigvals(pe::matrix<float, 2>{{0, 1}, {-1, -fast}})), exact, true) < 1e-6L);
    CHECK(distance(values_of(pe::eig(pe::matrix<float, 2>{{-fast, -1}, {1, 0}})), exact, true) < 1e-6L);
  }
  for (const float lead : {1e-10F, 1e-20F, 1e-24F}) {
    INFO(lead);
    const wide far = -1 / wide{lead};
    CHECK(distance(values_of(pe::roots(std::array{lead, 1.0F, -3.0F, 2.0F})), {far, 1, 2}, true) < 1e-5L);
    CHECK(distance(values_of(pe::roots(std::array{double{lead}, 1.0, -3.0, 2.0})), {far, 1, 2}, true) <
          1e-9L);
    // (x − 1)(x² + 2x + 5), which takes QR steps on a faint block.
    const spectrum exact{far, 1, {-1, 2}, {-1, -2}};
    CHECK(distance(values_of(pe::roots(std::array{lead, 1.0F, 1.0F, 3.0F, -5.0F})), exact, true) < 1e-5L);
    CHECK(distance(values_of(pe::roots(std::array<complex_float, 5>{lead, 1, 1, 3, -5})), exact, true) <
          1e-5L);
  }
}

TEST_CASE("a cycle with weak links keeps Q orthogonal") {
  random_source random(5);
  for (int trial = 0; trial < 2000; ++trial) {
    const double weak = 5e-7 * std::exp2(trial == 0 ? 0 : static_cast<double>(3 * random.normal()));
    const pe::matrix<double, 4> a{
        {0, 1, 0, 0}, {0, 0, -weak, 0}, {8 * weak * weak, 0, 0, 1}, {weak, 0, 0, 0}};
    const auto form = pe::schur(a);
    check_schur(widen(a), widen(form.t), widen(form.q), precision_of<double>);
  }
}

TEST_CASE("subnormal input is off by only N steps more than the limit on a pair") {
  random_source random(6);
  constexpr wide step = precision_of<float>.denorm_min;
  for (int trial = 0; trial < 20000; ++trial) {
    const wide size = step * std::exp2(22 * random.uniform());
    const pe::matrix<float, 3> a(
        [&](auto, auto) { return random.normal() * size * std::exp2(-12 * random.uniform()); });
    const auto pairs = pe::eig(a);
    const dense v = widen(pairs.vectors), av = product(widen(a), v);
    for (std::size_t j = 0; j < 3; ++j) {
      wide residual2 = 0;
      for (std::size_t i = 0; i < 3; ++i)
        residual2 += std::norm(av(i, j) - complex_wide(pairs.values[j]) * v(i, j));
      REQUIRE(std::sqrt(residual2) <= 3 * (16 * precision_of<float>.epsilon * frobenius(widen(a)) + step));
    }
  }
}

TEST_CASE("a 2 by 2 matrix keeps a faint coupling, in any units") {
  const wide split = std::sqrt(0x1.8p-89L);
  CHECK(distance(values_of(pe::eigvals(pe::matrix<double, 2>{{2, 0x1.8p-39}, {0x1p-50, 2}})),
                 {2 - split, 2 + split}) < 5e-16L);
}

TEST_CASE("if balancing has spoilt a value for the caller's units, eig solves again") {
  constexpr double t = 0x1p-35;
  const pe::matrix<double, 4> a{{2, 0, t, t * t}, {0, 2, t, -t}, {0, -t, 2, 0}, {-1, 0, -t, 3}};
  const auto pairs = pe::eig(a);
  check_pairs(widen(a), values_of(pairs), widen(pairs.vectors), precision_of<double>);
}

TEST_CASE("so does eigvals: each value is one of a matrix near A") {
  const auto check = []<class T, std::size_t N>(const pe::matrix<T, N>& a) {
    for (const complex_wide& value : values_of(pe::eigvals(a))) {
      dense shifted = widen(a);
      for (std::size_t i = 0; i < N; ++i) shifted(i, i) -= value;
      const wide limit = 16 * accuracy_unit(N, frobenius(widen(a)), precision_of<T>);
      REQUIRE_FALSE(limit * frobenius(solve_exactly(shifted).inverse) < 1);
    }
  };
  constexpr double t = 0x1p-34, u = t * t;
  check(
      pe::matrix<double, 4>{{-1 - t, u, 1, -t}, {-t, -1 - t, -1, u}, {-1, t, -1 + t, 1}, {t, t, u, -1 + t}});

  random_source random(3);
  for (int trial = 0; trial < 10000; ++trial) {
    const wide faint = std::exp2(-8 - 12 * random.uniform());
    check(pe::matrix<complex_float, 4>([&](std::size_t i, std::size_t j) {
      const int power = static_cast<int>(3 * random.uniform()) + (i >= j);
      return std::polar(std::pow(faint, power), 7 * random.uniform()) - wide(i == j);
    }));
  }
}

TEST_CASE("balanced values that fit stand, where a solve without balancing would lose them") {
  // (λ − 1)⁴ = 2⁻⁶⁴, with the places in any order and any signs along the cycle.
  random_source random(4);
  std::array<std::size_t, 4> place{0, 1, 2, 3};
  constexpr wide r = 0x1p-16L;
  do {
    dense a{4};
    complex_wide product = 1;
    for (std::size_t i = 0; i < 4; ++i) {
      a(i, i) = 1;
      product *= a(place[i], place[(i + 1) % 4]) =
          i < 3 ? std::copysign(1 + random.uniform(), random.normal()) : std::pow(r, 4) / product;
    }
    const spectrum exact{1 - r, {1, -r}, {1, r}, 1 + r};
    REQUIRE(distance(values_of(pe::eigvals(narrow<double, 4>(a))), exact) < 1e-14L);
    REQUIRE(distance(values_of(pe::eigvals(narrow<complex_float, 4>(a))), exact) < 1e-6L);
  } while (std::ranges::next_permutation(place).found);
}

TEST_CASE("each diagonal block keeps the digits of its own values") {
  constexpr float s = 0x1p-100F;
  const pe::matrix<float, 3> a{{0x1p100F, 1, 1}, {0, -s, 2 * s}, {0, -2 * s, -s}};
  const spectrum exact{0x1p100L, {-s, -2 * s}, {-s, 2 * s}};
  CHECK(distance(values_of(pe::eigvals(a)), exact, true) < 1e-6L);
  CHECK(distance(values_of(pe::eig(a)), exact, true) < 1e-6L);
  CHECK(pe::schur(a).t == a);
}

TEST_CASE("blocks that linger converge well within the cap") {
  using matrix = pe::matrix<double, 4>;
  // Two close pairs, far from normal, between which the shift leaps.
  const matrix turn = matrix{{1, 1, 1, 1}, {1, -1, 1, -1}, {1, 1, -1, -1}, {1, -1, -1, 1}} / 2;
  random_source random(4);
  const auto r = [&random] { return std::floor(static_cast<double>(5 * random.uniform())) - 2; };
  for (int trial = 0; trial < 5000; ++trial) {
    const double s = std::ldexp(1, 15 + trial % 25);
    const matrix a =
        turn * matrix{{r(), 0, s, 0}, {0, r(), r(), r()}, {-1, r(), r(), 0}, {0, -s, 0, r()}} * turn;
    const auto form = pe::schur(a, {250});
    REQUIRE(form.status == pe::status::ok);
    check_schur(widen(a), widen(form.t), widen(form.q), precision_of<double>);
  }
  // This splits in time only beside ‖H‖. The next is a cycle with weak links.
  constexpr double t = 0x1p-36;
  CHECK(
      pe::schur(
          matrix{
              {0, 1, 0, 0}, {-t, 0, 0, -t / 2}, {t, 0, 0, 0x1.000000000000cp0}, {0, 0, -t, 0x1.000010bp-34}},
          {45})
          .status == pe::status::ok);
  CHECK(pe::eig(matrix{{0x1.fffe0c2dc2299p-208, 0x1.0000000000001p0, 0x1p-197, 0x1p-198},
                       {0x1p-207, 0x1.ba4b04af0bcccp-243, -0x1.0000000000001p0, 0},
                       {0, 0x1.000000005126p-207, 0, 0},
                       {-0x1.02708aac89acfp-57, 0, 0, 0}},
                {100})
            .status == pe::status::ok);
}

TEST_CASE("only the roots have to be in range") {
  CHECK(pe::is_close(pe::roots(std::array{1e-30F, 0.0F, -1e30F}).values, {-1e30F, 1e30F}, 1e-6F));
  CHECK(pe::roots(std::array{1e-30F, 1e30F, 0.0F}).status == pe::status::overflow);
  CHECK(pe::roots(std::array{2.0F, -6.0F, 0.0F, 0.0F}).values == std::array<complex_float, 3>{0, 0, 3});
}

TEST_CASE("the cap gives not_converged, and results print") {
  const auto a = random_source(3).gaussian<double, 6>();
  const auto capped = pe::eig(a, {.max_iterations = 2});
  CHECK((capped.status == pe::status::not_converged && capped.iterations == 2 &&
         std::isfinite(frobenius_norm(capped.vectors))));
  CHECK(pe::schur(a, {2}).status == pe::status::not_converged);
  const pe::matrix<float, 2> turn{{0, -1}, {1, 0}};
  CHECK(Catch::Detail::stringify(pe::eigvals(turn)) == "values: {(0,-1), (0,1)}\n(ok)");
  CHECK(Catch::Detail::stringify(pe::schur(turn)) == "t:\n{{0, -1},\n {1, 0}}\nq:\n{{1, 0},\n {0, 1}}\n(ok)");
}
