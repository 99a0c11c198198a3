// A failed result holds only NaNs, so that it cannot pass for an answer.
#pragma once

#include <permeig/matrix/matrix.hpp>
#include <permeig/matrix/status.hpp>
#include <permeig/number/complex.hpp>

#include <array>
#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class T>
constexpr T nan_of() {
  return store<T>(map_parts(number_t<T>{}, [](real_t<T> /*zero*/) { return not_a_number<real_t<T>>; }));
}

template <class... T, std::size_t... N>
constexpr void fill_with_nan(std::array<T, N>&... x) {
  const auto fill = []<class Entry>(Entry* entry, std::size_t count) {
    for (std::size_t k = 0; k < count; ++k) entry[k] = nan_of<Entry>();
  };
  (fill(x.data(), N), ...);
}

/// A matrix result, all of which `fill(matrix)` writes. It is all NaN unless that returns `ok`.
template <class Matrix, class Fill>
constexpr checked<Matrix> checked_matrix(Fill fill) {
  checked<Matrix> result{Matrix(unfilled{}), status::ok};
  result.status = fill(result.value);
  if (result.status != status::ok) fill_with_nan(result.value.entries);
  return result;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
