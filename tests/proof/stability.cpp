// The stability proofs on matrices whose spectra are known exactly: never true on the boundary or past it,
// and true where they are promised to be.
#include "support/exact.hpp"
#include "support/grid.hpp"
#include "support/rectangles.hpp"
#include "support/structured.hpp"

#include <permeig/eig.hpp>

#include <cfenv>

using namespace support;
namespace pe = permeig;

namespace {

constexpr wide edge = 0.625L;

/// Both proofs for one scalar and size.
struct prover {
  std::size_t n;
  const precision& scalar;
  bool (*proves)(bool in_modulus, const dense& a, wide limit, const dense& spread);

  bool operator()(bool in_modulus, const dense& a, wide limit) const {
    return proves(in_modulus, a, limit, dense{n});
  }
};

template <class T, std::size_t N>
constexpr prover prover_for{
    N, precision_of<T>, [](bool in_modulus, const dense& a, wide limit, const dense& spread) {
      const auto radii = narrow<pe::real_t<T>, N>(spread);
      return in_modulus ? pe::proves_spectral_radius_below(narrow<T, N>(a), limit, radii)
                        : pe::proves_real_parts_below(narrow<T, N>(a), limit, radii);
    }};

constexpr prover provers[] = {prover_for<float, 2>, prover_for<float, 4>, prover_for<double, 12>,
                              prover_for<complex_double, 3>};

dense in_any_units(const dense& a, const reals& units) { return in_units(a, units, reciprocals(units)); }

/// Calls `test(proves, in_modulus, random)` many times for each prover.
void for_trials(int trials, auto test) {
  for (const prover& proves : provers)
    for (const bool in_modulus : {false, true}) {
      random_source random(proves.n);
      for (int trial = 0; trial < (proves.n > 4 ? trials / 20 : trials); ++trial) {
        INFO(proves.scalar.name << ", N = " << proves.n << ", in modulus: " << in_modulus << ", trial "
                                << trial);
        test(proves, in_modulus, random);
      }
    }
}

/// Similar to a matrix of `touching`, with up to this many shears for each row.
dense disguised(const prover& proves, bool in_modulus, std::size_t chain, int shears, random_source& random) {
  for (;;) {
    const dense t = touching(proves.n, in_modulus, chain, proves.scalar.is_complex, random);
    dense a =
        similar(t, between(0, shears * static_cast<int>(proves.n), random), proves.scalar.is_complex, random);
    if (is_representable(a, proves.scalar)) return a;
  }
}

}  // namespace

TEST_CASE("nothing is proven on the boundary, or just past it") {
  for_trials(1000, [](const prover& proves, bool in_modulus, random_source& random) {
    const auto chain = static_cast<std::size_t>(between(1, 2, random));
    const dense a =
        in_any_units(disguised(proves, in_modulus, chain, 6, random), random_units(proves.n, 20, random));
    REQUIRE_FALSE(proves(in_modulus, a, edge));
    REQUIRE_FALSE(proves(in_modulus, a, edge - std::ldexp(proves.scalar.epsilon, between(0, 12, random))));
    // Here the limit is zero, which has no slack of its own.
    if (!in_modulus) REQUIRE_FALSE(proves(false, plus(a, -edge, diagonal_of(reals(a.n, 1))), 0));
  });
}

TEST_CASE("nor is anything proven of a spread that reaches the boundary") {
  for_trials(1000, [](const prover& proves, bool in_modulus, random_source& random) {
    const dense unstable = disguised(proves, in_modulus, 1, 1, random);
    const wide size = std::ldexp(1.0L, -between(2, 14, random));
    const int kind = between(0, 2, random);
    dense change{proves.n}, spread{proves.n};
    for (std::size_t k = 0; k < change.entries.size(); ++k)
      if (kind == 0 || between(0, kind == 1 ? 1 : static_cast<int>(proves.n), random) == 0) {
        spread.entries[k] = size;
        change.entries[k] = between(0, 1, random) == 0 ? size : -size;
      }
    const dense a = plus(unstable, 1, change);
    const reals units = random_units(proves.n, 20, random);
    REQUIRE(is_representable(a, proves.scalar));
    REQUIRE_FALSE(proves.proves(in_modulus, in_any_units(a, units), edge, in_any_units(spread, units)));
  });
}

TEST_CASE("a pole or a chain of them near the boundary is proven, in any units") {
  for_trials(200, [](const prover& proves, bool in_modulus, random_source& random) {
    const bool in_double = proves.scalar.epsilon < 1e-10L;
    const auto proves_within = [&](std::size_t chain, int exponent) {
      const dense a = disguised(proves, in_modulus, chain, 1, random);
      return proves(in_modulus, in_any_units(a, random_units(proves.n, 20, random)),
                    edge + std::ldexp(1.0L, exponent));
    };
    REQUIRE(proves_within(1, in_double ? -16 : -5));
    REQUIRE(proves_within(proves.n, !in_double ? -1 : (proves.n > 4 ? -2 : -10)));
    if (in_double && proves.n <= 4) REQUIRE(proves_within(2, -16));
  });
}

TEST_CASE("a triangular chain is proven at any length, however near the boundary") {
  for_trials(40, [](const prover& proves, bool in_modulus, random_source& random) {
    const dense chain = touching(proves.n, in_modulus, proves.n, proves.scalar.is_complex, random);
    const dense a = in_any_units(chain, random_units(proves.n, 20, random));
    REQUIRE(proves(in_modulus, a, edge + 256 * proves.n * proves.scalar.epsilon));
  });
}

TEST_CASE("over half of the spread that a positive loop bears is proven, and no more than all") {
  // Adding s to each entry of a matrix whose rows each sum to 1/2 moves its outermost eigenvalue to 1/2 + N
  // s.
  for_trials(40, [](const prover& proves, bool in_modulus, random_source& random) {
    dense a{proves.n};
    for (int part = 0; part < 4; ++part) {
      const auto offset = static_cast<std::size_t>(between(0, 11, random));
      for (std::size_t i = 0; i < a.n; ++i) a(i, (i + offset) % a.n) += 0.125L;
    }
    const reals units = random_units(a.n, 20, random);
    const auto bears = [&](wide share) {
      const dense spread{a.n, std::vector<complex_wide>(a.n * a.n, share * 0.125L / static_cast<wide>(a.n))};
      return proves.proves(in_modulus, in_any_units(a, units), edge, in_any_units(spread, units));
    };
    REQUIRE(bears(0.6L));
    REQUIRE_FALSE(bears(1.0001L));
  });
}

TEST_CASE("hard matrices of any size are judged rightly, without overflow, which would stop a build") {
  for (const prover& proves : provers)
    for (const named_matrix& hard : hard_squares(proves.n, proves.scalar, 1)) {
      INFO(hard.name << ", " << proves.scalar.name << ", N = " << proves.n);
      std::feclearexcept(FE_ALL_EXCEPT);
      complex_wide mean = 0;
      for (std::size_t i = 0; i < proves.n; ++i) mean += hard.a(i, i) / static_cast<wide>(proves.n);
      CHECK_FALSE(proves(false, hard.a, mean.real() - std::abs(mean) * 1e-17L));
      CHECK_FALSE(proves(true, hard.a, std::abs(mean) * (1 - 1e-17L)));
      if (const wide roomy = 2 * frobenius(hard.a);
          1e3L * proves.scalar.min < roomy && roomy < proves.scalar.max)
        CHECK((proves(false, hard.a, roomy) && proves(true, hard.a, roomy)));
      CHECK(std::fetestexcept(FE_OVERFLOW | FE_DIVBYZERO | FE_INVALID) == 0);
    }
}
