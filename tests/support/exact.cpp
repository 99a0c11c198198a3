#include "exact.hpp"

#include <algorithm>

namespace support {
namespace {

struct shear {
  std::size_t target, source;
  complex_wide factor;
};

/// Of a matrix with at least two rows.
shear draw_shear(std::size_t n, bool is_complex, random_source& random) {
  const auto last = static_cast<int>(n) - 1;
  const auto target = static_cast<std::size_t>(between(0, last, random));
  const std::size_t source = (target + static_cast<std::size_t>(between(1, last, random))) % n;
  const wide re = between(0, 1, random) == 0 ? -1 : 1;
  return {target, source, {re, static_cast<wide>(is_complex ? between(-1, 1, random) : 0)}};
}

}  // namespace

int between(int low, int high, random_source& random) {
  return low + static_cast<int>(random.uniform() * (high - low + 1));
}

bool is_representable(const dense& a, const precision& scalar) {
  return std::ranges::all_of(a.entries, [&scalar](const complex_wide& x) {
    return scalar.round(x.real()) == x.real() && scalar.round(x.imag()) == x.imag();
  });
}

dense similar(dense a, int shears, bool is_complex, random_source& random) {
  for (int count = 0; count < shears && a.n > 1; ++count) {
    const auto [i, j, factor] = draw_shear(a.n, is_complex, random);
    for (std::size_t k = 0; k < a.n; ++k) a(i, k) += factor * a(j, k);
    for (std::size_t k = 0; k < a.n; ++k) a(k, j) -= factor * a(k, i);
  }
  return a;
}

dense congruent(dense a, int shears, bool is_complex, std::uint64_t seed) {
  random_source random(seed);
  for (int count = 0; count < shears && a.n > 1; ++count) {
    const auto [i, j, factor] = draw_shear(a.n, is_complex, random);
    for (std::size_t k = 0; k < a.n; ++k) a(i, k) += factor * a(j, k);
    for (std::size_t k = 0; k < a.n; ++k) a(k, i) += std::conj(factor) * a(k, j);
  }
  return a;
}

dense touching(std::size_t n, bool in_modulus, std::size_t chain, bool is_complex, random_source& random) {
  dense t{n};
  for (std::size_t i = 0; i < n; ++i) {
    t(i, i) = between(-4, 4, random) / 8.0L;
    for (std::size_t j = i + 1; j < n; ++j) t(i, j) = j == i + 1 ? 0.5L : between(-1, 1, random) / 8.0L;
  }
  const bool turns = between(0, 1, random) == 0;
  complex_wide edge{in_modulus && between(0, 1, random) == 0 ? -0.625L : 0.625L, 0};
  if (turns && (is_complex || 2 * chain <= n)) edge = {in_modulus ? 0.375L : 0.625L, 0.5L};
  for (std::size_t k = 0; k < chain; ++k) {
    if (is_complex || edge.imag() == 0) {
      t(k, k) = edge;
    } else {
      t(2 * k, 2 * k) = t(2 * k + 1, 2 * k + 1) = edge.real();
      t(2 * k + 1, 2 * k) = -(t(2 * k, 2 * k + 1) = edge.imag());
    }
  }
  return t;
}

dense diagonal_of(const reals& values) {
  dense a{values.size()};
  for (std::size_t i = 0; i < a.n; ++i) a(i, i) = values[i];
  return a;
}

dense plus(dense a, wide factor, const dense& b) {
  for (std::size_t k = 0; k < a.entries.size(); ++k) a.entries[k] += factor * b.entries[k];
  return a;
}

}  // namespace support
