// `method::bisection` near the gaps at which it must give way to QR steps, and its checks on wrong input.
#include "support/accuracy.hpp"
#include "support/grid.hpp"
#include "support/rectangles.hpp"

using namespace support;
namespace pe = permeig;
namespace detail = permeig::detail;

namespace {

constexpr pe::method::bisection bisection;

/// Evenly spread values, of which `count` in a row are `gap` apart.
reals crowded(std::size_t n, std::size_t count, wide gap, random_source& random) {
  reals values(n);
  for (std::size_t k = 0; k < n; ++k)
    values[k] = (static_cast<wide>(k) + random.uniform() / 2) / static_cast<wide>(n);
  const auto first = static_cast<std::size_t>(random.uniform() * static_cast<wide>(n - count + 1));
  for (std::size_t k = first + 1; k < first + count; ++k) values[k] = values[k - 1] + gap;
  return values;
}

/// Returns whether it was solved side by side.
template <class T, std::size_t N>
bool check_both(const dense& given) {
  const auto a = narrow<T, N>(given);
  const auto found = pe::eigh(a, bisection);
  check_solution({{"", widen(a)}, exact_eigenvalues(widen(a), precision_of<T>)}, widen_result(found),
                 precision_of<T>);
  REQUIRE(pe::eigvalsh(a, bisection).values == found.values);
  return found.iterations == 0;
}

/// The second difference, whose values are 2 − 2 cos(k π / 7) and whose vectors are sines.
struct chain {
  static constexpr double diagonal[6] = {2, 2, 2, 2, 2, 2}, beside[6] = {-1, -1, -1, -1, -1, 0};
  static constexpr wide angle = 3.14159265358979323846L / 7;

  detail::centred_tridiagonal<double, 6> t{diagonal, beside};
  detail::row<double, 6> x{};
  detail::sturm_search<double, 6> search{t, x};
  detail::block<double, 6> z{};

  chain() {
    for (std::size_t k = 0; k < 6; ++k) {
      x.at[k] = static_cast<double>((2 - 2 * std::cos(angle * wide(k + 1)) - t.centre) / t.unit);
      for (std::size_t i = 0; i < 6; ++i)
        z.at[i][k] = static_cast<double>(std::sin(angle * wide((i + 1) * (k + 1))) / std::sqrt(3.5L));
    }
  }

  bool vectors_pass(pe::matrix<double, 6>& out) const {
    detail::block<double, 6> basis{};
    detail::set_identity(basis);
    return detail::emit_orthonormal<double>(z, basis, [&out](std::size_t k, const double* v) {
      for (std::size_t i = 0; i < 6; ++i) out(i, k) = v[i];
    });
  }
};

}  // namespace

TEST_CASE("bisection keeps the limits at every gap, and takes all but the close values itself") {
  const auto check = []<class T, std::size_t N>() {
    random_source random(N);
    int apart = 0, taken = 0;
    for (wide gap = 1.0L / N; gap > precision_of<T>.epsilon; gap *= gap > 0x1p-14L ? 0.95L : 0.25L)
      for (const std::size_t count : {2U, 3U}) {
        CAPTURE(N, gap, count);
        const bool itself =
            check_both<T, N>(random.with_spectrum(crowded(N, count, gap, random), pe::complex_scalar<T>));
        apart += gap > 0x1p-7L;
        taken += gap > 0x1p-7L && itself;
      }
    CHECK(taken > 0.8 * apart);
  };
  check.operator()<float, 5>();
  check.operator()<float, 12>();
  check.operator()<double, 7>();
  check.operator()<complex_float, 6>();
}

TEST_CASE("so it does on Wilkinson's matrices, glued together by anything from 1 to nothing") {
  for (wide glue = 1; glue > 1e-50L; glue /= 3)
    for (const std::size_t order : {3U, 4U, 5U, 12U}) {
      dense a{12};
      for (std::size_t i = 0; i < 12; ++i) {
        a(i, i) = std::abs(wide(i % order) - wide(order - 1) / 2);
        if (i > 0) a(i, i - 1) = a(i - 1, i) = i % order == 0 ? glue : 1;
      }
      CAPTURE(glue, order);
      check_both<float, 12>(a);
    }
}

TEST_CASE("a diagonal matrix comes back exactly") {
  for (int k = 0; k < 100; ++k) {
    const std::array values{0.3F + float(k) * 1e-4F, 0.6F, 0.9F, 1.1F, 1.5F};
    const auto found = pe::eigh(pe::diagonal_matrix(values), bisection);
    REQUIRE(found.values == values);
    REQUIRE(found.vectors == found.vectors.identity());
  }
}

TEST_CASE("the cap holds for the QR steps that it falls back on") {
  random_source random(8);
  const auto a = narrow<float, 5>(random.with_spectrum({1, 1, 2, 3, 4}, false));
  constexpr pe::method::bisection capped{0};
  CHECK(pe::eigh(a, capped).status == pe::status::not_converged);
  CHECK(pe::svd(a, capped).status == pe::status::not_converged);
  CHECK(pe::square_root(a, capped).status == pe::status::not_converged);
  CHECK(pe::pseudo_inverse(a, 0, capped).status == pe::status::not_converged);
  CHECK(pe::nearest_positive_semidefinite(a, capped).status == pe::status::not_converged);
}

TEST_CASE("a reflection that is only a phase leaves the diagonal alone") {
  const pe::matrix<complex_float, 2> a{{1.28F, {0.62F, -0.12F}}, {{0.62F, 0.12F}, 5.2F}};
  CHECK(pe::tridiagonalize(a).diagonal == std::array{1.28F, 5.2F});
}

TEST_CASE("at N = 3, where the limits are tightest, the reflection keeps within them") {
  constexpr auto check = []<class T>(const pe::matrix<T, 3>& upper) {
    const auto a = mirror(upper, pe::triangle::upper);
    check_solution({{"", widen(a)}, exact_eigenvalues(widen(a), precision_of<T>)},
                   widen_result(pe::eigh(a, pe::method::tridiagonal_qr{})), precision_of<T>);
  };
  check(pe::matrix<float, 3>{{0x1.02517ep0F, 0x1.6a2f4ap-3F, 0x1.626192p-6F},
                             {0, -0x1.029356p2F, -0x1.e84ba6p-2F},
                             {0, 0, 0x1.b5917ap-1F}});
  check(pe::matrix<complex_float, 3>{{-0x1.295578p0F, {-0x1.06e2f2p-5F, 0x1.12ebdep-7F}, 0},
                                     {0, 0x1.295b2p0F, {-0x1.a0c05ep-13F, 0x1.67b8acp-16F}},
                                     {0, 0, -0x1.295cd6p0F}});
}

TEST_CASE("a reflection that is nearly a change of sign keeps lengths to within 2 ε, in the mean") {
  random_source random(10);
  constexpr int trials = 4000;
  wide sum = 0;
  for (int trial = 0; trial < trials; ++trial) {
    pe::matrix<float, 3> a;
    a(0, 1) = a(1, 0) = static_cast<float>(1 + random.uniform());
    a(0, 2) = a(2, 0) = static_cast<float>(3e-4L * (1 + random.uniform()));
    const pe::matrix<wide, 3> q(pe::tridiagonalize(a).q);
    sum += std::pow(q(1, 1) * q(1, 1) + q(2, 1) * q(2, 1) - 1, 2);
  }
  CHECK(std::sqrt(sum / trials) < 2 * precision_of<float>.epsilon);
}

TEST_CASE("a large multiple of the identity does not hide the rest") {
  random_source random(3);
  int taken = 0;
  for (int trial = 0; trial < 50; ++trial) {
    dense a = random.hermitian(7, false);
    for (std::size_t i = 0; i < 7; ++i) a(i, i) += 1e9L;
    taken += check_both<double, 7>(a);
  }
  CHECK(taken > 45);
}

TEST_CASE("a graded matrix keeps the small values that tridiagonal_qr keeps") {
  random_source random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const auto a = narrow<float, 5>(random.mixed_units(5, 1.5L + trial % 4, false));
    REQUIRE(pe::eigvalsh(a, bisection).values == pe::eigvalsh(a, pe::method::tridiagonal_qr{}).values);
  }
}

TEST_CASE("if only the vectors are refused, the values are still those found alone") {
  random_source random(5);
  int late = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const reals values = crowded(9, 2, std::exp2(-11 - random.uniform()), random);
    const auto a = narrow<float, 9>(with_singular_values(9, 9, values, false, random));
    const auto found = pe::svd(a, bisection);
    const auto alone = pe::svdvals(a, bisection);
    check_svd({"", widen(a)}, widen_svd(found), precision_of<float>);
    REQUIRE(found.values == alone.values);
    late += alone.iterations == 0 && found.iterations > 0;
  }
  CHECK(late > 0);

  late = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const auto a = narrow<float, 17>(
        random.with_spectrum(crowded(17, 2, std::exp2(-11 - 2 * random.uniform()), random), false));
    if (pe::eigvalsh(a, bisection).iterations == 0 && pe::eigh(a, bisection).iterations > 0)
      late += !check_both<float, 17>(widen(a));
  }
  CHECK(late > 0);
}

TEST_CASE("svd by bisection finds each value of a bidiagonal matrix to its own precision") {
  // Their product is the determinant, which is that of the diagonal.
  random_source random(9);
  for (int trial = 0; trial < 1000; ++trial) {
    pe::matrix<float, 5> a;
    wide ratio = 1;
    for (std::size_t i = 0; i < 5; ++i) {
      a(i, i) = static_cast<float>(i == 4 ? std::exp2(-6 - 7 * random.uniform()) : 0.5L + random.uniform());
      if (i > 0) a(i - 1, i) = static_cast<float>(random.uniform() / 2);
      ratio /= wide(a(i, i));
    }
    for (const float value : pe::svdvals(a, bisection).values) ratio *= wide(value);
    REQUIRE(std::abs(ratio - 1) < 32 * precision_of<float>.epsilon);
  }
}

TEST_CASE("svd by bisection takes most matrices itself") {
  random_source random(6);
  int taken = 0;
  for (int trial = 0; trial < 200; ++trial)
    taken += pe::svd(random.gaussian<float, 5>(), bisection).iterations == 0;
  CHECK(taken > 180);
}

TEST_CASE("the check of the values refuses one that is off, and one that is found twice") {
  CHECK(chain{}.search.check());
  for (std::size_t k = 0; k < 6; ++k) {
    for (const double error : {-8e-16, 8e-16, 0.1}) {
      chain off;
      off.x.at[k] += error;
      CHECK_FALSE(off.search.check());
    }
    chain twice;
    twice.x.at[k] = twice.x.at[k == 0 ? 1 : k - 1];
    CHECK_FALSE(twice.search.check());
  }
}

TEST_CASE("it also refuses a singular value that could be its own negative, and signs that underflow") {
  constexpr double zeros[4] = {}, entries[4] = {1, 1, 1e-17, 0};
  const detail::centred_tridiagonal<double, 4> t(zeros, entries);
  detail::row<double, 2> x{};
  const detail::sturm_search<double, 4, 2> half(t, x);
  x.at[0] = 2 * t.radius * std::numeric_limits<double>::epsilon();  // Its interval begins at zero.
  x.at[1] = std::sqrt(2.0) / t.unit;
  CHECK_FALSE(half.check());

  // The right values of the chain, if it is so faint that its minors multiply to a subnormal number.
  chain faint;
  constexpr double scale = 0x1p-79;
  faint.t.radius *= scale;
  for (std::size_t k = 0; k < 6; ++k) {
    faint.t.e2[k] *= scale * scale;
    faint.x.at[k] *= scale;
  }
  CHECK_FALSE(faint.search.check());
}

TEST_CASE("from any start, the steps and the vectors stay finite") {
  // At a double root, p and its slope are both zero, and so is the whole adjugate.
  constexpr double diagonal[4] = {-1, 0, 0, 1}, beside[4] = {};
  const detail::centred_tridiagonal<double, 4> t(diagonal, beside);
  detail::row<double, 4> x{};
  detail::sturm_search<double, 4>(t, x).refine();
  double z[4];
  detail::twisted_vector(t, 0.0, z);
  for (std::size_t k = 0; k < 4; ++k) CHECK((std::isfinite(x.at[k]) && std::isfinite(z[k])));
}

TEST_CASE("the check of the vectors mends a small error, and refuses a large one") {
  for (std::size_t k = 0; k < 6; ++k) {
    pe::matrix<double, 6> out;
    chain slightly, badly, lost;
    for (std::size_t i = 0; i < 6; ++i) {
      slightly.z.at[i][k] += 1e-8 * slightly.z.at[i][(k + 1) % 6];
      badly.z.at[i][k] += 1e-7 * badly.z.at[i][(k + 1) % 6];
      lost.z.at[i][k] = 0;
    }
    CHECK(slightly.vectors_pass(out));
    CHECK(pe::orthogonality_error(out) < 2e-15);
    CHECK_FALSE(badly.vectors_pass(out));
    CHECK_FALSE(lost.vectors_pass(out));
  }
}

TEST_CASE("what is built on eigh takes the method too") {
  random_source random(7);
  const auto a = random.positive_definite<float, 5>(), b = random.positive_definite<float, 5>();
  const auto root = pe::square_root(a, bisection).value;
  CHECK(pe::is_close(root * root, a, 1e-5F));
  CHECK(pe::is_close(pe::pseudo_inverse(a, 0, bisection).value * a, a.identity(), 1e-4F));
  CHECK(pe::is_close(pe::matrix_function(a, [](float x) { return x * x; }, bisection).value, a * a, 1e-5F));
  CHECK(pe::nearest_positive_semidefinite(-a, bisection).value == pe::matrix<float, 5>{});
  const auto modes = pe::generalized_eigh(a, b, bisection);
  CHECK(modes.iterations == 0);
  CHECK(pe::is_close(a * modes.vectors, b * modes.vectors * pe::diagonal_matrix(modes.values), 1e-4F));
}
