// Definiteness, and the enclosures of generalised eigenvalues, singular values and vectors.
#include "support/exact.hpp"
#include "support/grid.hpp"
#include "support/rectangles.hpp"
#include "support/reference.hpp"
#include "support/structured.hpp"

#include <algorithm>
#include <cfenv>

using namespace support;
namespace pe = permeig;

namespace {

struct intervals {
  reals lower, upper;
  pe::status status;

  template <class Real, std::size_t N>
  intervals(const pe::enclosure<Real, N>& bounds)
      : lower(widen(bounds.lower)), upper(widen(bounds.upper)), status(bounds.status) {}

  /// `slack` allows for an oracle's own error.
  [[nodiscard]] bool hold(reals values, wide slack = 0) const {
    std::ranges::sort(values);
    for (std::size_t i = 0; i < lower.size(); ++i)
      if (const wide x = values[values.size() - lower.size() + i];
          !(lower[i] - slack <= x && x <= upper[i] + slack))
        return false;
    return true;
  }

  [[nodiscard]] wide width(std::size_t i) const { return upper[i] - lower[i]; }
};

/// The proofs for Hermitian matrices of one scalar and size.
struct prover {
  std::size_t n;
  const precision& scalar;
  bool (*definite)(const dense& a, const dense& spread);
  intervals (*generalized)(const dense& a, const dense& b, const dense& a_spread, const dense& b_spread);
};

template <class T, std::size_t N, class Real = pe::real_t<T>>
constexpr prover prover_for{
    N, precision_of<T>,
    [](const dense& a, const dense& spread) {
      return pe::proves_positive_definite(narrow<T, N>(a), narrow<Real, N>(spread));
    },
    [](const dense& a, const dense& b, const dense& a_spread, const dense& b_spread) -> intervals {
      return pe::certify_generalized(narrow<T, N>(a), narrow<T, N>(b), narrow<Real, N>(a_spread),
                                     narrow<Real, N>(b_spread));
    }};

constexpr prover provers[] = {prover_for<float, 2>, prover_for<float, 6>, prover_for<complex_double, 3>};

void for_trials(int trials, auto test) {
  for (const prover& proves : provers) {
    random_source random(proves.n);
    for (int trial = 0; trial < trials; ++trial) {
      INFO(proves.scalar.name << ", N = " << proves.n << ", trial " << trial);
      test(proves, random, static_cast<std::uint64_t>(trial));
    }
  }
}

reals whole_numbers(std::size_t n, int low, int high, random_source& random) {
  reals values(n);
  for (wide& value : values) value = between(low, high, random);
  return values;
}

/// A Hermitian change of ± size in some entries, and its magnitudes.
std::pair<dense, dense> change_and_spread(std::size_t n, wide size, random_source& random) {
  dense change{n}, spread{n};
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t j = 0; j <= i; ++j) {
      change(i, j) = change(j, i) = size * between(-1, 1, random);
      spread(i, j) = spread(j, i) = std::abs(change(i, j));
    }
  return {change, spread};
}

template <class T, std::size_t R, std::size_t C>
void check_singular_values() {
  INFO(precision_of<T>.name << ", " << R << " by " << C);
  constexpr std::size_t longer = std::max(R, C);
  const auto certify = [](const dense& a, const dense& spread) -> intervals {
    return pe::certify_singular_values(narrow<T, R, C>(a), narrow<pe::real_t<T>, R, C>(spread));
  };
  for (std::uint64_t seed = 0; seed < 5; ++seed)
    for (const named_matrix& hard : hard_rectangles(R, C, precision_of<T>, seed)) {
      INFO(hard.name);
      const reals exact = exact_singular_values(hard.a, precision_of<T>);
      const intervals bounds = certify(hard.a, dense{longer});
      const wide unit = accuracy_unit(longer, exact[0], precision_of<T>);
      REQUIRE(bounds.hold(exact, unit / 512));
      for (std::size_t i = 0; i < std::min(R, C); ++i)
        CHECK((bounds.lower[i] >= 0 && bounds.width(i) <= 48 * unit));
    }

  random_source random(R);
  for (int trial = 0; trial < 1000; ++trial) {
    // Each of these has a rank below full, exactly, and is within the spread of the matrix given.
    const auto part = [&](std::size_t, std::size_t) { return between(-3, 3, random); };
    const dense deficient =
        padded(pe::matrix<wide, R, std::min(R, C) - 1>(part) * pe::matrix<wide, std::min(R, C) - 1, C>(part));
    const auto [change, spread] = change_and_spread(longer, trial % 2 * 0x1p-10L, random);
    const reals rows = random_units(longer, trial % 3 == 0 ? 20 : 0, random);
    const reals columns = random_units(longer, trial % 3 == 1 ? 20 : 0, random);
    const intervals bounds =
        certify(in_units(plus(deficient, 1, change), rows, columns), in_units(spread, rows, columns));
    const reals exact = exact_singular_values(in_units(deficient, rows, columns), precision_of<T>);
    REQUIRE(bounds.lower[0] == 0);
    REQUIRE(bounds.hold(exact, accuracy_unit(longer, exact[0], precision_of<T>) / 512));

    const dense regular = with_singular_values(R, C, reals(std::min(R, C), 1), pe::complex_scalar<T>, random);
    const intervals graded =
        certify(in_units(regular, R <= C ? rows : reals(longer, 1), R <= C ? reals(longer, 1) : columns),
                dense{longer});
    REQUIRE(graded.width(0) <= 100 * longer * precision_of<T>.epsilon * graded.lower[0]);
  }
}

}  // namespace

TEST_CASE("a singular or just indefinite matrix is never proven definite, nor a spread that holds one") {
  for_trials(2000, [](const prover& proves, random_source& random, std::uint64_t trial) {
    reals values = whole_numbers(proves.n, 1, 4, random);
    values[0] = trial % 2 == 0 ? 0 : -0x1p-8L;
    const dense edge =
        congruent(diagonal_of(values), between(0, 12, random), proves.scalar.is_complex, trial);
    const auto [change, spread] = change_and_spread(proves.n, trial % 3 == 0 ? 0x1p-6L : 0, random);
    const reals units = random_units(proves.n, 40, random);
    const dense a = in_units(plus(edge, 1, change), units, units);
    if (is_representable(a, proves.scalar)) REQUIRE_FALSE(proves.definite(a, in_units(spread, units, units)));
  });
}

TEST_CASE("definiteness is proven in any units, with most of the spread that it bears") {
  for_trials(200, [](const prover& proves, random_source& random, std::uint64_t /*trial*/) {
    const reals units = random_units(proves.n, 55, random);
    reals values(proves.n, 1);
    values[0] = 500 * static_cast<wide>(proves.n) * proves.scalar.epsilon;
    const dense a = random.with_spectrum(values, proves.scalar.is_complex);
    REQUIRE(proves.definite(in_units(a, units, units), dense{a.n}));
    // I − s 11ᵀ is singular at s = 1 / N.
    const dense spread{a.n, std::vector<complex_wide>(a.n * a.n, 0.99L / static_cast<wide>(a.n))};
    REQUIRE(
        proves.definite(in_units(diagonal_of(reals(a.n, 1)), units, units), in_units(spread, units, units)));
  });
}

TEST_CASE("generalised eigenvalues are enclosed, for every pair within the spreads") {
  int certified = 0;
  for_trials(1500, [&](const prover& proves, random_source& random, std::uint64_t trial) {
    const reals values = whole_numbers(proves.n, trial % 2 == 0 ? -5 : 0, 5, random);
    const reals units = random_units(proves.n, 20, random);
    const int shears = between(0, 8, random);
    const auto given = [&](const reals& diagonal, const dense& change) {
      return in_units(
          plus(congruent(diagonal_of(diagonal), shears, proves.scalar.is_complex, trial), 1, change), units,
          units);
    };
    const auto [a_change, a_spread] = change_and_spread(proves.n, trial % 3 == 1 ? 0x1p-4L : 0, random);
    const auto [b_change, b_spread] = change_and_spread(proves.n, trial % 5 > 2 ? 0x1p-7L : 0, random);
    const intervals bounds =
        proves.generalized(given(values, a_change), given(reals(proves.n, 1), b_change),
                           in_units(a_spread, units, units), in_units(b_spread, units, units));
    certified += bounds.status == pe::status::ok;
    REQUIRE((bounds.status == pe::status::ok ? bounds.hold(values) : std::isnan(bounds.lower[0])));
  });
  CHECK(certified > 4200);
}

TEST_CASE("a spread that leaves B barely definite gives true bounds, or none") {
  // In a few of these both corners are enclosed, but not the ratio of the two B.
  const dense a = diagonal_of({-1, -3});
  for (int sixteenths = 0; sixteenths < 16; ++sixteenths)
    for (int steps = 1; steps < 64; ++steps) {
      const wide coupling = sixteenths / 16.0L, radius = 1 - coupling - steps * 0x1p-24L;
      const intervals bounds = provers[0].generalized(a, dense{2, {1, coupling, coupling, 1}}, dense{2},
                                                      diagonal_of({radius, radius}));
      // The second axis has the quotient −3.
      REQUIRE((bounds.status != pe::status::ok || bounds.lower[0] <= -3));
    }
}

TEST_CASE("each mode keeps a narrow interval, whatever the masses") {
  for_trials(200, [](const prover& proves, random_source& random, std::uint64_t trial) {
    dense springs = diagonal_of(reals(proves.n, 2));
    for (std::size_t i = 1; i < proves.n; ++i) springs(i, i - 1) = springs(i - 1, i) = -1;
    const dense masses = diagonal_of(random_units(proves.n, 30, random));
    const wide tolerance = trial % 2 == 0 ? 0 : 0x1p-5L;
    const intervals bounds =
        proves.generalized(springs, masses, dense{proves.n}, plus(dense{proves.n}, tolerance, masses));
    REQUIRE(bounds.status == pe::status::ok);
    // All masses may err the same way, which moves each eigenvalue by the full tolerance.
    const wide exact = 2 * tolerance / (1 - tolerance);
    for (std::size_t i = 0; i < proves.n; ++i) {
      CHECK(bounds.width(i) >= exact * bounds.lower[i]);
      CHECK(bounds.width(i) <= (1.1L * exact + 4000 * proves.scalar.epsilon) * bounds.lower[i]);
    }
  });
}

TEST_CASE("no hard pair overflows, divides by zero or makes a NaN, which would stop a build") {
  for (const prover& proves : provers) {
    const std::vector<named_matrix> cases = hard_matrices(proves.n, proves.scalar, 1);
    for (const named_matrix& a : cases)
      for (const named_matrix& b : cases) {
        INFO(a.name << " and " << b.name << ", " << proves.scalar.name << ", N = " << proves.n);
        dense spread{proves.n};
        for (std::size_t k = 0; k < spread.entries.size(); ++k)
          spread.entries[k] = std::abs(b.a.entries[k].real()) / 64;
        std::feclearexcept(FE_ALL_EXCEPT);
        proves.definite(a.a, spread);
        proves.generalized(a.a, b.a, dense{proves.n}, dense{proves.n});
        proves.generalized(a.a, b.a, spread, spread);
        REQUIRE(std::fetestexcept(FE_OVERFLOW | FE_DIVBYZERO | FE_INVALID) == 0);
      }
  }
}

TEST_CASE("nor does a coupling or a spread that is huge beside the diagonal") {
  const dense tiny = diagonal_of({0x1p-100L, 0x1p-100L}), huge{2, {0, 0x1p100L, 0x1p100L, 0}};
  const dense coupled = plus(tiny, 1, huge);
  std::feclearexcept(FE_ALL_EXCEPT);
  CHECK_FALSE(provers[0].definite(coupled, dense{2}));
  CHECK(provers[0].generalized(tiny, tiny, dense{2}, huge).status == pe::status::not_certified);
  CHECK(std::fetestexcept(FE_OVERFLOW | FE_DIVBYZERO | FE_INVALID) == 0);
}

TEST_CASE("singular values are enclosed, and small ones of a graded matrix narrowly") {
  check_singular_values<float, 3, 3>();
  check_singular_values<double, 5, 3>();
  check_singular_values<complex_float, 2, 4>();
}

TEST_CASE("the bound on a vector's angle holds for a spoilt one, and is near the truth") {
  for_grid(types<float, complex_double>, sizes<4>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    // The eigenvectors of Q Λ Q are the columns of this symmetric orthogonal Q.
    const pe::matrix<T, N> q([](std::size_t i, std::size_t j) { return Real(i == j ? 0.5 : -0.5); });
    random_source random(6);
    for (int trial = 0; trial < 2000; ++trial) {
      const std::array<Real, N> values{-3, 1, static_cast<Real>(between(1, 2, random)), 4};
      const auto [change, spread] = change_and_spread(N, trial % 2 * 0x1p-9L, random);
      const pe::matrix<T, N> a = q * pe::matrix<T, N>(pe::diagonal_matrix(values)) * q + narrow<T, N>(change);
      auto result = pe::eigh(a);
      const auto noise = static_cast<Real>(std::pow(10.0L, -2 - 8 * random.uniform()));
      result.vectors += random.gaussian<T, N>() * noise;
      const auto sines = pe::certify_vectors(a, result, narrow<Real, N>(spread));
      REQUIRE(sines.status == pe::status::ok);
      const auto parts = pe::matrix<complex_wide, N>(q) * pe::matrix<complex_wide, N>(result.vectors);
      for (std::size_t j = 0; j < N; ++j) {
        auto astray = parts.column(j);
        astray[j] = 0;
        if (values[1] == values[2] && (j == 1 || j == 2)) {
          REQUIRE(sines.value[j] == 1);
        } else {
          REQUIRE(sines.value[j] >= pe::norm(astray) / pe::norm(parts.column(j)));
          REQUIRE(sines.value[j] <= 100 * (noise + ulps<T, N>(1) + trial % 2 * 0x1p-12L));
        }
      }
    }
  });
}
