#include "generate.hpp"

#include "structured.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

namespace support {
namespace {

using entry_function = std::function<complex_wide(std::size_t, std::size_t)>;

/// The Hermitian matrix with `upper(i, j)` for i ≤ j.
dense from_upper(std::size_t n, const entry_function& upper) {
  dense a{n};
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t j = i; j < n; ++j) {
      a(i, j) = i == j ? upper(i, j).real() : upper(i, j);
      a(j, i) = std::conj(a(i, j));
    }
  return a;
}

dense scaled(dense a, const std::function<wide(std::size_t)>& unit) {
  return from_upper(a.n, [&](std::size_t i, std::size_t j) { return a(i, j) * unit(i) * unit(j); });
}

class collection {
  std::size_t n_;
  precision scalar_;
  random_source random_;
  wide last_ = std::max<wide>(static_cast<wide>(n_) - 1, 1);
  wide epsilon_ = scalar_.epsilon;

  void add(const std::string& name, dense a) {
    for (complex_wide& x : a.entries) x = {scalar_.round(x.real()), scalar_.round(x.imag())};
    matrices.push_back({name, std::move(a)});
  }

  complex_wide noise() { return random_.entry(scalar_.is_complex); }

  /// `value` takes a position t from 0 to 1, and the index.
  dense spectrum(const std::function<wide(wide, std::size_t)>& value) {
    reals values(n_);
    for (std::size_t i = 0; i < n_; ++i) values[i] = value(static_cast<wide>(i) / last_, i);
    return random_.with_spectrum(values, scalar_.is_complex);
  }

  dense tridiagonal(const std::function<wide(wide)>& diagonal,
                    const std::function<complex_wide(wide)>& above) {
    return from_upper(n_, [&](std::size_t i, std::size_t j) -> complex_wide {
      if (i == j) return diagonal(static_cast<wide>(i));
      return j == i + 1 ? above(static_cast<wide>(i)) : 0;
    });
  }

  void add_spectra() {
    add("random", random_.hermitian(n_, scalar_.is_complex));
    add("evenly spaced", spectrum([](wide t, auto) { return 1 + t; }));
    add("geometric", spectrum([&](wide t, auto) { return std::pow(epsilon_, t); }));
    add("clustered within ulps", spectrum([&](wide t, auto) { return 1 + 8 * epsilon_ * t; }));
    add("clustered at half the digits",
        spectrum([&](wide t, auto i) { return i == 0 ? -1 : 1 + std::sqrt(epsilon_) * t; }));
    add("repeated", spectrum([](auto, std::size_t i) { return i % 3 == 2 ? 2 : 1; }));
    add("plus and minus one", spectrum([](auto, std::size_t i) { return i % 2 == 0 ? 1 : -1; }));
    add("plus and minus pairs", spectrum([](wide t, auto) { return 2 * t - 1; }));
    add("rank one", spectrum([](auto, std::size_t i) { return i == 0 ? 1 : 0; }));
    add("within ulps of singular",
        spectrum([&](wide t, std::size_t i) { return i == 0 ? epsilon_ * random_.normal() : t; }));
    add("wide spread", spectrum([](auto, std::size_t i) { return i == 0 ? 3000 : (i == 1 ? 1 : 0); }));
  }

  void add_structures() {
    const auto zero = [](wide) { return wide{0}; };
    add("zero", dense{n_});
    add("identity", tridiagonal([](wide) { return wide{1}; }, zero));
    add("descending diagonal", tridiagonal([](wide i) { return std::pow(wide{0.7L}, i); }, zero));
    add("all ones", from_upper(n_, [](auto, auto) { return 1; }));
    add("exchange", from_upper(n_, [&](auto i, auto j) { return i + j + 1 == n_ ? 1 : 0; }));
    add("cycle",
        from_upper(n_, [&](auto i, auto j) { return j == i + 1 || (i == 0 && j + 1 == n_) ? 1 : 0; }));
    add("small integers", from_upper(n_, [&](auto, auto) {
          return complex_wide(std::round(noise().real()), std::round(noise().imag()));
        }));
    add("sparse", from_upper(n_, [&](auto, auto) { return random_.uniform() < 0.3L ? noise() : 0; }));
    add("arrow", from_upper(n_, [&](auto i, auto j) { return i == 0 || i == j ? noise() : 0; }));
    add("tiny off-diagonal",
        from_upper(n_, [&](auto i, auto j) { return i == j ? 1 : noise() * std::pow(epsilon_, 0.6L); }));
    add("underflowing off-diagonal",
        from_upper(n_, [&](auto i, auto j) { return i == j ? 1 : noise() * std::sqrt(scalar_.min); }));
    add("zero diagonal", tridiagonal(zero, [&](wide) { return noise(); }));
    add("Wilkinson",
        tridiagonal([&](wide i) { return std::abs(i - last_ / 2); }, [](wide) { return wide{1}; }));
    add("glued blocks", tridiagonal([](wide) { return wide{-3}; },
                                    [&](wide i) { return std::fmod(i, 2) == 0 ? 2 : epsilon_ / 2; }));
    dense nearly = random_.hermitian(n_, scalar_.is_complex);
    for (complex_wide& x : nearly.entries) x *= 1 + std::sqrt(epsilon_) / 8 * random_.uniform();
    add("nearly symmetric", nearly);
  }

  void add_gradings() {
    for (const wide range : {1e-3L, epsilon_, std::pow(scalar_.min, 0.25L), std::sqrt(scalar_.min)}) {
      const auto unit = [&](std::size_t i) { return std::pow(range, static_cast<wide>(i) / last_); };
      add("graded down", scaled(random_.hermitian(n_, scalar_.is_complex), unit));
      add("graded up", scaled(random_.gram(n_, 2 * n_, scalar_.is_complex),
                              [&](std::size_t i) { return unit(n_ - 1 - i); }));
      add("graded chain", tridiagonal([](wide) { return wide{0}; },
                                      [&](wide i) { return noise() * (2 * i < last_ - 1 ? 1 : range); }));
      add("wild entries",
          from_upper(n_, [&](auto, auto) { return noise() * std::pow(range, 2 * random_.uniform()); }));
    }
  }

  void add_scales() {
    for (const wide size : {40 * scalar_.denorm_min, scalar_.min, std::sqrt(scalar_.min),
                            4 * std::sqrt(scalar_.max), 0.99L * scalar_.max}) {
      dense a = spectrum([](wide t, auto) { return 1 - 1.9L * t; });
      for (complex_wide& x : a.entries) x *= size;
      add("scaled to 2^" + std::to_string(std::ilogb(size)), a);
    }
  }

  void add_real_problems() {
    for (const auto& [name, c] : definite_matrices(n_, scalar_, random_)) {
      const reals units = random_units(n_, 10, random_);
      add(name + " in mixed units", in_units(c, units, units));
    }
  }

 public:
  std::vector<named_matrix> matrices;

  collection(std::size_t n, const precision& scalar, std::uint64_t seed)
      : n_(n), scalar_(scalar), random_(seed) {
    add_spectra();
    add_structures();
    add_gradings();
    add_scales();
    add_real_problems();
  }
};

}  // namespace

wide random_source::uniform() {
  std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
  return std::ldexp(static_cast<wide>((z ^ (z >> 31U)) >> 1U) + 0.5L, -63);
}

wide random_source::normal() {
  const auto radius = std::sqrt(-2 * std::log(static_cast<double>(uniform())));
  return radius * std::cos(2 * std::numbers::pi * static_cast<double>(uniform())) *
         (1 + uniform() * 0x1p-50L);
}

dense random_source::hermitian(std::size_t n, bool is_complex) {
  return from_upper(
      n, [&](std::size_t i, std::size_t j) { return entry(is_complex) * (i == j ? 1 : std::sqrt(0.5L)); });
}

dense random_source::gram(std::size_t n, std::size_t samples, bool is_complex) {
  std::vector<complex_wide> g(n * samples);
  for (complex_wide& x : g) x = entry(is_complex);
  return from_upper(n, [&](std::size_t i, std::size_t j) {
    complex_wide sum;
    for (std::size_t k = 0; k < samples; ++k) sum += g[i * samples + k] * std::conj(g[j * samples + k]);
    return sum / static_cast<wide>(samples);
  });
}

dense random_source::with_spectrum(const reals& values, bool is_complex) {
  const std::size_t n = values.size();
  dense q{n};
  for (complex_wide& x : q.entries) x = entry(is_complex);
  const auto overlap = [&](std::size_t i, std::size_t j) {
    complex_wide sum;
    for (std::size_t k = 0; k < n; ++k) sum += q(i, k) * std::conj(q(j, k));
    return sum;
  };
  for (std::size_t i = 0; i < n; ++i) {  // Gram–Schmidt on the rows, twice over.
    for (std::size_t j = 0; j < 2 * i; ++j) {
      const complex_wide along = overlap(i, j % i);
      for (std::size_t k = 0; k < n; ++k) q(i, k) -= along * q(j % i, k);
    }
    const wide length = std::sqrt(overlap(i, i).real());
    for (std::size_t k = 0; k < n; ++k) q(i, k) /= length;
  }
  return from_upper(n, [&](std::size_t i, std::size_t j) {
    complex_wide sum;
    for (std::size_t k = 0; k < n; ++k) sum += q(i, k) * values[k] * std::conj(q(j, k));
    return sum;
  });
}

dense random_source::mixed_units(std::size_t n, wide decades, bool is_complex) {
  reals units(n);
  for (std::size_t i = 0; i < n; ++i) {
    units[i] = std::pow(10.0L, decades * (static_cast<wide>(i) / static_cast<wide>(n - 1) - 0.5L));
    std::swap(units[i], units[static_cast<std::size_t>(uniform() * static_cast<wide>(i + 1))]);
  }
  return scaled(gram(n, 2 * n, is_complex), [&](std::size_t i) { return units[i]; });
}

std::vector<named_matrix> hard_matrices(std::size_t n, const precision& scalar, std::uint64_t seed) {
  return collection(n, scalar, seed).matrices;
}

}  // namespace support
