// What stands on the SVD, each held to the equations that define it.
#include "support/grid.hpp"
#include "support/rectangles.hpp"
#include "support/reference.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("nearest_rotation is a rotation, and reaches the largest trace that one can") {
  for_grid(types<float, double>, sizes<1, 2, 3, 4>, []<class T, std::size_t N>() {
    for (std::uint64_t seed = 0; seed < 40; ++seed)
      for (const named_matrix& hard : hard_rectangles(N, N, precision_of<T>, seed)) {
        INFO(hard.name);
        const auto [r, status] = pe::nearest_rotation(narrow<T, N>(hard.a));
        REQUIRE(status == pe::status::ok);
        REQUIRE(skew(widen(r), N, precision_of<T>) <= 8);
        REQUIRE(solve_exactly(widen(r)).determinant.real() > 0);
        // That is the sum of the singular values, less twice the last if det A < 0 (Kabsch).
        const reals values = exact_singular_values(hard.a, precision_of<T>);
        wide best = solve_exactly(hard.a).determinant.real() < 0 ? -2 * values.back() : 0;
        for (const wide value : values) best += value;
        const wide found = trace(pe::matrix<wide, N>(transpose(r)) * narrow<wide, N>(hard.a));
        REQUIRE(found >= best - 8 * accuracy_unit(N, values[0], precision_of<T>));
      }
  });
}

TEST_CASE("a rotation is recovered from points in a plane, in any units") {
  random_source random(1);
  for (const float unit : {1e-40F, 1.0F, 3e37F}) {
    const auto turn = right_handed(pe::qr(random.gaussian<float, 3>()).q);
    const auto flat = pe::matrix<float, 3>{{9, 2, 0}, {2, 6, 0}, {0, 0, 0}};
    CHECK(pe::is_close(pe::nearest_rotation(turn * flat * unit).value, turn, unit < 1 ? 1e-5F : 1e-6F));
  }
}

TEST_CASE("a few subnormal steps, which no scaling brings near 1, are enough to fix a rotation") {
  const pe::matrix<float, 3> a{{-1, 0, 2}, {-1, -2, 0}, {2, -1, 1}};
  const auto r = pe::nearest_rotation(a * std::numeric_limits<float>::denorm_min()).value;
  const auto p = transpose(r) * a;  // Symmetric at the best rotation.
  CHECK(frobenius_norm(p - transpose(p)) <= ulps<float, 3>(4) * frobenius_norm(a));
}

TEST_CASE("polar gives a unitary and a semidefinite factor at any shape and rank") {
  const auto check = []<class T, std::size_t R, std::size_t C>() {
    for (const named_matrix& hard : hard_rectangles(R, C, precision_of<T>, 1)) {
      INFO(hard.name);
      const auto [u, p, status] = pe::polar(narrow<T, R, C>(hard.a));
      const wide size = frobenius_norm(narrow<complex_wide, R, C>(hard.a));
      const wide allowed = 8 * accuracy_unit(hard.a.n, size, precision_of<T>);
      REQUIRE(status == pe::status::ok);
      REQUIRE(p == adjoint(p));
      REQUIRE(exact_eigenvalues(widen(p), precision_of<T>).front() >= -allowed);
      REQUIRE(skew(R < C ? padded(adjoint(u)) : padded(u), std::min(R, C), precision_of<T>) <= 8);
      REQUIRE(frobenius_norm(narrow<complex_wide, R, C>(product(padded(u), padded(p, hard.a.n))) -
                             narrow<complex_wide, R, C>(hard.a)) <= allowed);
    }
  };
  check.operator()<float, 3, 3>();
  check.operator()<complex_double, 2, 3>();
  check.operator()<double, 5, 2>();
}

TEST_CASE("pseudo_inverse meets Penrose's equations, and least_squares is its product with b") {
  const auto check = []<class T, std::size_t R, std::size_t C>() {
    using Real = pe::real_t<T>;
    using limits = std::numeric_limits<Real>;
    random_source random(R);
    for (const Real unit : {limits::min() * 1000, Real(1), limits::max() / 1000})
      for (const reals& values : {reals{2, 1, 0.1L}, reals{2, 1}, reals{}}) {
        const auto a =
            narrow<T, R, C>(with_singular_values(R, C, values, pe::complex_scalar<T>, random)) * unit;
        const auto s = pe::full_svd(a);
        const auto [x, rank, status] = pe::pseudo_inverse(s);
        const Real tolerance = ulps<T, R>(50);
        REQUIRE(rank == values.size());
        CHECK((pe::is_close(a * x * a, a, tolerance) && pe::is_close(x * a * x, x, tolerance)));
        CHECK((pe::is_close(a * x, adjoint(a * x), tolerance) &&
               pe::is_close(x * a, adjoint(x * a), tolerance)));

        const auto b = random.gaussian<T, R, 2>() * pe::diagonal_matrix(std::array{T(unit), T(1)});
        const auto fit = pe::least_squares(s, b);
        CHECK(fit.rank == rank);
        for (std::size_t k = 0; k < 2; ++k)
          CHECK(pe::is_close(fit.value.column(k), x * b.column(k), tolerance));
        if (rank == 3) CHECK(pe::is_close(pe::condition_number(s).value, 20, tolerance));
        if (rank < 3) CHECK(pe::condition_number(s).status == pe::status::singular);
      }
  };
  check.operator()<float, 3, 3>();
  check.operator()<complex_double, 3, 5>();
  check.operator()<double, 6, 3>();
}

TEST_CASE("the tolerance is a share of the largest value, and only the answer has to be in range") {
  const auto s = pe::svd(pe::matrix<float, 2, 3>{{0, 1e-30F, 0}, {0, 0, 1e30F}}, pe::method::jacobi{});
  CHECK(pe::pseudo_inverse(s).rank == 1);
  CHECK(pe::is_close(pe::pseudo_inverse(s, 0).value.row(2), {0, 1e-30F}, 1e-6F));
  CHECK(pe::is_close(pe::least_squares(s, {1e-20F, 0}, 0).value, {0, 1e10F, 0}, 1e-6F));
  CHECK(pe::least_squares(s, pe::vec{1e20F, 0.0F}, 0).status == pe::status::overflow);
  CHECK(pe::least_squares(s, {std::nanf(""), 0}).status == pe::status::not_finite);
  CHECK(pe::condition_number(s, 0).status == pe::status::overflow);
  CHECK(pe::pseudo_inverse(s, -1).status == pe::status::invalid_argument);

  const auto near_limit = [](float share) {
    return pe::pseudo_inverse(
               pe::svd(pe::matrix<float, 2, 3>{{8, 0, 0}, {0, 8 * share * pe::rank_tolerance<float, 3>, 0}}))
        .rank;
  };
  CHECK((near_limit(0.9F) == 1 && near_limit(1.1F) == 2));
}
