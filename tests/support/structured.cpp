#include "structured.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace support {
namespace {

dense generate(std::size_t n, const std::function<complex_wide(std::size_t, std::size_t)>& entry) {
  dense a{n};
  for (std::size_t k = 0; k < n * n; ++k) a.entries[k] = entry(k / n, k % n);
  return a;
}

/// A Aᴴ + shift · I
dense gram_of(const dense& a, wide shift) {
  return generate(a.n, [&](std::size_t i, std::size_t j) {
    complex_wide sum = i == j ? shift : 0;
    for (std::size_t k = 0; k < a.n; ++k) sum += a(i, k) * std::conj(a(j, k));
    return sum;
  });
}

/// A turn in the first two coordinates, and a translation along some of them, in homogeneous form.
dense pose(std::size_t n, random_source& random) {
  const wide angle = 6 * random.uniform();
  return generate(n, [&](std::size_t i, std::size_t j) -> wide {
    if (j + 1 == n && i < j) return i % 2 == 0 ? random.normal() : 0;
    if (n > 2 && i < 2 && j < 2) return i == j ? std::cos(angle) : (i < j ? -1 : 1) * std::sin(angle);
    return i == j ? 1 : 0;
  });
}

/// Powers of Chebyshev nodes, in blocks of at most five so that they stay well conditioned.
dense polynomial_fit(std::size_t n) {
  return generate(n, [](std::size_t i, std::size_t j) -> wide {
    return i / 5 == j / 5 ? std::pow(std::cos((static_cast<wide>(i % 5 * 2 % 5) + 0.5L) * 0.628L), j % 5) : 0;
  });
}

/// Positions and velocities of separate axes, after some steps of prediction and measurement.
dense filter_covariance(std::size_t n, random_source& random) {
  dense p = generate(n, [](std::size_t i, std::size_t j) { return i == j ? 1 : 0; });
  for (std::size_t x = 0, v = (n + 1) / 2; v < n; ++x, ++v)
    for (int step = 0; step < 20; ++step) {
      const wide dt = random.uniform();
      const complex_wide xv = p(x, v) + dt * p(v, v), xx = p(x, x) + dt * (p(x, v) + xv);
      p(x, x) = xx / (xx + wide{1});
      p(v, x) = p(x, v) = xv / (xx + wide{1});
      p(v, v) += 0.01L - xv * p(x, v);
    }
  return p;
}

std::vector<named_matrix> rounded(std::vector<named_matrix> all, const precision& scalar) {
  for (named_matrix& each : all)
    for (complex_wide& x : each.a.entries) x = {scalar.round(x.real()), scalar.round(x.imag())};
  return all;
}

}  // namespace

std::vector<named_matrix> general_matrices(std::size_t n, const precision& scalar, random_source& random) {
  const auto noise = [&] { return random.entry(scalar.is_complex); };
  const auto shift = static_cast<std::size_t>(random.uniform() * static_cast<wide>(n));
  // A shifted diagonal keeps these regular, and off the places where pivots are first looked for.
  const auto around_a_cycle = [&](const std::function<complex_wide()>& other) {
    return generate(n,
                    [&](std::size_t i, std::size_t j) { return (i + shift) % n == j ? noise() : other(); });
  };
  const wide share = 2 / static_cast<wide>(n + 1);
  return rounded(
      {{"dense", around_a_cycle(noise)},
       {"tridiagonal", generate(n, [&](auto i, auto j) { return i <= j + 1 && j <= i + 1 ? noise() : 0; })},
       {"triangular", generate(n, [&](auto i, auto j) { return i == j ? 2 : (i > j ? noise() : 0); })},
       {"sparse", around_a_cycle([&] { return random.uniform() < share ? noise() : 0; })},
       {"stray tiny entries",
        around_a_cycle([&] { return noise() * (random.uniform() < share ? 1 : 1e-9L); })},
       {"entries of any size", around_a_cycle([&] { return noise() * std::pow(1e-9L, random.uniform()); })},
       {"pose", pose(n, random)},
       {"polynomial fit", polynomial_fit(n)},
       {"filter covariance", filter_covariance(n, random)}},
      scalar);
}

std::vector<named_matrix> definite_matrices(std::size_t n, const precision& scalar, random_source& random) {
  const auto sparse = [&](std::size_t i, std::size_t j) {
    return i == j || random.uniform() * static_cast<wide>(n) < 1 ? random.entry(scalar.is_complex) : 0;
  };
  std::vector<named_matrix> all{
      {"sample covariance", random.gram(n, 2 * n + 2, scalar.is_complex)},
      {"filter covariance", filter_covariance(n, random)},
      {"chain", generate(n, [](auto i, auto j) { return i == j ? 2 : (i == j + 1 || j == i + 1 ? 1 : 0); })},
      {"sparse graph", gram_of(generate(n, sparse), 0.1L)},
      {"pose information", gram_of(pose(n, random), 0)},
      {"normal equations", gram_of(polynomial_fit(n), 0)}};
  for (named_matrix& each : all) {
    reals deviations(n);
    for (std::size_t i = 0; i < n; ++i) deviations[i] = 1 / std::sqrt(each.a(i, i).real());
    const dense unit = in_units(each.a, deviations, deviations);
    each.a = generate(
        n, [&](auto i, auto j) { return i == j ? 1 : (i < j ? unit(i, j) : std::conj(unit(j, i))); });
  }
  return rounded(all, scalar);
}

reals random_units(std::size_t n, int octaves, random_source& random) {
  reals units(n);
  for (wide& unit : units) unit = std::exp2(std::round(octaves * (2 * random.uniform() - 1)));
  return units;
}

dense in_units(dense a, const reals& rows, const reals& columns) {
  for (std::size_t k = 0; k < a.n * a.n; ++k) a.entries[k] *= rows[k / a.n] * columns[k % a.n];
  return a;
}

reals reciprocals(reals units) {
  for (wide& unit : units) unit = 1 / unit;
  return units;
}

}  // namespace support
