// One run-time matrix type that holds any permeig matrix exactly, so that test logic is compiled only once.
#pragma once

#include <permeig/matrix/matrix.hpp>

#include <complex>
#include <limits>
#include <vector>

namespace support {

using wide = long double;
using reals = std::vector<wide>;
using complex_float = std::complex<float>;
using complex_double = std::complex<double>;
using complex_wide = std::complex<wide>;

/// Square and row-major.
struct dense {
  std::size_t n = 0;
  std::vector<complex_wide> entries = std::vector<complex_wide>(n * n);

  complex_wide& operator()(std::size_t i, std::size_t j) { return entries[i * n + j]; }
  const complex_wide& operator()(std::size_t i, std::size_t j) const { return entries[i * n + j]; }
};

/// A scalar type, as a value.
struct precision {
  const char* name;
  bool is_complex;
  wide epsilon, denorm_min, min, max;
  wide (*round)(wide);
};

template <class T, class Real = permeig::real_t<T>, class Limits = std::numeric_limits<Real>>
inline constexpr precision precision_of{
    sizeof(Real) == sizeof(float) ? "float" : (sizeof(Real) == sizeof(double) ? "double" : "long double"),
    permeig::complex_scalar<T>,
    Limits::epsilon(),
    Limits::denorm_min(),
    Limits::min(),
    Limits::max(),
    [](wide x) -> wide { return static_cast<Real>(x); }};

template <class T, std::size_t N>
dense widen(const permeig::matrix<T, N>& a) {
  return {N, {a.entries.begin(), a.entries.end()}};
}

template <class Real, std::size_t N>
reals widen(const std::array<Real, N>& x) {
  return {x.begin(), x.end()};
}

/// Its top left corner.
template <class T, std::size_t R, std::size_t C = R>
permeig::matrix<T, R, C> narrow(const dense& a) {
  return permeig::matrix<T, R, C>([&a](std::size_t i, std::size_t j) {
    if constexpr (permeig::complex_scalar<T>) {
      return a(i, j);
    } else {
      return a(i, j).real();
    }
  });
}

}  // namespace support
