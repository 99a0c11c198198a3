// Built once for each vector width.
#include <permeig/batch.hpp>

#include "support/accuracy.hpp"
#include "support/grid.hpp"
#include "support/rectangles.hpp"

#include <algorithm>
#include <cfenv>

using namespace support;
namespace pe = permeig;

namespace {

/// The hard matrices side by side, with a bad one after every fourth.
constexpr auto check_mixed_batch = []<class T, std::size_t N>() {
  using limits = std::numeric_limits<pe::real_t<T>>;
  const std::vector<solved_matrix> cases = hard_cases(N, precision_of<T>, N <= 4 ? 3 : 1);
  const auto filled = [](pe::real_t<T> x) { return pe::matrix<T, N>([x](auto, auto) { return x; }); };
  std::vector<std::pair<pe::matrix<T, N>, pe::status>> bad{
      {filled(1), pe::status::not_finite}, {filled(limits::infinity()), pe::status::not_finite}};
  bad[0].first(N - 1, 0) = limits::quiet_NaN();
  if constexpr (N > 1) {
    bad.emplace_back(filled(limits::max()), pe::status::overflow);
    bad.emplace_back(filled(1), pe::status::not_symmetric).first(0, 1) = 2;
    bad.emplace_back(pe::matrix<T, N>::identity(), pe::status::not_symmetric).first(N - 1, 0) =
        1000 * limits::epsilon();
  }

  std::vector<pe::matrix<T, N>> matrices;
  for (std::size_t k = 0; k < cases.size(); ++k) {
    matrices.push_back(narrow<T, N>(cases[k].a));
    if (k % 4 == 3) matrices.push_back(bad[k / 4 % bad.size()].first);
  }
  const auto check = [&](const auto& results) {
    for (std::size_t k = 0; k < cases.size(); ++k) {
      check_solution(cases[k], widen_result(results[k + k / 4]), precision_of<T>);
      if (k % 4 == 3) check_failure(widen_result(results[k + k / 4 + 1]), bad[k / 4 % bad.size()].second);
    }
  };

  std::vector<pe::eigh_result<T, N>> results(matrices.size());
  REQUIRE(pe::eigh_batch(matrices, results) == pe::status::ok);
  check(results);
  if constexpr (N == 2 || N == 4) {
    std::vector<pe::eigvalsh_result<T, N>> values(matrices.size());
    REQUIRE(pe::eigvalsh_batch(matrices, values) == pe::status::ok);
    check(values);
  }
};

}  // namespace

TEST_CASE("hard and bad matrices do not disturb each other in a batch") {
  for_grid(types<float, double>, sizes<2, 3, 4, 7>, check_mixed_batch);
  for_grid(types<complex_float, complex_double>, sizes<3, 4>, check_mixed_batch);
  for_grid(types<float>, sizes<13>, check_mixed_batch);  // Beyond the sweeps at any width.
}

TEST_CASE("sizes and scalars without lanes use the single solver") {
  STATIC_REQUIRE(pe::batch_lanes<float, 4> >= 4);
  STATIC_REQUIRE(pe::batch_lanes<float, 12> >= 4);
  STATIC_REQUIRE(pe::batch_lanes<wide, 3> == 1);
  STATIC_REQUIRE(pe::batch_lanes<float, 20> == 1);
  for_grid(types<float>, sizes<1, 20>, check_mixed_batch);
}

TEST_CASE("a result does not depend on its neighbours, its place, or the length of the span") {
  random_source random(1);
  std::vector<pe::matrix<float, 4>> matrices(40);
  std::ranges::generate(matrices, [&random] { return random.hermitian<float, 4>(); });
  std::vector<pe::eigh_result<float, 4>> whole(matrices.size());
  REQUIRE(pe::eigh_batch(matrices, whole) == pe::status::ok);
  for (std::size_t length = 0; length < 38; ++length) {
    const std::size_t start = length % 3;
    std::vector<pe::eigh_result<float, 4>> part(length + 2, {.iterations = 99});
    REQUIRE(pe::eigh_batch(std::span(matrices).subspan(start, length), std::span(part).subspan(1, length)) ==
            pe::status::ok);
    for (std::size_t k = 0; k < length; ++k) {
      CHECK(part[k + 1].values == whole[start + k].values);
      CHECK(part[k + 1].vectors == whole[start + k].vectors);
      CHECK(part[k + 1].iterations == whole[start + k].iterations);
    }
    CHECK(part.front().iterations == 99);
    CHECK(part.back().values[0] == 0);
  }
}

TEST_CASE("spans of different lengths are refused, and nothing is written") {
  const std::vector<pe::matrix<double, 3>> matrices(20, pe::matrix<double, 3>::identity());
  std::array<pe::eigh_result<double, 3>, 19> results{};
  CHECK(pe::eigh_batch(matrices, results) == pe::status::size_mismatch);
  CHECK(std::ranges::all_of(results, [](const auto& result) { return result.values[0] == 0; }));
}

TEST_CASE("graded 4 × 4 matrices keep their small eigenvalues, alone and beside others") {
  random_source random(2);
  for (const std::size_t period : {1U, 3U}) {
    std::vector<pe::matrix<float, 4>> matrices(300);
    for (std::size_t k = 0; k < matrices.size(); ++k)
      matrices[k] = narrow<float, 4>(random.mixed_units(4, k % period == 0 ? 6 : 0, false));
    std::vector<pe::eigh_result<float, 4>> results(matrices.size());
    REQUIRE(pe::eigh_batch(matrices, results) == pe::status::ok);
    for (std::size_t k = 0; k < matrices.size(); ++k) {
      const reals exact = exact_eigenvalues(widen(matrices[k]), precision_of<float>);
      REQUIRE(worst_relative_error(widen(results[k].values), exact) < 5e-5L);
      REQUIRE((results[k].iterations > 0) == (k % period == 0));
      pe::eigh_result<float, 4> alone;
      REQUIRE(pe::eigh_batch(std::span(matrices).subspan(k, 1), std::span(&alone, 1)) == pe::status::ok);
      REQUIRE(alone.vectors == results[k].vectors);
    }
  }
}

TEST_CASE("larger graded matrices are parted from the rest, and keep theirs too") {
  random_source random(3);
  std::vector<pe::matrix<float, 7>> matrices(301);
  for (auto& a : matrices)
    a = narrow<float, 7>(random.mixed_units(7, random.uniform() < 0.2L ? 6 : 0, false));
  std::vector<pe::eigh_result<float, 7>> results(matrices.size());
  REQUIRE(pe::eigh_batch(matrices, results) == pe::status::ok);
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    REQUIRE(results[k].status == pe::status::ok);
    REQUIRE(worst_relative_error(widen(results[k].values),
                                 exact_eigenvalues(widen(matrices[k]), precision_of<float>)) < 5e-5L);
    pe::eigh_result<float, 7> alone;
    REQUIRE(pe::eigh_batch(std::span(matrices).subspan(k, 1), std::span(&alone, 1)) == pe::status::ok);
    REQUIRE(alone.vectors == results[k].vectors);
    REQUIRE(alone.iterations == results[k].iterations);
  }
}

TEST_CASE("QR steps in lanes pass the places where a matrix splits") {
  std::vector<solved_matrix> cases;
  std::vector<pe::matrix<float, 7>> matrices;
  for (unsigned links = 0; links < 64; ++links) {  // A chain of equal places, cut in every way.
    matrices.emplace_back([links](std::size_t i, std::size_t j) {
      return i == j ? 2.0F : (i == j + 1 || j == i + 1 ? -float(links >> std::min(i, j) & 1U) : 0);
    });
    cases.push_back({{"cut chain", widen(matrices.back())},
                     exact_eigenvalues(widen(matrices.back()), precision_of<float>)});
  }
  std::vector<pe::eigh_result<float, 7>> results(matrices.size());
  std::feclearexcept(FE_ALL_EXCEPT);
  REQUIRE(pe::eigh_batch(matrices, results) == pe::status::ok);
  CHECK(std::fetestexcept(FE_DIVBYZERO | FE_INVALID) == 0);
  for (std::size_t k = 0; k < cases.size(); ++k)
    check_solution(cases[k], widen_result(results[k]), precision_of<float>);
}

TEST_CASE("QR steps in lanes keep the limit on values at both ends of the spectrum") {
  // The shift is then as far from half of the diagonal as it can be.
  const auto a = mirror(
      pe::matrix<complex_float, 4>{
          {-0x1.0001e8p0F,
           {0x1.5e34cap-18F, -0x1.afe2b8p-19F},
           {-0x1.cc89e6p-35F, 0x1.41c6bp-35F},
           {-0x1.81aabep-49F, -0x1.858f2ap-47F}},
          {0, 0x1.ffffd4p-1F, {0x1.027704p-5F, 0x1.09d5acp-4F}, {-0x1.8b7bccp-37F, 0x1.38ce8cp-39F}},
          {0, 0, -1, {-0x1.1373e2p-2F, -0x1.f36eb4p-4F}},
          {0, 0, 0, 0x1.ffffep-1F}},
      pe::triangle::upper);
  pe::eigh_result<complex_float, 4> result;
  REQUIRE(pe::eigh_batch(std::span(&a, 1), std::span(&result, 1)) == pe::status::ok);
  check_solution({{"", widen(a)}, exact_eigenvalues(widen(a), precision_of<complex_float>)},
                 widen_result(result), precision_of<complex_float>);
}

TEST_CASE("they resolve a coupling just above rounding, and invent none") {
  constexpr float epsilon = std::numeric_limits<float>::epsilon();
  for (std::size_t place = 1; place < 7; ++place)
    for (const float coupling : {2 * epsilon, 4 * epsilon, 16 * epsilon}) {
      auto a = pe::matrix<float, 7>::identity();
      a(place, place - 1) = a(place - 1, place) = coupling;
      pe::eigh_result<float, 7> result;
      REQUIRE(pe::eigh_batch(std::span(&a, 1), std::span(&result, 1)) == pe::status::ok);
      CHECK(result.values == std::array<float, 7>{1 - coupling, 1, 1, 1, 1, 1, 1 + coupling});
    }
}

TEST_CASE("graded matrices take the single solver from the size at which sweeps would be slower") {
  using pe::detail::largest_swept_order;
  STATIC_REQUIRE((largest_swept_order(2) == 5 && largest_swept_order(4) == 7 && largest_swept_order(8) == 9));
}

TEST_CASE("the tiniest pairs wait for the large ones, and are not forgotten") {
  const auto worst = [](const pe::matrix<float, 4>& upper) {
    const auto a = mirror(upper, pe::triangle::upper);
    pe::eigh_result<float, 4> result;
    REQUIRE(pe::eigh_batch(std::span(&a, 1), std::span(&result, 1)) == pe::status::ok);
    return worst_relative_error(widen(result.values), exact_eigenvalues(widen(a), precision_of<double>));
  };
  CHECK(worst({{0, -3e-6F, 0, 0}, {0, 2, -3e-9F, -3e-9F}, {0, 0, 0, -2}, {0, 0, 0, -1e-3F}}) < 1e-4L);
  CHECK(worst({{1, 0.5F, 0, 0}, {0, 1, 0, 0}, {0, 0, 4e-14F, 1e-14F}, {0, 0, 0, 3e-14F}}) < 1e-6L);
}

TEST_CASE("tiny pairs are rotated in the lanes, and not left to the single solver") {
  // Two disjoint pairs take one sweep, where the single solver would count two rotations.
  constexpr double t = 1e-50;
  const auto a = mirror(pe::matrix<double, 5>{{1, 0, 0, 0, 0},
                                              {0, 2 * t, t, 0, 0},
                                              {0, 0, 2 * t, 0, 0},
                                              {0, 0, 0, 6 * t, t},
                                              {0, 0, 0, 0, 6 * t}},
                        pe::triangle::upper);
  pe::eigh_result<double, 5> result;
  REQUIRE(pe::eigh_batch(std::span(&a, 1), std::span(&result, 1)) == pe::status::ok);
  CHECK(result.iterations == (pe::batch_lanes<double, 5> > 1 ? 1 : 2));
  CHECK(worst_relative_error(widen(result.values), {t, 3 * t, 5 * t, 7 * t, 1}) < 1e-15L);
}

TEST_CASE("svd_batch and nearest_rotation_batch keep the limits beside bad matrices") {
  const auto check = []<class T, std::size_t R, std::size_t C = R>() {
    using limits = std::numeric_limits<pe::real_t<T>>;
    const std::vector<named_matrix> cases = hard_rectangles(R, C, precision_of<T>, 1);
    std::vector<pe::matrix<T, R, C>> matrices;
    for (const named_matrix& hard : cases) matrices.push_back(narrow<T, R, C>(hard.a));
    matrices[1](R - 1, 0) = limits::quiet_NaN();
    matrices[2] = pe::matrix<T, R, C>([](auto, auto) { return limits::max(); });
    matrices.pop_back();

    std::vector<pe::svd_result<T, R, C>> results(matrices.size());
    REQUIRE(pe::svd_batch(matrices, std::span(results).first(3)) == pe::status::size_mismatch);
    REQUIRE(pe::svd_batch(matrices, results) == pe::status::ok);
    CHECK((results[1].status == pe::status::not_finite && results[2].status == pe::status::overflow));
    for (std::size_t k = 0; k < results.size(); ++k)
      if (k != 1 && k != 2) check_svd(cases[k], widen_svd(results[k]), precision_of<T>);

    if constexpr (pe::real_scalar<T> && R == C) {
      std::vector<pe::checked<pe::matrix<T, R>>> rotations(matrices.size());
      REQUIRE(pe::nearest_rotation_batch(matrices, rotations) == pe::status::ok);
      CHECK(rotations[1].status == pe::status::not_finite);
      for (std::size_t k = 2; k < rotations.size(); ++k) {
        const pe::matrix<wide, R> a(matrices[k]), single(pe::nearest_rotation(matrices[k]).value),
            r(rotations[k].value);
        CHECK((rotations[k].status == pe::status::ok && solve_exactly(widen(r)).determinant.real() > 0));
        CHECK(skew(widen(r), R, precision_of<T>) <= 8);
        CHECK(trace(transpose(single - r) * a) <= 8 * accuracy_unit(R, frobenius_norm(a), precision_of<T>));
      }
    }
  };
  check.operator()<float, 3>();
  check.operator()<double, 2>();
  check.operator()<complex_float, 2>();
  check.operator()<float, 2, 3>();
}
