// LAPACK's answers, in complex `double`.
#pragma once

#include "dense.hpp"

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

}  // namespace support
