// The rule for an answer. Where rounding the input moves the true one by a fraction δ of itself, ours is
// within 100 max(δ, N ε) of it; or else, over the family, our errors are within ten times LAPACK's.
#pragma once

#include "families.hpp"
#include "oracle.hpp"

#include <permeig/matrix/status.hpp>

#include <functional>

namespace support {

/// Something to compute. An empty answer is a refusal.
struct task {
  numbers (*exact)(const problem&);
  numbers (*lapack)(const problem&, bool single);  ///< Null if it has no such call.
  /// One relative error for each part of the answer that counts by itself.
  reals (*errors)(const numbers& found, const numbers& exact);
};

namespace tasks {

/// Of A alone. Each value counts beside its own size.
extern const task eigenvalues, schur_values, symmetric_values, singular_values;
/// For the value nearest to zero, of a definite A and of a stable one with real poles.
extern const task lowest_vector, slowest_vector;
/// Of A x = λ B x.
extern const task pencil_values, lowest_mode;
/// `solution` is for the first column of B, and `fit` uses the first half of the columns of A.
extern const task solution, definite_solution, inverse, determinant, fit, cholesky, triangular_factor;
/// Each p(i, j) counts beside √(p(i, i) p(j, j)).
extern const task lyapunov, discrete_lyapunov;
/// The same measure for costs and noise. Each entry of a gain counts beside its own size. Gains are 2 × n,
/// and a filter's is transposed; `placed_gain` is for the first input alone.
extern const task exponential, noise, cost, gain, discrete_cost, discrete_gain, filter_gain, placed_gain;

}  // namespace tasks

/// Whether LAPACK's errors are an excuse. A refusal is never a wrong answer, but counts as an error of 1
/// beside LAPACK's.
enum class standard { rule, without_excuse };

using solver = std::function<numbers(const problem&)>;

/// Holds each of our calls to the rule, on `count` members of each family. With REAL_WORK set in the
/// environment to a number, it draws that many, and prints the errors.
void judge(const task& what, const std::vector<family>& families, std::size_t n, const precision& scalar,
           int count, const std::vector<std::pair<const char*, solver>>& calls,
           standard held_to = standard::rule);

template <class Range>
numbers if_ok(permeig::status status, const Range& found) {
  return status == permeig::status::ok ? numbers(found.begin(), found.end()) : numbers{};
}

}  // namespace support
