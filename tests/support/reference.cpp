#include "reference.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <algorithm>
#include <cmath>

namespace support {
namespace {

using fifty_digits = boost::multiprecision::cpp_bin_float_50;

/// A real matrix. The complex X + iY is held as [X, −Y; Y, X], which has each eigenvalue twice.
template <class Real>
struct embedded {
  std::size_t copies;
  std::size_t n;
  std::vector<Real> entries = std::vector<Real>(n * n);

  embedded(const dense& a, bool is_complex) : copies(is_complex ? 2 : 1), n(copies * a.n) {
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < n; ++j) {
        const complex_wide x = a(i % a.n, j % a.n);
        at(i, j) = i / a.n == j / a.n ? x.real() : (i > j ? x.imag() : -x.imag());
      }
  }

  Real& at(std::size_t i, std::size_t j) { return entries[i * n + j]; }

  void symmetrize() {
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < i; ++j) at(i, j) = at(j, i) = (at(i, j) + at(j, i)) / 2;
  }
};

template <class Real>
bool rotate(embedded<Real>& a, std::size_t p, std::size_t q) {
  using std::abs, std::sqrt;
  const Real b = a.at(p, q);
  if (abs(b) <= std::numeric_limits<Real>::epsilon() * sqrt(abs(a.at(p, p) * a.at(q, q)))) return false;
  const Real theta = (a.at(q, q) - a.at(p, p)) / (2 * b);
  const Real t = (theta < 0 ? -1 : 1) / (abs(theta) + sqrt(1 + theta * theta));
  const Real c = 1 / sqrt(1 + t * t);
  for (std::size_t k = 0; k < a.n; ++k) {
    if (k == p || k == q) continue;
    const Real x = a.at(k, p), y = a.at(k, q);
    a.at(k, p) = a.at(p, k) = c * (x - t * y);
    a.at(k, q) = a.at(q, k) = c * (y + t * x);
  }
  a.at(p, p) -= t * b;
  a.at(q, q) += t * b;
  a.at(p, q) = a.at(q, p) = 0;
  return true;
}

/// Jacobi's method, as the textbooks have it.
template <class Real>
std::vector<Real> eigenvalues(const dense& input) {
  embedded<Real> a(input, std::ranges::any_of(input.entries, [](complex_wide x) { return x.imag() != 0; }));
  a.symmetrize();
  for (bool rotated = true; rotated;) {
    rotated = false;
    for (std::size_t p = 0; p < a.n; ++p)
      for (std::size_t q = p + 1; q < a.n; ++q) rotated |= rotate(a, p, q);
  }
  std::vector<Real> all(a.n), values;
  for (std::size_t i = 0; i < a.n; ++i) all[i] = a.at(i, i);
  std::sort(all.begin(), all.end());
  for (std::size_t i = 0; i < a.n; i += a.copies) values.push_back(all[i]);
  return values;
}

template <class Real>
vector_errors measure(const dense& input, const reals& values, const dense& vectors,
                      const precision& scalar) {
  using std::sqrt;
  embedded<Real> a(input, scalar.is_complex);
  embedded<Real> v(vectors, scalar.is_complex);
  a.symmetrize();
  Real residual2 = 0, skew2 = 0, size2 = 0;
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j < input.n; ++j) {
      Real residual = -v.at(i, j) * values[j];
      Real skew = i == j ? -1 : 0;
      for (std::size_t k = 0; k < a.n; ++k) {
        residual += a.at(i, k) * v.at(k, j);
        skew += v.at(k, i) * v.at(k, j);
      }
      residual2 += residual * residual;
      skew2 += skew * skew;
      size2 += a.at(i, j) * a.at(i, j);
    }
  const Real unit = input.n * (scalar.epsilon * sqrt(size2) + scalar.denorm_min);
  return {static_cast<wide>(sqrt(residual2) / unit),
          static_cast<wide>(sqrt(skew2)) / accuracy_unit(input.n, 1, scalar)};
}

wide frobenius(const dense& a) {
  wide sum = 0;
  for (const complex_wide x : a.entries) sum += std::norm(x);
  return std::sqrt(sum);
}

bool wide_is_enough(const precision& scalar) { return scalar.epsilon > std::numeric_limits<wide>::epsilon(); }

}  // namespace

reals exact_eigenvalues(const dense& a, const precision& scalar) {
  if (wide_is_enough(scalar)) return eigenvalues<wide>(a);
  reals values;
  for (const fifty_digits& x : eigenvalues<fifty_digits>(a)) values.push_back(static_cast<wide>(x));
  return values;
}

bool encloses_eigenvalues(const dense& a, const reals& lower, const reals& upper) {
  const std::vector<fifty_digits> exact = eigenvalues<fifty_digits>(a);
  for (std::size_t i = 0; i < a.n; ++i)
    if (!(lower[i] <= exact[i] && exact[i] <= upper[i])) return false;
  return true;
}

wide accuracy_unit(std::size_t n, wide size, const precision& scalar) {
  return static_cast<wide>(n) * (scalar.epsilon * size + scalar.denorm_min);
}

wide value_error(const reals& values, const reals& exact, const precision& scalar) {
  wide worst = 0;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    if (std::isnan(values[i])) return values[i];
    worst = std::max(worst, std::abs(values[i] - exact[i]));
  }
  return worst / accuracy_unit(exact.size(), std::max(-exact.front(), exact.back()), scalar);
}

wide worst_relative_error(const reals& values, const reals& exact) {
  wide worst = 0;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    if (std::isnan(values[i])) return values[i];
    worst = std::max(worst, std::abs(values[i] / exact[i] - 1));
  }
  return worst;
}

vector_errors measure_vectors(const dense& a, const reals& values, const dense& vectors,
                              const precision& scalar) {
  return wide_is_enough(scalar) ? measure<wide>(a, values, vectors, scalar)
                                : measure<fifty_digits>(a, values, vectors, scalar);
}

exact_system solve_exactly(const dense& a) {
  const std::size_t n = a.n;
  dense left = a, right{n};
  for (std::size_t i = 0; i < n; ++i) right(i, i) = 1;
  complex_wide determinant = 1;
  std::vector<bool> done(n);
  for (std::size_t step = 0; step < n; ++step) {
    std::size_t p = 0, q = 0;
    wide largest = -1;
    for (std::size_t k = 0; k < n * n; ++k)
      if (!done[k / n] && !done[k % n] && std::norm(left.entries[k]) > largest)
        largest = std::norm(left(p = k / n, q = k % n));
    // The pivot's row goes to place q, so that `left` ends as the identity.
    const complex_wide pivot = left(p, q);
    determinant *= p == q ? pivot : -pivot;
    done[q] = true;
    for (dense* side : {&right, &left})
      for (std::size_t j = 0; j < n; ++j) {
        std::swap((*side)(p, j), (*side)(q, j));
        (*side)(q, j) /= pivot;
      }
    for (std::size_t i = 0; i < n; ++i) {
      const complex_wide factor = i == q ? 0 : left(i, q);
      for (dense* side : {&right, &left})
        for (std::size_t j = 0; j < n; ++j) (*side)(i, j) -= factor * (*side)(q, j);
    }
  }
  return {right, determinant, frobenius(a) * frobenius(right)};
}

dense product(const dense& a, const dense& b) {
  dense c{a.n};
  for (std::size_t k = 0; k < a.n * a.n; ++k)
    for (std::size_t l = 0; l < a.n; ++l) c.entries[k] += a(k / a.n, l) * b(l, k % a.n);
  return c;
}

wide relative_distance(const dense& found, const dense& exact) {
  dense error = found;
  for (std::size_t k = 0; k < error.entries.size(); ++k) error.entries[k] -= exact.entries[k];
  return frobenius(error) / frobenius(exact);
}

bool follows_sign_rule(const dense& vectors, const precision& scalar) {
  for (std::size_t j = 0; j < vectors.n; ++j) {
    wide largest = 0;
    for (std::size_t i = 0; i < vectors.n; ++i) largest = std::max(largest, std::abs(vectors(i, j)));
    // A component within rounding of the threshold may or may not count.
    const wide threshold = largest * (1 - std::sqrt(scalar.epsilon));
    for (std::size_t i = 0;; ++i) {
      if (i == vectors.n) return false;
      const complex_wide x = vectors(i, j);
      if (x.imag() == 0 && x.real() >= threshold * (1 - 4 * scalar.epsilon)) break;
      if (std::abs(x) > threshold * (1 + 4 * scalar.epsilon)) return false;
    }
  }
  return true;
}

}  // namespace support
