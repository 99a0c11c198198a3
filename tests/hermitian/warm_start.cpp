#include "support/accuracy.hpp"
#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("a warm start meets the limits from a guess of any quality") {
  for_grid(types<float, complex_double>, sizes<3, 4, 6>, []<class T, std::size_t N>() {
    random_source random(N);
    for (const solved_matrix& problem : hard_cases(N, precision_of<T>)) {
      const auto a = narrow<T, N>(problem.a);
      for (const double distance : {0.0, 1e-6, 1e-3, 3e-2, 1.0}) {
        const auto guess = pe::eigh(a).vectors + random.gaussian<T, N>() * pe::real_t<T>(distance);
        check_solution(problem, widen_result(pe::eigh(a, pe::method::warm_start{guess})), precision_of<T>);
      }
      const pe::method::warm_start unrelated{pe::qr(random.gaussian<T, N>()).q};
      check_solution(problem, widen_result(pe::eigvalsh(a, unrelated)), precision_of<T>);
    }
  });
}

TEST_CASE("a useless guess gives the cold solve") {
  using matrix = pe::matrix<float, 4>;
  const matrix a = random_source(1).hermitian<float, 4>();
  const auto cold = pe::eigh(a);
  for (const float fill : {0.0F, 0.5F, 1e30F, std::numeric_limits<float>::quiet_NaN()}) {
    const auto warm = pe::eigh(a, pe::method::warm_start{matrix([fill](auto, auto) { return fill; }), true});
    CHECK(warm.status == pe::status::ok);
    CHECK(pe::is_close(warm.values, cold.values, 1e-6F));
    CHECK(pe::is_close(warm.vectors, cold.vectors, 1e-5F));
  }
}

TEST_CASE("nothing drifts over a million float updates") {
  random_source random(2);
  const auto centre = pe::diagonal_matrix(std::array{1.0F, 4.0F, 7.0F, 10.0F, 13.0F});
  const auto x = random.hermitian<float, 5>() / 2;
  const auto y = random.hermitian<float, 5>() / 2;
  // With the cold solve capped at no steps, a fallback would show as not_converged.
  pe::method::warm_start<float, 5> warm{.vectors = pe::eigh(centre + x).vectors, .max_iterations = 0};
  int failures = 0;
  for (int step = 0; step < 1'000'000; ++step) {
    const auto a = centre + x * static_cast<float>(std::cos(1e-3 * step)) +
                   y * static_cast<float>(std::sin(1e-3 * step));
    const auto result = pe::eigh(a, warm);
    warm.vectors = result.vectors;
    failures += result.status != pe::status::ok;
    if (step % 1000 != 999) continue;
    REQUIRE(pe::orthogonality_error(result.vectors) < ulps<float, 5>(2));
    REQUIRE(pe::residual(a, result) < ulps<float, 5>(2));
  }
  CHECK(failures == 0);
}

TEST_CASE("continuous vectors follow a turning frame through crossing eigenvalues") {
  for_grid(types<double, complex_double>, sizes<3, 5>, []<class T, std::size_t N>() {
    const auto turn = pe::qr(pe::matrix<T, N>::identity() + random_source(N).gaussian<T, N>() * 0.01).q;
    auto frame = -pe::matrix<T, N>::identity();
    pe::method::warm_start<T, N> warm{frame, true};
    for (int step = 0; step < 300; ++step) {
      frame = pe::qr(turn * frame).q;
      std::array<double, N> values{};
      for (std::size_t i = 0; i < N; ++i)
        values[i] = (1.0 - (step + 0.5) / 100) * static_cast<double>(i) + 0.2 * static_cast<double>(i % 2);
      const auto result =
          pe::eigh(frame * pe::matrix<T, N>(pe::diagonal_matrix(values)) * adjoint(frame), warm);
      REQUIRE(pe::is_close(result.values, values, 1e-13));
      for (const T overlap : pe::diagonal(adjoint(warm.vectors) * result.vectors))
        REQUIRE(std::real(overlap) > 0.99);
      warm.vectors = result.vectors;
    }
  });
}

TEST_CASE("a coupling that refinement cannot resolve is not passed over") {
  for (float coupling = 1e-7F; coupling < 1e-3F; coupling *= 1.5F) {
    auto a = pe::diagonal_matrix(std::array{1.0F, 1.0F, 0.0F, 0.25F, 0.5F});
    a(0, 1) = a(1, 0) = coupling;
    CHECK(pe::residual(a, pe::eigh(a, pe::method::warm_start{pe::matrix<float, 5>::identity()})) <=
          ulps<float, 5>(2));
  }
}
