#include "support/grid.hpp"
#include "support/lapack.hpp"
#include "support/rectangles.hpp"
#include "support/reference.hpp"
#include "support/structured.hpp"

#include <cfenv>

using namespace support;
namespace pe = permeig;

namespace {

/// Also watches the flags for what constant evaluation would reject.
template <class T, std::size_t R, std::size_t C, bool Full = false, class... Method>
void check_shape(const Method&... method) {
  INFO(precision_of<T>.name << ", " << R << " by " << C);
  auto* volatile solve = +[](const pe::matrix<T, R, C>& a, const Method&... how) {
    if constexpr (Full) {
      return pe::full_svd(a, how...);
    } else {
      return pe::svd(a, how...);
    }
  };
  for (std::uint64_t seed = 0; seed < 400 / (R * C) + 1; ++seed)
    for (const named_matrix& hard : hard_rectangles(R, C, precision_of<T>, seed)) {
      INFO(hard.name << ", seed " << seed);
      const auto a = narrow<T, R, C>(hard.a);
      std::feclearexcept(FE_ALL_EXCEPT);
      const auto s = solve(a, method...);
      REQUIRE(std::fetestexcept(FE_OVERFLOW | FE_DIVBYZERO | FE_INVALID) == 0);
      check_svd(hard, widen_svd(s), precision_of<T>);
      if constexpr (R <= 5 && !Full) REQUIRE(pe::svdvals(a, method...).values == s.values);
      const reals exact = exact_singular_values(hard.a, precision_of<T>);
      for (std::size_t k = 0; k < s.values.size(); ++k)
        REQUIRE(std::abs(s.values[k] - exact[k]) <= 4 * accuracy_unit(hard.a.n, exact[0], precision_of<T>));
    }
}

}  // namespace

TEST_CASE("the direct kernels keep the limits") {
  for_grid(types<float, double, complex_float>, sizes<1, 2>,
           []<class T, std::size_t N>() { check_shape<T, N, N>(pe::method::direct{}); });
  for_grid(types<float, double, wide>, sizes<3>, []<class T, std::size_t N>() { check_shape<T, N, N>(); });
}

TEST_CASE("so does the default on every shape") {
  check_shape<float, 4, 4>();
  check_shape<double, 5, 5>();
  check_shape<float, 17, 17>();
  check_shape<complex_double, 3, 3>();
  check_shape<complex_float, 6, 4, true>();
  check_shape<double, 3, 7, true>();
  check_shape<float, 24, 2>();
  check_shape<complex_double, 1, 3>();
  check_shape<float, 2, 2>(pe::method::tridiagonal_qr{});
}

TEST_CASE("so does bisection") {
  check_shape<float, 5, 5>(pe::method::bisection{});
  check_shape<complex_double, 2, 4, true>(pe::method::bisection{});
}

TEST_CASE("and so does jacobi") {
  check_shape<float, 2, 2>(pe::method::jacobi{});
  check_shape<double, 4, 4>(pe::method::jacobi{});
  check_shape<float, 20, 18>(pe::method::jacobi{});
  check_shape<complex_float, 4, 6, true>(pe::method::jacobi{});
}

TEST_CASE("a complex rotation makes its two rows orthogonal, whichever is the longer") {
  // Pivoting puts long rows first. Those of Kahan's matrix then shrink until they have changed places.
  const pe::matrix<complex_double, 20> a([](std::size_t row, std::size_t column) {
    const auto i = static_cast<double>(row), j = static_cast<double>(column);
    const double size = (1 - 1e-3 * j) * std::pow(0.91, i / 2) * (j < i ? 0 : (j == i ? 1 : -0.3));
    return size * std::polar(1.0, 0.7 * i * i - 1.3 * j * j + (j > i ? i * j / 200 : 0));
  });
  const auto s = pe::svdvals(a, pe::method::jacobi{});
  CHECK(s.status == pe::status::ok);
  CHECK(worst_relative_error(widen(s.values), lapack_singular_values(widen(a), true)) < 1e-13L);
}

TEST_CASE("jacobi finds each value of C D and D C to about ε cond(C)") {
  const auto check = []<class T, std::size_t R, std::size_t C>() {
    random_source random(R);
    constexpr std::size_t n = std::max(R, C), count = std::min(R, C);
    for (int trial = 0; trial < 600; ++trial) {
      reals values(count, 1);
      values[0] = 30;
      const dense c = with_singular_values(R, C, values, pe::complex_scalar<T>, random);
      // Scaling the longer side makes the condition that of its heaviest square part, so that stays narrow.
      const bool by_rows = R == C ? trial % 2 == 0 : R < C;
      const reals ones(n, 1),
          units = random_units(n, trial % 3 == 0 ? 10 : (R == C && by_rows ? 55 : 100), random);
      const auto a = narrow<T, R, C>(by_rows ? in_units(c, units, ones) : in_units(c, ones, units));
      reals exact = lapack_singular_values(padded(a), true);
      exact.resize(count);
      REQUIRE(worst_relative_error(widen(pe::svdvals(a, pe::method::jacobi{}).values), exact) <
              90 * precision_of<T>.epsilon);
    }
  };
  check.operator()<float, 2, 2>();
  check.operator()<double, 4, 4>();
  check.operator()<complex_float, 4, 6>();
}

TEST_CASE("the values of a graded bidiagonal matrix multiply to its determinant") {
  for_grid(types<float>, sizes<3, 4, 6>, []<class T, std::size_t N>() {
    random_source random(N);
    for (const int step : {-16, -7, -3, 3, 7, 16}) {
      const pe::matrix<T, N> a([&](std::size_t i, std::size_t j) {
        return j == i || j == i + 1 ? T(std::ldexp(1 + random.uniform(), step * int(i))) : 0;
      });
      const auto found = pe::svdvals(a);
      wide ratio = 1;
      for (std::size_t i = 0; i < N; ++i) ratio *= wide(found.values[i]) / a(i, i);
      CAPTURE(N, step);
      CHECK(std::abs(ratio - 1) < 1e-5L);
    }
  });
}

TEST_CASE("the least values of a bidiagonal matrix make up the norm of its inverse") {
  // Σ 1/σ² = ‖B⁻¹‖², and each entry of B⁻¹ is a quotient of products.
  for_grid(types<float>, sizes<4, 6>, []<class T, std::size_t N>() {
    random_source random(N);
    for (int trial = 0; trial < 2000; ++trial) {
      const pe::matrix<T, N> a([&](std::size_t i, std::size_t j) {
        return j == i || j == i + 1 ? T(std::exp2(-(trial % 2 == 0 ? 30 : 70) * random.uniform())) : 0;
      });
      wide expected = 0, found = 0;
      for (std::size_t i = 0; i < N; ++i) {
        wide entry = 1;
        for (std::size_t j = i; j < N; ++j) {
          entry *= (j > i ? wide{a(j - 1, j)} : 1) / a(j, j);
          expected += entry * entry;
        }
      }
      if (expected > 0x1p220L) continue;  // The least value would be near underflow.
      for (const wide value : pe::svdvals(a).values) found += 1 / (value * value);
      CAPTURE(N, trial);
      REQUIRE(std::abs(found / expected - 1) < 1e-5L);
    }
  });
}

TEST_CASE("the values are LAPACK's") {
  for (const named_matrix& hard : hard_rectangles(6, 4, precision_of<complex_float>, 1)) {
    const auto found = pe::svdvals(narrow<complex_float, 6, 4>(hard.a)).values;
    const reals expected = lapack_singular_values(hard.a);
    for (std::size_t k = 0; k < 4; ++k)
      REQUIRE(std::abs(found[k] - expected[k]) <= 4 * accuracy_unit(6, expected[0], precision_of<float>));
  }
}

TEST_CASE("vectors keep their length through many rotations that round to the identity") {
  const pe::matrix<double, 96> a([](std::size_t i, std::size_t j) {
    return i == j ? 1 + 0x1p-52 * static_cast<double>(i)
                  : 0x1p-52 * (static_cast<double>((7 * i + 13 * j * j + i * j) % 5) - 2);
  });
  check_svd({"nearly the identity", widen(a)}, widen_svd(pe::svd(a)), precision_of<double>);
}

TEST_CASE("the ends of the range") {
  const auto check = [](const auto& a, const auto&... method) {
    check_svd({"", widen(a)}, widen_svd(pe::svd(a, method...)), precision_of<float>);
  };
  // A bulge whose square is subnormal; a value that rounds past the largest; a row that shrinks to nothing.
  check(pe::matrix<float, 4>{{4.4945699e-7F, 2.6948431e-8F, 0, 0},
                             {0, 3.5683445e-7F, 1, 0},
                             {0, 0, 1, 2.3546730e-7F},
                             {0, 0, 0, 1.7410427e-7F}});
  constexpr float c = 3.40282184e38F, s = 3.40282264e35F, t = 1.4013e-42F;
  check(pe::matrix<float, 2>{{c, -s}, {s, c}});
  check(pe::matrix<float, 4>{{3e38F, 0, 0, 0}, {0, 0, 0, t}, {0, 0, t, -t}, {0, t, 0, -t}},
        pe::method::jacobi{});

  // The smaller value is |det A| over the larger.
  const auto values =
      pe::svd(pe::matrix<float, 2>{{1e34F, 0.9e34F}, {6e-5F, 1}}, pe::method::jacobi{}).values;
  CHECK(pe::is_close(values[1], (1 - 0.9F * 6e-5F) / std::sqrt(1.81F), 5e-7F));
  CHECK(pe::svd(pe::matrix<complex_float, 2>{{1, 0}, {0, {0, 1e-25F}}}, pe::method::direct{}).values[1] ==
        1e-25F);
}

TEST_CASE("a diagonal matrix is decomposed exactly") {
  for (const auto& p : pe::all_permutations<3>()) {
    const auto a = permute_rows(pe::diagonal_matrix(std::array{-0.3, 1.7, 1e-5}), p);
    const auto s = pe::svd(a);
    CHECK(s.values == std::array{1.7, 0.3, 1e-5});
    CHECK(s.u * pe::diagonal_matrix(s.values) * transpose(s.v) == a);
  }
}

TEST_CASE("bad input and the cap have their statuses") {
  auto a = random_source(1).gaussian<double, 5>();
  CHECK(pe::svd(a, pe::method::tridiagonal_qr{2}).iterations == 2);
  for (const auto& capped : {pe::svd(a, pe::method::tridiagonal_qr{2}), pe::svd(a, pe::method::jacobi{1})}) {
    CHECK(capped.status == pe::status::not_converged);
    CHECK(pe::is_close(capped.values, pe::svd(a).values, 0.3));
    CHECK(pe::pseudo_inverse(capped).status == pe::status::not_converged);
  }
  const auto huge = pe::svd(pe::matrix<double, 5>([](auto, auto) { return 1e308; }));
  CHECK((huge.status == pe::status::overflow && std::isnan(huge.u(4, 4)) && std::isnan(huge.v(0, 0))));
  a(4, 3) = std::numeric_limits<double>::infinity();
  CHECK((pe::svd(a).status == pe::status::not_finite && std::isnan(pe::svd(a).values[4])));
}
