#include "accuracy.hpp"

#include "catch.hpp"
#include "rectangles.hpp"

#include <algorithm>
#include <cmath>

namespace support {

std::vector<solved_matrix> hard_cases(std::size_t n, const precision& scalar, unsigned seeds) {
  std::vector<solved_matrix> cases;
  for (unsigned seed = 0; seed < seeds; ++seed)
    for (const named_matrix& hard : hard_matrices(n, scalar, 1000 * n + seed))
      cases.push_back({hard, exact_eigenvalues(hard.a, scalar)});
  return cases;
}

void check_solution(const solved_matrix& problem, const solution& answer, const precision& scalar) {
  INFO(problem.name);
  REQUIRE(answer.status == permeig::status::ok);
  CHECK(std::ranges::is_sorted(answer.values));
  CHECK(value_error(answer.values, problem.exact, scalar) <= 4);
  if (answer.vectors.n == 0) return;
  const vector_errors errors = measure_vectors(problem.a, answer.values, answer.vectors, scalar);
  CHECK(errors.residual <= 8);
  CHECK(errors.orthogonality <= 8);
  CHECK(follows_sign_rule(answer.vectors, scalar));
}

void check_failure(const solution& answer, permeig::status expected) {
  CHECK(answer.status == expected);
  CHECK(std::ranges::all_of(answer.values, [](wide x) { return std::isnan(x); }));
  CHECK(std::ranges::all_of(answer.vectors.entries, [](complex_wide x) { return std::isnan(x.real()); }));
}

void check_svd(const named_matrix& problem, const svd_answer& answer, const precision& scalar) {
  INFO(problem.name);
  REQUIRE(answer.status == permeig::status::ok);
  REQUIRE(svd_residual(problem.a, answer, scalar) <= 8);
  REQUIRE(skew(answer.u, answer.u_columns, scalar) <= 8);
  REQUIRE(skew(answer.v, answer.v_columns, scalar) <= 8);
  REQUIRE(
      (std::is_sorted(answer.values.rbegin(), answer.values.rend()) && !std::signbit(answer.values.back())));
  dense v = answer.v;
  for (std::size_t j = answer.v_columns; j < v.n; ++j) v(0, j) = 1;
  REQUIRE(follows_sign_rule(v, scalar));
}

}  // namespace support
