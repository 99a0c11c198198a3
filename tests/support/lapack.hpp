// LAPACK's answers, in complex `double`.
#pragma once

#include "dense.hpp"

#include <algorithm>

#define lapack_complex_float std::complex<float>
#define lapack_complex_double std::complex<double>
#include <lapacke.h>

namespace support {

/// By zgesvd, or to high relative accuracy by zgejsv. They are NaN if it fails.
inline reals lapack_singular_values(const dense& a, bool relative = false) {
  std::vector<complex_double> entries(a.entries.begin(), a.entries.end());
  std::vector<double> values(a.n), spare(a.n + 7);
  lapack_int counts[4] = {};
  const auto n = static_cast<lapack_int>(a.n);
  const lapack_int failed =
      relative ? LAPACKE_zgejsv(LAPACK_COL_MAJOR, 'F', 'N', 'N', 'N', 'N', 'N', n, n, entries.data(), n,
                                values.data(), nullptr, n, nullptr, n, spare.data(), counts)
               : LAPACKE_zgesvd(LAPACK_COL_MAJOR, 'N', 'N', n, n, entries.data(), n, values.data(), nullptr,
                                n, nullptr, n, spare.data());
  reals found(values.begin(), values.end());
  for (wide& value : found) value *= failed != 0 ? std::nanl("") : (relative ? spare[0] / spare[1] : 1);
  return found;
}

/// By zgeevx, without balancing: the eigenvalues, and the largest of their condition numbers.
inline std::pair<std::vector<complex_wide>, wide> lapack_eigenvalues_and_condition(const dense& a) {
  std::vector<complex_double> entries(a.entries.begin(), a.entries.end()), values(a.n), left(a.n * a.n),
      right = left;
  std::vector<double> scale(a.n), reciprocal(a.n), unused(a.n);
  const auto n = static_cast<lapack_int>(a.n);
  lapack_int low = 0, high = 0;
  double norm = 0;
  const lapack_int failed =
      LAPACKE_zgeevx(LAPACK_ROW_MAJOR, 'N', 'V', 'V', 'E', n, entries.data(), n, values.data(), left.data(),
                     n, right.data(), n, &low, &high, scale.data(), &norm, reciprocal.data(), unused.data());
  return {{values.begin(), values.end()}, failed != 0 ? 0 : 1 / wide{std::ranges::min(reciprocal)}};
}

}  // namespace support
