// What eigh promises beyond accuracy: statuses, caps, exact cases and users' orderings.
#include "support/every_method.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("bad input gets its status, and NaNs") {
  for_grid(types<float, complex_double, wide>, sizes<2, 4>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    using limits = std::numeric_limits<Real>;
    const auto good = random_source(1).hermitian<T, N>();
    const auto check = [&good](const auto&... method) {
      for (std::size_t k = 0; k < N * N; ++k)
        for (const Real poison : {limits::quiet_NaN(), limits::infinity(), -limits::infinity()}) {
          auto a = good;
          a.entries[k] = poison;
          check_failure(widen_result(pe::eigh(a, method...)), pe::status::not_finite);
        }
      const Real allowed = std::sqrt(limits::epsilon()) * pe::max_norm(good);
      auto skewed = good;
      skewed(1, 0) += Real(0.9) * allowed;
      CHECK(pe::eigh(skewed, method...).status == pe::status::ok);
      skewed(1, 0) += Real(0.3) * allowed;
      check_failure(widen_result(pe::eigh(skewed, method...)), pe::status::not_symmetric);
      CHECK(pe::eigh(skewed, method...).iterations == 0);  // It is refused before any step.

      const pe::matrix<T, N> huge([](auto, auto) { return limits::max(); });
      check_failure(widen_result(pe::eigh(huge, method...)), pe::status::overflow);
      const auto edge = pe::eigh(pe::matrix<T, N>::identity() * -limits::max(), method...);
      CHECK(edge.values[0] == -limits::max());
    };
    check();
    check(pe::method::jacobi{});
  });
}

TEST_CASE("the calls with a short path for symmetric input draw the line where eigh does") {
  for_grid(types<float, complex_double>, sizes<4>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    const auto good = random_source(1).positive_definite<T, N>();
    for (const Real share : {Real(0.4), Real(0.9), Real(1.2), Real(3)}) {
      INFO(share);
      auto skewed = good;
      skewed(2, 1) += share * std::sqrt(std::numeric_limits<Real>::epsilon()) * pe::max_norm(good);
      const pe::status expected = share < 1 ? pe::status::ok : pe::status::not_symmetric;
      CHECK(pe::cholesky(skewed).status == expected);
      CHECK(pe::generalized_eigh(skewed, good).status == expected);
      CHECK(pe::generalized_eigh(good, skewed).status == expected);
    }
  });
}

TEST_CASE("a complex diagonal must be real, and an imaginary NaN is seen") {
  pe::matrix<complex_double, 2> a{{{1, 1e-3}, 0}, {0, 1}};
  CHECK(pe::eigh(a).status == pe::status::not_symmetric);
  a(0, 0) = {1, std::numeric_limits<double>::quiet_NaN()};
  CHECK(pe::eigh(a).status == pe::status::not_finite);
}

TEST_CASE("the cap gives not_converged and a usable estimate") {
  const auto a = random_source(2).hermitian<double, 5>();
  const auto check = [&a](const auto& method) {
    const auto result = pe::eigh(a, method);
    CHECK(result.status == pe::status::not_converged);
    CHECK(result.iterations == 2);
    CHECK(pe::orthogonality_error(result.vectors) < 1e-14);
    // The values are the Rayleigh quotients of the vectors.
    CHECK(pe::is_close(pe::diagonal(adjoint(result.vectors) * a * result.vectors), result.values, 1e-14));
  };
  check(pe::method::tridiagonal_qr{.max_iterations = 2});
  check(pe::method::permuted_qr{pe::ordering::column, 2});
  check(pe::method::jacobi{.max_iterations = 2});
  check(pe::method::fixed_sweeps<2>{});
}

TEST_CASE("a diagonal matrix is solved exactly, with each vector beside its value") {
  for_grid(types<float, complex_double>, sizes<2, 3, 4>, []<class T, std::size_t N>() {
    std::array<pe::real_t<T>, N> values{};
    for (std::size_t i = 0; i < N; ++i) values[i] = pe::real_t<T>(std::pow(310.7, i) - 1);
    for (const auto& p : pe::all_permutations<N>()) {
      const auto result = pe::eigh(pe::matrix<T, N>(pe::diagonal_matrix(permute(values, p))));
      CHECK(result.values == values);
      CHECK(result.vectors == pe::to_matrix<T>(p));
    }
  });
}

TEST_CASE("signs do not flip when equal components differ by rounding") {
  for (int ulp = -8; ulp <= 8; ++ulp) {
    const auto result = pe::eigh(pe::matrix<double, 2>{{2 + ulp * 0x1p-51, 1}, {1, 2}});
    CHECK(result.vectors(0, 0) > 0.7);
    CHECK(result.vectors(1, 0) < -0.7);
  }
}

TEST_CASE("permuted_qr finishes under any ordering, and refuses a broken one") {
  const auto reverse = [](const pe::matrix<double, 5>& /*a*/) { return pe::permutation{4, 3, 2, 1, 0}; };
  for (const solved_matrix& problem : hard_cases(5, precision_of<double>))
    check_solution(problem,
                   widen_result(pe::eigh(narrow<double, 5>(problem.a), pe::method::permuted_qr{reverse})),
                   precision_of<double>);

  const auto broken = [](const pe::matrix<double, 5>& /*a*/) {
    pe::permutation<5> p;
    p.indices[0] = 1;
    return p;
  };
  check_failure(
      widen_result(pe::eigh(random_source(3).hermitian<double, 5>(), pe::method::permuted_qr{broken})),
      pe::status::invalid_argument);
}

TEST_CASE("permuted_qr gives up the small eigenvalues of a row that lingers, and converges") {
  const pe::matrix<double, 4> upper{
      {8.4981620565202847e-149, 0, -1.8514593249154403e-44, 2.2681071380431152e-149},
      {0, 0, 2.2138820180633173e-191, -9.490958124122471e-153},
      {0, 0, 0, 0},
      {0, 0, 0, 0}};
  const auto a = mirror(upper, pe::triangle::upper);
  check_solution({{"lingering", widen(a)}, exact_eigenvalues(widen(a), precision_of<double>)},
                 widen_result(pe::eigh(a, pe::method::permuted_qr{pe::ordering::diagonal})),
                 precision_of<double>);
}

TEST_CASE("an unhelpful ordering does not cost the limit on the eigenvalues") {
  const pe::matrix<float, 3> upper{{0.999997377F, -0.00230500218F, 1.43980706e-05F},
                                   {0, -0.999995053F, 0.00213539787F},
                                   {0, 0, 1.01219571F}};
  const auto a = mirror(upper, pe::triangle::upper);
  const pe::method::permuted_qr reversing{[](const auto&) { return pe::permutation{2, 1, 0}; }};
  check_solution({{"reversed", widen(a)}, exact_eigenvalues(widen(a), precision_of<float>)},
                 widen_result(pe::eigh(a, reversing)), precision_of<float>);
}

TEST_CASE("eigh_tridiagonal meets the limits") {
  for_grid(types<float, complex_double>, sizes<1, 2, 9>, []<class T, std::size_t N>() {
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, 4)) {
      const auto full = narrow<T, N>(hard.a) * pe::real_t<T>(0.25);
      std::array<pe::real_t<T>, N> diagonal{};
      std::array<T, N - 1> below{};
      pe::matrix<T, N> band;
      for (std::size_t i = 0; i < N; ++i) band(i, i) = diagonal[i] = std::real(full(i, i));
      for (std::size_t i = 1; i < N; ++i) band(i, i - 1) = below[i - 1] = full(i, i - 1);
      const dense a = widen(pe::mirror(band, pe::triangle::lower));
      const solved_matrix problem{{hard.name, a}, exact_eigenvalues(a, precision_of<T>)};
      check_solution(problem, widen_result(pe::eigh_tridiagonal(diagonal, below)), precision_of<T>);
      check_solution(problem, widen_result(pe::eigvalsh_tridiagonal(diagonal, below)), precision_of<T>);
    }
  });
}

TEST_CASE("an unfilled triangle is not_symmetric beside a variance of any size") {
  for_grid(types<float, complex_double>, sizes<3>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    const auto check = [](const pe::matrix<T, N>& upper, pe::status expected) {
      for (const auto& a : {upper, adjoint(upper)}) {
        CHECK(pe::eigh(a).status == expected);
        CHECK(pe::eigh(a, pe::method::fixed_sweeps<5>{}).status == expected);
        if (expected != pe::status::ok) CHECK(pe::cholesky(a).status == expected);
      }
    };
    const Real epsilon = std::numeric_limits<Real>::epsilon();
    for (const Real deviation : {Real(1e2), Real(1e10), Real(1e18)}) {
      const Real variance = deviation * deviation;
      check({{variance, 0, 0}, {0, 1, Real(0.9)}, {0, 0, 1}}, pe::status::not_symmetric);
      check({{-variance, 0, 0}, {0, -1, Real(0.01)}, {0, 0, -1}}, pe::status::not_symmetric);
      check({{variance, 0, 0}, {0, 1, Real(0.9)}, {0, 0, 0}}, pe::status::not_symmetric);
      check({{variance, deviation / 10, 0}, {0, 1, 0}, {0, 0, 1}}, pe::status::not_symmetric);
      check({{variance, 0, 0}, {0, 1, 5 * epsilon}, {0, 0, 1}}, pe::status::ok);
    }
    check({{1, 0, 0}, {0, 1, 200 * epsilon}, {0, 0, 1}}, pe::status::not_symmetric);
    check({{1, 0, 0}, {0, 0, 2 * epsilon}, {0, 0, 0}}, pe::status::not_symmetric);
    // What rounding leaves of a diagonalised matrix of low rank, and of a very precise Kalman update.
    check({{1, epsilon, epsilon}, {0, 0, epsilon / 2}, {0, 0, 0}}, pe::status::ok);
    check({{0, epsilon / 2, 0}, {0, Real(0.03), 0}, {0, 0, 0}}, pe::status::ok);
  });
}

TEST_CASE("fixed_sweeps is ok only when the limits are met") {
  for (int power = 0; power < 12; ++power) {
    const float coupling = std::ldexp(0x1p-23F, power);
    const pe::matrix<float, 3> a{{1, coupling, 0}, {coupling, 1, 0}, {0, 0, 0}};
    // The off-diagonal part has the norm √2 · coupling, and is allowed 3 ε.
    CHECK(pe::eigh(a, pe::method::fixed_sweeps<0>{}).status ==
          (power <= 1 ? pe::status::ok : pe::status::not_converged));
  }
}

TEST_CASE("an eigenvalue that rounding takes past the largest number is still returned") {
  random_source random(4);
  constexpr float largest = std::numeric_limits<float>::max();
  for (int trial = 0; trial < 300; ++trial) {
    const dense a =
        widen(narrow<float, 4>(random.with_spectrum({0, 1, 1e38L, largest * (1 - 0x1p-24L)}, false)));
    if (exact_eigenvalues(a, precision_of<float>)[3] > largest) continue;
    for (const float sign : {1.0F, -1.0F}) {
      const auto result = pe::eigh(narrow<float, 4>(a) * sign);
      REQUIRE(
          (result.status == pe::status::ok && result.values[0] >= -largest && result.values[3] <= largest));
    }
  }
}

TEST_CASE("no vector holds a negative zero") {
  for (const auto& p : pe::all_permutations<4>()) {
    const auto a =
        permute(pe::matrix<double, 4>{{2, 1, 0, 0}, {1, 3, 0, 0}, {0, 0, 1, -2}, {0, 0, -2, 0}}, p);
    for (const double x : pe::eigh(a).vectors.entries) CHECK((x != 0 || !std::signbit(x)));
  }
}
