// Built with -ffast-math. The checks themselves are in another translation unit, built without it.
#include "exact_sums.hpp"
#include "support/every_method.hpp"

#include <permeig/batch.hpp>

#include <algorithm>

using namespace support;
namespace pe = permeig;

TEST_CASE("under -ffast-math, ordinary input stays accurate and any input terminates") {
  for_grid(types<float, complex_double>, sizes<3, 6>, []<class T, std::size_t N>() {
    using limits = std::numeric_limits<pe::real_t<T>>;
    const std::vector<solved_matrix> cases = hard_cases(N, precision_of<T>, 3);
    const auto check = [&cases](const auto&... method) {
      for (const solved_matrix& problem : cases) {
        auto a = narrow<T, N>(problem.a);
        const auto result = pe::eigh(a, method...);
        if (!problem.name.starts_with("scaled"))
          check_solution(problem, widen_result(result), precision_of<T>);
        for (const auto poison : {limits::quiet_NaN(), limits::infinity(), limits::max()}) {
          a(0, 1) = a(1, 0) = poison;
          CHECK(pe::eigh(a, method...).iterations <= 30 * N);
        }
      }
    };
    check();
    for_each_method(check);
  });
}

TEST_CASE("a Lyapunov equation still gets its residual with twice the digits") { CHECK(keeps_exact_sums()); }

TEST_CASE("without subnormals, a reflection of faint complex couplings stays unitary") {
  for (float faint = 1e-10F; faint > 1e-22F; faint *= 0.7F) {
    const pe::matrix<complex_float, 6> a([faint](std::size_t i, std::size_t j) {
      return i == j ? complex_float(float(i + 2)) : complex_float(faint, i < j ? faint : -faint);
    });
    REQUIRE(pe::is_close(pe::eigh(a).values, {2, 3, 4, 5, 6, 7}, 1e-6F));
  }
}

TEST_CASE("without subnormals, long QR sweeps keep their small off-diagonals") {
  const volatile float normal = std::numeric_limits<float>::min();
  REQUIRE(normal / 2 == 0);
  // The sweep's running product grows large, and one place or another meets the weak link at its peak.
  constexpr std::size_t n = 40;
  for (std::size_t weak = 0; weak + 1 < n; ++weak) {
    std::array<float, n> diagonal{};
    std::array<float, n - 1> below{};
    dense a{n};
    for (std::size_t i = 0; i < n; ++i) a(i, i) = diagonal[i] = i + 2 < n ? 1.99F : -1.99F;
    for (std::size_t i = 0; i + 1 < n; ++i) a(i, i + 1) = a(i + 1, i) = below[i] = i == weak ? 2e-4F : 1.5F;
    const auto result = pe::eigh_tridiagonal(diagonal, below);
    CHECK(measure_vectors(a, widen(result.values), widen(result.vectors), precision_of<float>).residual < 1);
  }
}

TEST_CASE("without subnormals, a QR rotation stays orthogonal where the square of its cosine is flushed") {
  const std::array<float, 5> diagonal{-2.32466562e-08F, 0, 0, 0, 0};
  const std::array below{2.49291767e-20F, 8.4115475e-16F, -4.82025198e-10F, 9.79404262e-18F};
  const pe::matrix<float, 5> a([&](std::size_t i, std::size_t j) {
    return i == j ? diagonal[i] : i + 1 == j || j + 1 == i ? below[std::min(i, j)] : 0;
  });
  const auto b =
      mirror(pe::matrix<float, 5>{{-3.14679183e-20F, -1.02959884e-05F, 9.22543487e-20F, 2.22373598e-16F, 0},
                                  {0, 0.000338652986F, 4.52955208e-12F, 9.22873454e-20F, 0.464909911F},
                                  {0, 0, -0.000100660167F, -1.28121079e-16F, -1.4096074e-19F},
                                  {0, 0, 0, -3.16166072e-20F, 0},
                                  {0, 0, 0, 0, -1.17293721e-22F}},
             pe::triangle::upper);
  for (const auto& [input, result] :
       {std::pair{a, pe::eigh_tridiagonal(diagonal, below)}, std::pair{b, pe::eigh(b)}})
    CHECK(measure_vectors(widen(input), widen(result.values), widen(result.vectors), precision_of<float>)
              .orthogonality <= 8);
}

TEST_CASE("without subnormals, a QR sweep rescales before its minors get too small to square") {
  const std::array<float, 8> diagonal{};
  const std::array below{-0x1p+20F,      0x1p-31F, 0x1p-26F,        0x1.1edb52p+13F,
                         0x1.aaf83ap-2F, -1.0F,    -0x1.6d89d4p-15F};
  dense a{8};
  for (std::size_t i = 0; i < 7; ++i) a(i, i + 1) = a(i + 1, i) = below[i];
  const auto result = pe::eigh_tridiagonal(diagonal, below);
  CHECK(measure_vectors(a, widen(result.values), widen(result.vectors), precision_of<float>).orthogonality <=
        8);
}

TEST_CASE("without subnormals, a 4 × 4 matrix that is nearly a multiple of I keeps orthonormal vectors") {
  random_source random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const auto size = static_cast<float>(std::pow(10.0, -7 - trial % 300 / 20.0));
    const auto a = pe::matrix<float, 4>::identity() + random.hermitian<float, 4>() * size;
    const auto result = pe::eigh(a);
    REQUIRE(measure_vectors(widen(a), widen(result.values), widen(result.vectors), precision_of<float>)
                .orthogonality <= 8);
  }
}

TEST_CASE("a batch does not let the compiler estimate its quotients and roots") {
  random_source random(2);
  std::vector<pe::matrix<float, 4>> matrices(4000);
  for (auto& a : matrices) a(0, 3) = a(3, 0) = static_cast<float>(random.uniform());
  std::vector<pe::eigh_result<float, 4>> results(matrices.size());
  REQUIRE(pe::eigh_batch(matrices, results) == pe::status::ok);
  for (std::size_t k = 0; k < matrices.size(); ++k)
    REQUIRE(measure_vectors(widen(matrices[k]), widen(results[k].values), widen(results[k].vectors),
                            precision_of<float>)
                .orthogonality <= 2);
}
