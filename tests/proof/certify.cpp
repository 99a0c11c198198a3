#include "support/grid.hpp"
#include "support/reference.hpp"

#include <cfenv>

using namespace support;
namespace pe = permeig;

namespace {

template <class Enclosure>
bool holds(const dense& a, const Enclosure& bounds) {
  return encloses_eigenvalues(a, widen(bounds.lower), widen(bounds.upper));
}

constexpr auto check_hard_matrices = []<class T, std::size_t N>() {
  for (std::uint64_t seed = 0; seed < (N <= 3 ? 10 : 1); ++seed)
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, seed)) {
      INFO(hard.name);
      const auto bounds = pe::certify(narrow<T, N>(hard.a));
      REQUIRE(bounds.status == pe::status::ok);
      CHECK(holds(hard.a, bounds));
      const wide unit = accuracy_unit(N, std::max(-bounds.lower[0], bounds.upper[N - 1]), precision_of<T>);
      for (std::size_t i = 0; i < N; ++i) CHECK(wide{bounds.upper[i]} - bounds.lower[i] <= 32 * unit);
    }
};

}  // namespace

TEST_CASE("enclosures hold the 50-digit eigenvalues, and are narrow") {
  for_grid(types<float, double, complex_float, complex_double, wide>, sizes<1, 2, 3, 6>, check_hard_matrices);
}

TEST_CASE("enclosures are narrow at N = 32, where all eigenvalues have full size") {
  reals values(32);
  for (std::size_t i = 0; i < 32; ++i) values[i] = i % 2 == 0 ? 1 : -1;
  const auto bounds = pe::certify(narrow<complex_double, 32>(random_source(1).with_spectrum(values, true)));
  CHECK(bounds.proves_count_below(0, 16));
  CHECK(bounds.upper[31] - bounds.lower[31] <= ulps<double, 32>(32));
}

TEST_CASE("near singularity, positive definiteness is never proven wrongly") {
  random_source random(2);
  int proven = 0;
  for (int trial = -300; trial < 300; ++trial) {
    const auto a = narrow<double, 3>(random.with_spectrum({trial * 0x1p-55L, 0.5L, 1}, false));
    const auto bounds = pe::certify(a);
    REQUIRE(holds(widen(a), bounds));
    REQUIRE(bounds.proves_positive_definite() == (bounds.lower[0] > 0));
    proven += bounds.proves_positive_definite();
  }
  CHECK(proven > 200);
}

TEST_CASE("a corrupted decomposition gives wide intervals or a failure, never wrong ones") {
  for_grid(types<float, complex_double>, sizes<3>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    random_source random(3);
    int certified = 0;
    for (int trial = 0; trial < 1200; ++trial) {
      const auto a = random.hermitian<T, N>();
      auto result = pe::eigh(a);
      const auto size = static_cast<Real>(std::pow(10.0L, 10 * random.uniform() - 8));
      switch (trial % 6) {
        case 0: result.vectors += random.gaussian<T, N>() * size; break;
        case 1: result.values[1] += size; break;
        case 2: result.vectors *= size; break;
        case 3: std::swap(result.values[0], result.values[2]); break;
        case 4: result.values[0] = -std::numeric_limits<Real>::max() / (1 + size); break;
        default:  // One eigenpair twice: the residual is tiny, and an eigenvalue is missing.
          result.vectors.set_column(0, result.vectors.column(1));
          result.values[0] = result.values[1];
      }
      const auto bounds = pe::certify(a, result);
      certified += bounds.status == pe::status::ok;
      REQUIRE((bounds.status == pe::status::ok ? holds(widen(a), bounds) : std::isnan(bounds.lower[0])));
    }
    CHECK(certified > 500);
  });
}

TEST_CASE("the paper's unconverged iterate is certified, more narrowly as it goes on") {
  const auto a = random_source(4).positive_definite<double, 4>();
  double width = 1e3;
  for (const std::size_t steps : {0U, 5U, 40U}) {
    const auto bounds = pe::certify(a, pe::iterate(a, pe::ordering::column, steps));
    CHECK(holds(widen(a), bounds));
    CHECK(bounds.upper[0] - bounds.lower[0] < width);
    width = bounds.upper[0] - bounds.lower[0];
  }
}

TEST_CASE("an uncertainty covers every matrix within it") {
  random_source random(5);
  const auto a = random.hermitian<double, 3>();
  const pe::matrix<double, 3> radii([&random](auto, auto) { return random.uniform() / 100; });
  const auto bounds = pe::certify(a, radii);
  for (unsigned corner = 0; corner < 512; ++corner) {
    dense moved = widen(a);
    for (std::size_t k = 0; k < 9; ++k)
      moved.entries[k] += (corner >> k & 1U) != 0 ? radii.entries[k] : -radii.entries[k];
    REQUIRE(holds(moved, bounds));
  }
  // The bound is attained: adding 0.25 to each entry of zero gives the eigenvalue 0.75.
  const double upper = pe::certify(pe::matrix<double, 3>{}, 0.25).upper[2];
  CHECK((0.75 <= upper && upper < 0.75 + 1e-14));
}

TEST_CASE("another rounding mode is refused") {
  auto* volatile certify = +[](const pe::matrix<double, 3>& a) { return pe::certify(a).status; };
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    const pe::status status = certify(pe::matrix<double, 3>::identity());
    std::fesetround(FE_TONEAREST);
    CHECK(status == pe::status::not_certified);
  }
}
