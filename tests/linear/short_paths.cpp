// The short paths are taken where the docs say so, and what they vouch for is right.
#include <cfenv>

#include "support/grid.hpp"
#include "support/reference.hpp"
#include "support/structured.hpp"

using namespace support;
namespace pe = permeig;
namespace detail = permeig::detail;

TEST_CASE("deviations from 1e-9 to 1e6 stay on the short paths") {
  for_grid(types<float>, sizes<3, 6>, []<class T, std::size_t N>() {
    random_source random(N);
    int refused = 0;
    for (std::size_t trial = 0; trial < 600; ++trial) {
      const auto deviations = [&] {
        reals units(N);
        for (wide& each : units)
          each = std::pow(10.0L, 15 * (trial % 3 == 0 ? std::round(random.uniform()) : random.uniform()) - 9);
        return units;
      };
      const reals measured = deviations();
      const auto s = narrow<T, N>(in_units(random.gram(N, 4 * N, false), measured, measured));
      const auto cross = narrow<T, N>(in_units(widen(random.gaussian<T, N>()), measured, deviations()));
      pe::matrix<T, N> r, x;
      REQUIRE(detail::factor_plainly(s, r));
      REQUIRE(detail::is_plain_triangle<detail::definite_system>(r));
      REQUIRE(detail::substitute_plainly<detail::definite_system, N>(r, cross.data(), x.data()));
      refused += !detail::solve_plainly<N>(s, cross.data(), x.data()) + !detail::invert_plainly(s, x);
    }
    CHECK(refused < 24);
  });
}

TEST_CASE("a correlation may decay to nothing on the short path") {
  for (float c = 0.5F; c > 0; c /= 16) {
    const pe::matrix<float, 2> s{{1, c}, {c, 4}};
    pe::matrix<float, 2> r;
    REQUIRE(detail::factor_plainly(s, r));
    REQUIRE(detail::is_plain_triangle<detail::definite_system>(r));
    REQUIRE(pe::is_close(pe::cholesky_solve(s, s * pe::vec{1.0F, 2.0F}).value, pe::vec{1.0F, 2.0F}, 1e-6F));
  }
}

TEST_CASE("an inverse from cofactors is as good as one from elimination") {
  for_grid(types<float, complex_double>, sizes<2, 3, 4>, []<class T, std::size_t N>() {
    random_source random(N);
    int taken = 0;
    for (int trial = 0; trial < 3000; ++trial) {
      // All singular values but one may be small, which is what makes cofactors cancel.
      reals values(N, 1);
      for (std::size_t k = 1; k < N; ++k) values[k] = std::pow(10.0L, -3 * random.uniform());
      const auto a = narrow<T, N>(product(random.with_spectrum(values, pe::complex_scalar<T>),
                                          widen(pe::qr(random.gaussian<T, N>()).q)));
      pe::matrix<T, N> x;
      taken += detail::suits_cofactors(a) && detail::invert_by_cofactors(a, x);
      const exact_system exact = solve_exactly(widen(a));
      REQUIRE(relative_distance(widen(pe::inverse(a).value), exact.inverse) <=
              2 * exact.condition * precision_of<T>.epsilon);
    }
    CHECK(taken > 200);
  });
}

TEST_CASE("cofactors that would underflow or overflow are not used") {
  const auto small = pe::inverse(pe::matrix<float, 3>{{1e-6F, 1e-24F, 0}, {0, 1e-6F, 1e-24F}, {0, 0, 1e-6F}});
  CHECK(pe::is_close(small.value(0, 2), 1e-30F, 1e-6F));
  const auto large = pe::inverse(pe::matrix<float, 3>{{1e-9F, 1e7F, 0}, {0, 1e-9F, 1e7F}, {0, 0, 1e-9F}});
  CHECK(large.status == pe::status::overflow);
}

TEST_CASE("a state that is independent of a nearly dependent pair keeps its digits in the inverse") {
  for_grid(types<float, double>, sizes<3, 4>, []<class T, std::size_t N>() {
    for (T gap = 0.5; gap > 100 * std::numeric_limits<T>::epsilon(); gap /= T(1.7))
      for (std::size_t alone = 0; alone < N; ++alone) {
        auto a = pe::matrix<T, N>::identity();
        a(alone, alone) = T(0.7);
        a((alone + 1) % N, (alone + 2) % N) = a((alone + 2) % N, (alone + 1) % N) = 1 - gap;
        REQUIRE(std::abs(pe::inverse(a).value(alone, alone) * T(0.7) - 1) <=
                16 * N * std::numeric_limits<T>::epsilon());
      }
  });
}

TEST_CASE("a short path gives up before anything overflows") {
  std::feclearexcept(FE_ALL_EXCEPT);
  CHECK(pe::cholesky(pe::matrix<float, 2>{{1e-19F, 1e30F}, {1e30F, 1}}).status ==
        pe::status::not_positive_definite);
  random_source random(1);
  for (int trial = 0; trial < 20000; ++trial) {
    const pe::matrix<float, 3> a([&](std::size_t /*i*/, std::size_t /*j*/) {
      return random.uniform() < 0.4L ? 0 : float(std::exp2(90 * random.uniform() - 50));
    });
    static_cast<void>(pe::solve(a, pe::vec{1.0F, 2.0F, 3.0F}));
  }
  CHECK(std::fetestexcept(FE_OVERFLOW | FE_DIVBYZERO | FE_INVALID) == 0);
}

TEST_CASE("a diagonal that is not real is not Hermitian") {
  CHECK(pe::cholesky(pe::matrix<complex_double, 2>{{complex_double(1, 1), 0}, {0, 1}}).status ==
        pe::status::not_symmetric);
}
