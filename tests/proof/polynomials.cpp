// `proves_roots_inside` on filters, against their poles in 100 digits, and on roots that are known exactly.
#include "real_work/oracle.hpp"
#include "support/exact.hpp"
#include "support/grid.hpp"

#include <permeig/eig.hpp>

#include <numbers>

using namespace support;
namespace pe = permeig;

namespace {

template <class T, std::size_t N>
std::array<T, N + 1> with_roots(const numbers& roots) {
  numbers c(N + 1);
  c[0] = 1;
  for (const complex_wide root : roots)
    for (std::size_t k = N; k > 0; --k) c[k] -= root * c[k - 1];
  std::array<T, N + 1> rounded{};
  for (std::size_t k = 0; k <= N; ++k) {
    if constexpr (pe::complex_scalar<T>) {
      rounded[k] = T(c[k]);
    } else {
      rounded[k] = static_cast<T>(c[k].real());
    }
  }
  return rounded;
}

/// By the bilinear transform. A cutoff near 1, which is Nyquist's frequency, crowds the poles near −1.
numbers butterworth(std::size_t order, wide cutoff) {
  constexpr wide pi = std::numbers::pi_v<wide>;
  numbers poles;
  for (std::size_t k = 0; k < order; ++k) {
    const complex_wide s = std::polar(std::tan(pi * cutoff / 2), pi * (2 * k + order + 1) / (2 * order));
    poles.push_back((1.0L + s) / (1.0L - s));
  }
  return poles;
}

template <class T, std::size_t Count>
wide true_radius(const std::array<T, Count>& c) {
  dense companion{Count - 1};
  for (std::size_t k = 0; k + 1 < Count; ++k) {
    companion(0, k) = -wide(c[k + 1]);
    if (k > 0) companion(k, k - 1) = 1;
  }
  wide radius = 0;
  for (const complex_wide root : oracle::eigenvalues(companion, diagonal_of(reals(Count - 1, 1))))
    radius = std::max(radius, std::abs(root));
  return radius;
}

}  // namespace

TEST_CASE("a filter is proven just if its stored coefficients are stable") {
  for_grid(types<float, double>, sizes<2, 8>, []<class T, std::size_t N>() {
    for (const wide cutoff :
         {0.0003L, 0.002L, 0.005L, 0.01L, 0.02L, 0.05L, 0.1L, 0.2L, 0.5L, 0.9L, 0.98L, 0.995L}) {
      const auto c = with_roots<T, N>(butterworth(N, cutoff));
      const wide radius = true_radius(c), near = 4096 * precision_of<T>.epsilon;
      INFO("cutoff " << cutoff << ", radius " << radius);
      if (std::abs(radius - 1) > near) CHECK(pe::proves_roots_inside(c, 1) == (radius < 1));
      CHECK(pe::proves_roots_inside(c, radius * (1 + near)));
      CHECK_FALSE(pe::proves_roots_inside(c, radius));
    }
  });
}

TEST_CASE("roots on the circle are never proven, however many are equal") {
  for_grid(types<double, complex_float>, sizes<8>, []<class T, std::size_t N>() {
    for (std::size_t equal = 1; equal <= N; ++equal)
      for (const wide scale : {0x1p-10L, -1.0L, 0x1p12L}) {
        numbers roots(N);
        std::fill_n(roots.begin(), equal, pe::complex_scalar<T> ? complex_wide(0, scale) : scale);
        const auto c = with_roots<T, N>(roots);
        INFO(equal << " roots of size " << scale);
        CHECK_FALSE(pe::proves_roots_inside(c, std::abs(scale)));
        CHECK(pe::proves_roots_inside(c, std::abs(scale) * 1.25L));
      }
  });
}

TEST_CASE("many roots may crowd near zero") {
  const auto c = with_roots<float, 16>(numbers(16, 0.125L));  // Each coefficient is exact.
  CHECK(pe::proves_roots_inside(c, 1));
  CHECK_FALSE(pe::proves_roots_inside(c, 0.125));
}

TEST_CASE("a spread is proven nearly until it can put a root on the circle") {
  // These are least at about z = 1 or −1, where the errors of the coefficients add up.
  for (const wide cutoff : {0.02L, 0.05L, 0.98L}) {
    const auto c = with_roots<double, 8>(butterworth(8, cutoff));
    wide least = 0;
    for (const double each : c) least = least * (cutoff < 0.5L ? 1 : -1) + each;
    INFO("cutoff " << cutoff);
    CHECK(pe::proves_roots_inside(c, 1, least / 9 * 0.8L));
    CHECK_FALSE(pe::proves_roots_inside(c, 1, least / 9));
  }

  // The last coefficient of a resonator is its radius squared, at any angle.
  for (int k = -19; k <= 19; ++k) {
    const std::array c{1.0, k / 10.0, 1 - 0x1p-20};
    CHECK(pe::proves_roots_inside(c, 1, {0, 0, 0x1p-21 * std::sqrt(1 - k * k / 400.0)}));
    CHECK_FALSE(pe::proves_roots_inside(c, 1, {0, 0, 0x1p-20}));
  }
  for (int k = 0; k < 12; ++k) {
    const std::array<std::complex<double>, 2> c{1.0, std::polar(0.875, k * std::numbers::pi / 6)};
    CHECK(pe::proves_roots_inside(c, 1, {0, 0.12}));
    CHECK_FALSE(pe::proves_roots_inside(c, 1, {0, 0.126}));
  }
  CHECK(pe::proves_roots_inside(std::array{4.0, 0.0, 1.0}, 1, {2.5, 0, 0}));
  CHECK_FALSE(pe::proves_roots_inside(std::array{4.0, 0.0, 1.0}, 1, {3, 0, 0}));
  CHECK_FALSE(pe::proves_roots_inside(std::array{1.0, 0.0, 0.0}, 0.5, {0, 0, 0.25}));
}

TEST_CASE("integers are taken as they are, and bad input is not proven") {
  CHECK(pe::proves_roots_inside(std::array<std::int16_t, 3>{16384, -32622, 16239}, 1));
  CHECK_FALSE(pe::proves_roots_inside(std::array<std::int16_t, 3>{16384, -32623, 16239}, 1));
  CHECK(pe::proves_roots_inside(std::array{1 << 30, 0, (1 << 30) - 1}, 1));

  const double nan = std::nan("");
  for (const auto& c : {std::array{0.0, 1.0, 0.5}, {1, nan, 0}, {HUGE_VAL, 1, 0}, {1e-300, 1e300, 0}})
    CHECK_FALSE(pe::proves_roots_inside(c, 1));
  const std::array good{1e300, 0.0, 1e299};
  CHECK(pe::proves_roots_inside(good, 1));
  for (const double bad : {0.0, -1.0, nan}) CHECK_FALSE(pe::proves_roots_inside(good, bad));
  for (const double bad : {-1.0, nan}) CHECK_FALSE(pe::proves_roots_inside(good, 1, bad));
  CHECK_FALSE(pe::proves_roots_inside(std::array{1.0F, 0.5F}, 1, std::array{0.0, -1e-300}));
}

TEST_CASE("the check of roots takes nothing on trust") {
  using polynomial = pe::detail::scaled_polynomial<float, 2>;
  using factors = pe::detail::root_factors<float, 2>;
  const polynomial outside{{{1, 0}, {-1, 0}, {0, 0}}, 0.75F}, inside{{{1, 0}, {-0.5F, 0}, {0, 0}}, 0.75F};
  CHECK(factors{inside, {{0, 0}, {0.5F, 0}}}.eta() < 1e-9F);
  CHECK(factors{outside, {{0, 0}, {1, 0}}}.eta() >= 1);
  CHECK(factors{outside, {{0, 0}, {0, 0}}}.eta() >= 1);
  CHECK(factors{outside, {{0, 0}, {0.7F, 0}}}.eta() >= 1);

  // On the circle, |z (z − 1/2)| falls to 3/16.
  const polynomial vague{{{1, 0}, {-0.5F, 0}, {0, 0}}, 0.75F, 0.125F};
  CHECK(factors{vague, {{0, 0}, {0.5F, 0}}}.outweighs_spread(1, 1));
  CHECK_FALSE(factors{vague, {{0, 0}, {0.5F, 0}}}.outweighs_spread(0.5F, 1));

  CHECK(pe::detail::lowered(1.0F) <= std::pow(1 + 0x1p-24L, -12));
  CHECK(pe::detail::lowered(0x1p-149F) == 0);
  for (int k = 0; k < 100; ++k) {
    const std::complex<float> z = std::polar(0.74999F, static_cast<float>(k));
    CHECK(factors{inside, {{z.real(), z.imag()}, {}}}.margin(0) <= 0.75L - std::abs(complex_wide(z)));
  }
  CHECK(std::isfinite(pe::detail::scaled_polynomial<float, 130>{{{1, 0}}, 0.75F}.at({2, 0}).error));

  // The bound on a value holds where twice the digits do not suffice, and where it is rounded to one number.
  random_source random(2);
  const pe::detail::scaled_polynomial<float, 4> equal{
      {{1, 0}, {-3, 0}, {3.375F, 0}, {-1.6875F, 0}, {81.0F / 256, 0}}, 0.875F};
  const pe::detail::scaled_polynomial<float, 5> times_z{
      {{1, 0}, {-3, 0}, {3.375F, 0}, {-1.6875F, 0}, {81.0F / 256, 0}, {0, 0}}, 0.875F};
  for (int trial = 0; trial < 200; ++trial) {
    const float z = 0.75F - static_cast<float>(std::ldexp(random.uniform(), -trial / 10));
    const auto value = equal.at({z, 0});
    CHECK(std::abs(value.centre.re - std::pow(wide(z) - 0.75L, 4)) <= value.error);
    const auto later = times_z.at({z, 0});
    CHECK(std::abs(later.centre.re - z * std::pow(wide(z) - 0.75L, 4)) <= later.error);
  }
}

TEST_CASE("eta is at least its exact value, even where the polynomial's is lost in rounding") {
  const pe::detail::scaled_polynomial<float, 3> cube{{{1, 0}, {-2.25F, 0}, {1.6875F, 0}, {-0.421875F, 0}},
                                                     0.875F};
  for (int k = 1; k < 100000; k += 1 + k / 8) {
    // For (z − 3/4)³ and guesses at 3/4 + d, 3/4 − d and 3/4, the first two |w| are d / 2.
    const float d = static_cast<float>(k) * 0x1p-24F;
    const pe::detail::root_factors<float, 3> q{cube, {{0.75F + d, 0}, {0.75F - d, 0}, {0.75F, 0}}};
    CHECK(q.eta() >= d / 2 / (0.125L - d) + d / 2 / (0.125L + d));
  }
}
