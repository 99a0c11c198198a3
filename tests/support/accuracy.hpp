// Holds a solver to the library's promises.
#pragma once

#include "generate.hpp"
#include "reference.hpp"

#include <permeig/matrix/status.hpp>

namespace support {

struct solution {
  reals values;
  dense vectors;  ///< Empty for eigenvalues alone.
  permeig::status status;
};

template <class Result>
solution widen_result(const Result& result) {
  if constexpr (requires { result.vectors; }) {
    return {widen(result.values), widen(result.vectors), result.status};
  } else {
    return {widen(result.values), {}, result.status};
  }
}

struct solved_matrix : named_matrix {
  reals exact;
};

/// `hard_matrices` for this many seeds, with their exact eigenvalues.
std::vector<solved_matrix> hard_cases(std::size_t n, const precision& scalar, unsigned seeds = 1);

/// Checks the status, the three accuracy limits, the order and the signs.
void check_solution(const solved_matrix& problem, const solution& answer, const precision& scalar);

/// Checks that a result failed for this reason, and holds only NaNs.
void check_failure(const solution& answer, permeig::status expected);

}  // namespace support
