// What the two parts of the program offer. Matrices and results cross between them.
#pragma once

#include <permeig/permeig.hpp>

inline constexpr std::size_t order = 8;
using matrix = permeig::matrix<double, order>;
using solved = permeig::eigh_result<double, order>;

namespace plain {
solved solve(const matrix& a);
double check(const matrix& a, const solved& result);  ///< The residual, or 1 if `eigvalsh` disagrees.
bool run_every_call();
}  // namespace plain

namespace tuned {
solved solve(const matrix& a);
double check(const matrix& a, const solved& result);
bool run_every_call();
}  // namespace tuned
