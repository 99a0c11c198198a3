// A warm start with `continuous`.
#include "support/accuracy.hpp"
#include "support/grid.hpp"
#include "support/structured.hpp"

using namespace support;
namespace pe = permeig;

namespace {

/// A unit vector that turns through this angle, in a plane that the seed fixes.
template <class T, std::size_t N>
std::array<T, N> turning(double angle) {
  const auto plane = pe::qr(random_source(N).gaussian<T, N, 2>()).q;
  return plane * std::array<T, 2>{pe::real_t<T>(std::cos(angle)), pe::real_t<T>(std::sin(angle))};
}

}  // namespace

TEST_CASE("the vectors of a repeated eigenvalue turn no more than they have to") {
  for_grid(types<float, complex_double>, sizes<3, 4, 7>, []<class T, std::size_t N>() {
    for (const double step : {1e-4, 0.3125})
      for (const unsigned refinements : {6U, 0U, 1U}) {
        const auto at = [step, refinements](int k) {
          const auto u = turning<T, N>(k * step);
          return pe::matrix<T, N>::identity() * pe::real_t<T>(refinements != 1) + pe::outer(u, u);
        };
        pe::method::warm_start<T, N> warm{pe::eigh(at(0)).vectors, true, refinements};
        for (int k = 1; k < 200; ++k) {
          const auto result = pe::eigh(at(k), warm);
          // The least unitary map that moves u is the plane rotation, for which ‖R − I‖_F = √8 sin(step / 2).
          REQUIRE(pe::frobenius_norm(result.vectors - warm.vectors) <=
                  std::sqrt(8.0) * std::sin(step / 2) + ulps<T, N>(8));
          REQUIRE(pe::residual(at(k), result) <= ulps<T, N>(8));
          REQUIRE(pe::orthogonality_error(result.vectors) <= ulps<T, N>(8));
          warm.vectors = result.vectors;
        }
      }
  });
}

TEST_CASE("any unitary guess is kept where every vector is an eigenvector") {
  for_grid(types<float, complex_double>, sizes<3, 4, 7>, []<class T, std::size_t N>() {
    random_source random(N);
    std::array<T, N> even{};
    even.fill(pe::real_t<T>(std::sqrt(2.0 / N)));
    // No plane rotation brings the identity nearer to this reflection.
    const auto reflection = pe::matrix<T, N>::identity() - pe::outer(even, even);
    for (const auto& guess : {pe::qr(random.gaussian<T, N>()).q, reflection, -reflection})
      CHECK(pe::is_close(
          pe::eigh(pe::matrix<T, N>::identity() * 3, pe::method::warm_start{guess, true, 0U}).vectors, guess,
          ulps<T, N>(8)));
  });
}

TEST_CASE("following any guess keeps the limits of accuracy") {
  for_grid(types<float, complex_double>, sizes<3, 4, 7>, []<class T, std::size_t N>() {
    random_source random(N);
    for (const solved_matrix& problem : hard_cases(N, precision_of<T>, 3)) {
      INFO(problem.name);
      const pe::method::warm_start warm{pe::qr(random.gaussian<T, N>()).q, true};
      const auto result = pe::eigh(narrow<T, N>(problem.a), warm);
      solution answer = widen_result(result);
      const vector_errors errors = measure_vectors(problem.a, answer.values, answer.vectors, precision_of<T>);
      CHECK(errors.residual <= 8);
      CHECK(errors.orthogonality <= 8);
      std::sort(answer.values.begin(), answer.values.end());
      CHECK(value_error(answer.values, problem.exact, precision_of<T>) <= 4);
      // However far off the guess is, each vector has a place, and the sign of the guess there.
      for (const T overlap : pe::diagonal(adjoint(warm.vectors) * result.vectors))
        CHECK(std::real(overlap) > -1e-3);
    }
  });
}

TEST_CASE("a clear likeness is not taken by an earlier, vaguer one") {
  random_source random(1);
  const auto a = pe::diagonal_matrix(std::array{1.0, 2.0, 3.0, 4.0});
  for (int trial = 0; trial < 500; ++trial) {
    const auto guess = pe::qr(random.gaussian<double, 4>()).q;
    const auto result = pe::eigh(a, pe::method::warm_start{guess, true});
    // What no clear likeness claims still goes to the nearest place: the first of those gets its best match.
    const auto chosen = pe::diagonal(adjoint(guess) * result.vectors);
    std::size_t first = 0;
    while (first < 4 && chosen[first] > std::sqrt(0.5)) ++first;
    for (std::size_t j = first + 1; j < 4; ++j)
      if (chosen[j] < std::sqrt(0.5))
        REQUIRE(std::abs(pe::dot(guess.column(first), result.vectors.column(j))) <= chosen[first]);
    for (std::size_t k = 0; k < 16; ++k)
      if (std::abs(guess.entries[k]) > 0.71) REQUIRE(pe::is_close(result.values[k % 4], a(k / 4, k / 4)));
  }
}

TEST_CASE("values too close to tell apart stay with their own vectors") {
  const auto a = pe::diagonal_matrix(std::array{2e-9F, 1.0F, 3e-9F, 1e-9F});
  for (const auto& p : pe::all_permutations<4>())
    CHECK(pe::eigh(a, pe::method::warm_start{adjoint(pe::to_matrix<float>(p)), true, 0U}).values ==
          permute(diagonal(a), p));
}

TEST_CASE("generalized_eigh follows a B-orthonormal guess, in any units") {
  for_grid(types<float, complex_double>, sizes<3, 4>, []<class T, std::size_t N>() {
    using Real = pe::real_t<T>;
    random_source random(N);
    for (const auto& [name, c] : definite_matrices(N, precision_of<T>, random)) {
      INFO(name);
      const reals units = random_units(N, 20, random);
      const auto b = narrow<T, N>(in_units(c, units, units));
      const auto root = pe::cholesky(b).r;
      // B + Rᴴu uᴴR has the eigenvalue 1 repeated, and 2.
      const auto at = [&](int k) {
        const auto w = adjoint(root) * turning<T, N>(k * 1e-2);
        return b + pe::outer(w, w);
      };
      const auto turn_all = pe::unrank<N>(4).value;
      pe::method::warm_start<T, N> warm{-permute_columns(pe::generalized_eigh(at(0), b).vectors, turn_all),
                                        true};
      for (int k = 1; k < 50; ++k) {
        const auto result = pe::generalized_eigh(at(k), b, warm);
        REQUIRE(pe::is_close(result.values[inverse(turn_all)[N - 1]], 2, Real(1e-3)));
        REQUIRE(pe::frobenius_norm(root * (result.vectors - warm.vectors)) < Real(1.5e-2));
        REQUIRE(pe::orthogonality_error(root * result.vectors) < Real(1e-3));
        warm.vectors = result.vectors * Real(k % 2 == 0 ? 1 : 1.0001);
      }
    }
  });
}

TEST_CASE("generalized_eigh refines its guess, even after B has grown") {
  random_source random(2);
  const auto a = random.hermitian<double, 5>();
  const auto b = narrow<double, 5>(random.mixed_units(5, 1, false));
  const auto cold = pe::generalized_eigh(a, b);
  // With the cold solve capped at no steps, a fallback would show as not_converged.
  const auto warm = pe::generalized_eigh(a, b * 9, pe::method::warm_start{-cold.vectors, false, 6U, 0U});
  CHECK(warm.status == pe::status::ok);
  CHECK(pe::is_close(warm.vectors * 3, cold.vectors, 1e-12));
}

TEST_CASE("a nearly singular B does not merge eigenvalues that are well determined") {
  const pe::matrix<float, 4> b{{1, 0.99999F, 0, 0}, {0.99999F, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
  auto a = b * 9;
  a(2, 2) = 1;
  a(3, 3) = 2;
  const pe::method::warm_start warm{pe::generalized_eigh(a, b).vectors, true};
  a.set_row(2, {0, 0, 1.36F, -0.48F});
  a.set_row(3, {0, 0, -0.48F, 1.64F});
  CHECK(pe::is_close(pe::generalized_eigh(a, b, warm).vectors.column(0), {0, 0, 0.8F, 0.6F}, 1e-5F));
}

TEST_CASE("nor does a large variance merge small ones") {
  const pe::matrix<float, 3> a{{1e4F, 0, 0}, {0, 5e-3F, 4e-3F}, {0, 4e-3F, 5e-3F}};
  const auto identity = pe::matrix<float, 3>::identity();
  const pe::method::warm_start warm{identity, true};
  for (const auto& result : {pe::eigh(a, warm), pe::generalized_eigh(a, identity, warm)})
    CHECK(pe::is_close(std::abs(result.vectors(1, 1)), std::sqrt(0.5F), 1e-5F));
}

TEST_CASE("generalized_eigh does not follow a guess that is far from B-orthogonal") {
  using matrix = pe::matrix<float, 2>;
  const pe::method::warm_start useless{matrix{{-1, -1}, {0, 0}}, true};
  CHECK(pe::generalized_eigh(matrix{{2, 0}, {0, 1}}, matrix::identity(), useless).values ==
        std::array{1.0F, 2.0F});
}
