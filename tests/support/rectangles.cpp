#include "rectangles.hpp"

#include "reference.hpp"
#include "structured.hpp"

#include <algorithm>
#include <functional>

namespace support {
namespace {

using entry_function = std::function<complex_wide(std::size_t, std::size_t)>;

dense from_entries(std::size_t rows, std::size_t columns, const entry_function& entry) {
  dense a{std::max(rows, columns)};
  for (std::size_t i = 0; i < rows; ++i)
    for (std::size_t j = 0; j < columns; ++j) a(i, j) = entry(i, j);
  return a;
}

/// A product of two random reflections in subspaces.
dense random_unitary(std::size_t n, bool is_complex, random_source& random) {
  const auto reflection = [&] {
    reals signs(n);
    for (wide& sign : signs) sign = random.uniform() < 0.5L ? -1 : 1;
    signs.back() = -signs.front();
    return random.with_spectrum(signs, is_complex);
  };
  const dense first = reflection();
  return random.uniform() < 0.25L ? first : product(first, reflection());
}

}  // namespace

dense with_singular_values(std::size_t rows, std::size_t columns, const reals& values, bool is_complex,
                           random_source& random) {
  const dense u = random_unitary(rows, is_complex, random), v = random_unitary(columns, is_complex, random);
  return from_entries(rows, columns, [&](std::size_t i, std::size_t j) {
    complex_wide sum;
    for (std::size_t k = 0; k < values.size(); ++k) sum += u(i, k) * values[k] * std::conj(v(j, k));
    return sum;
  });
}

std::vector<named_matrix> hard_rectangles(std::size_t rows, std::size_t columns, const precision& scalar,
                                          std::uint64_t seed) {
  random_source random(seed * 1000 + rows * 31 + columns);
  const std::size_t count = std::min(rows, columns);
  const auto next = [&] { return random.entry(scalar.is_complex); };
  const auto tiny = [&] { return std::pow(scalar.epsilon, 3 * random.uniform()); };
  std::vector<named_matrix> all;
  const auto add = [&](const std::string& name, const entry_function& entry) {
    all.push_back({name, from_entries(rows, columns, entry)});
  };
  const auto add_spectrum = [&](const std::string& name, const std::function<wide(wide)>& value) {
    reals values(count);
    for (std::size_t k = 0; k < count; ++k) values[k] = value(static_cast<wide>(k));
    all.push_back({name, with_singular_values(rows, columns, values, scalar.is_complex, random)});
  };

  add_spectrum("unitary", [](wide) { return 1; });
  add_spectrum("clustered within ulps", [&](wide k) { return 1 + 3 * k * scalar.epsilon; });
  add_spectrum("clustered", [&](wide) { return 1 + tiny(); });
  add_spectrum("repeated", [](wide k) { return 1 + std::floor(k / 3); });
  add_spectrum("geometric", [&](wide k) { return std::pow(scalar.epsilon, k / static_cast<wide>(count)); });
  add_spectrum("rank one", [](wide k) { return k == 0; });
  add_spectrum("rank one and noise", [&](wide k) { return k == 0 ? 1 : tiny(); });
  add_spectrum("rank two", [](wide k) { return k < 2; });
  add_spectrum("one small value", [&](wide k) { return k == 0 ? tiny() : 1; });
  add("random", [&](auto, auto) { return next(); });
  add("zero", [](auto, auto) { return 0; });
  add("all ones", [](auto, auto) { return 1; });
  add("diagonal", [&](auto i, auto j) { return i == j ? next() : 0; });
  add("nearly the identity", [&, size = tiny()](auto i, auto j) { return wide(i == j) + next() * size; });
  add("exchange", [&](auto i, auto j) { return i + j + 1 == count; });
  add("shift", [](auto i, auto j) { return i + 1 == j; });
  add("small integers", [&](auto, auto) { return std::round(random.normal()); });
  add("sparse", [&](auto, auto) { return random.uniform() < 0.3L ? next() : 0; });
  add("zero row", [&](auto i, auto) { return i == seed % rows ? 0 : next(); });
  add("zero column", [&](auto, auto j) { return j == seed % columns ? 0 : next(); });
  add("opposite columns", [](auto i, auto j) { return wide(j % 2 == 0 ? 1 : -1) * wide(i * i + j - j % 2); });
  add("bidiagonal with zeros",
      [&](auto i, auto j) { return j - i > 1 || random.uniform() < 0.3L ? 0 : next(); });
  add("wild bidiagonal", [&](auto i, auto j) { return j - i > 1 ? 0 : next() * std::sqrt(tiny()); });
  add("glued bidiagonal", [&](auto i, auto j) { return i == j ? 1 : (i + 1 == j ? std::sqrt(tiny()) : 0); });
  add("Kahan", [](auto i, auto j) { return std::pow(0.6L, wide(i)) * (i == j ? 1 : (i < j ? -0.8L : 0)); });
  add("graded down", [&](auto i, auto j) { return next() * std::pow(0.03L, wide(i + j)); });
  add("graded up", [&](auto i, auto j) { return next() * std::pow(0.03L, wide(rows + columns - i - j)); });
  add("wild entries", [&](auto, auto) { return next() * std::pow(scalar.min, random.uniform()); });
  for (const wide size :
       {scalar.denorm_min * 3, scalar.min / 64, std::sqrt(scalar.min), scalar.max / 8 / wide(rows + columns)})
    add("scaled", [&](auto, auto) { return next() * size; });

  for (named_matrix& each : all)
    for (complex_wide& x : each.a.entries) x = {scalar.round(x.real()), scalar.round(x.imag())};
  return all;
}

std::vector<named_matrix> hard_squares(std::size_t n, const precision& scalar, std::uint64_t seed) {
  std::vector<named_matrix> all = hard_rectangles(n, n, scalar, seed);
  random_source random(seed * 1000 + n);
  const auto next = [&] { return random.entry(scalar.is_complex); };
  const wide tiny = std::pow(scalar.epsilon, 2 * random.uniform());
  const auto add = [&](const std::string& name, const entry_function& entry) {
    all.push_back({name, from_entries(n, n, entry)});
  };
  const auto add_turned = [&](const std::string& name, const entry_function& entry) {
    add(name, entry);
    const dense u = random_unitary(n, scalar.is_complex, random);
    const dense back = from_entries(n, n, [&](auto i, auto j) { return std::conj(u(j, i)); });
    all.push_back({name + ", turned", product(u, product(all.back().a, back))});
  };

  add("cycle", [n](auto i, auto j) { return (j + 1) % n == i; });
  add("companion of xⁿ − c", [&, c = next() * std::pow(tiny, random.normal() / 4)](auto i, auto j) {
    return j + 1 == i ? 1 : (i == 0 && j + 1 == n ? c : 0);
  });
  add("companion",
      [&](auto i, auto j) { return i == 0 ? next() * std::pow(10.0L, random.normal()) : wide(j + 1 == i); });
  add("weakly coupled swaps",
      [&](auto i, auto j) { return (i ^ 1U) == j ? 1 : ((j + 1) % n == i ? tiny : 0); });
  add("weakly coupled rotations", [&](auto i, auto j) {
    return (i < j ? 1 : -1) * ((i ^ 1U) == j ? 1 : (i + 1 == j || j + 1 == i ? std::sqrt(tiny) : 0));
  });
  add("skew chain", [](auto i, auto j) { return wide(i + 1 == j) - wide(j + 1 == i); });
  add("Frank", [n](auto i, auto j) { return j + 1 >= i ? wide(n - std::max(i, j)) : 0; });
  add("Grcar", [](auto i, auto j) { return j - i <= 3 ? 1 : -wide(j + 1 == i); });
  add("triangular but for a corner",
      [&](auto i, auto j) { return i <= j ? next() : (j == 0 && i + 1 == n ? tiny : 0); });
  add("Hessenberg, nearly triangular",
      [&](auto i, auto j) { return i <= j ? next() : (j + 1 == i ? tiny : 0); });
  add("blocks out of order", [&](auto i, auto j) { return i % 3 >= j % 3 ? next() : 0; });
  add_turned("nilpotent", [](auto i, auto j) { return j + 1 == i; });
  add_turned("Jordan blocks", [](auto i, auto j) { return i == j ? 1 : wide(i + 1 == j && j % 3 != 0); });
  add_turned("equal rotations",
             [](auto i, auto j) { return (i ^ 1U) == j ? (i < j ? 1 : -1) : wide(i + 2 == j); });

  for (std::size_t k = 0, count = all.size(); k < count; ++k) {
    const reals units = random_units(n, k % 2 == 0 ? 4 : 20, random);
    if (all[k].name != "scaled")
      all.push_back({all[k].name + " in mixed units", in_units(all[k].a, units, reciprocals(units))});
  }
  for (named_matrix& each : all)
    for (complex_wide& x : each.a.entries) x = {scalar.round(x.real()), scalar.round(x.imag())};
  return all;
}

wide frobenius(const dense& a) {
  wide unit = std::numeric_limits<wide>::min(), sum2 = 0;
  for (const complex_wide& x : a.entries) unit = std::max(unit, std::abs(x));
  for (const complex_wide& x : a.entries) sum2 += std::norm(x / unit);
  return std::sqrt(sum2) * unit;
}

reals exact_singular_values(const dense& a, const precision& scalar) {
  dense both{2 * a.n};
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j < a.n; ++j) both(a.n + j, i) = std::conj(both(i, a.n + j) = a(i, j));
  const reals values = exact_eigenvalues(both, scalar);
  return {values.rbegin(), values.rbegin() + static_cast<std::ptrdiff_t>(a.n)};
}

wide svd_residual(const dense& a, const svd_answer& answer, const precision& scalar) {
  dense error = a;
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j < a.n; ++j)
      for (std::size_t k = 0; k < answer.values.size(); ++k)
        error(i, j) -= answer.u(i, k) * answer.values[k] * std::conj(answer.v(j, k));
  return frobenius(error) / accuracy_unit(a.n, frobenius(a), scalar);
}

wide skew(const dense& q, std::size_t columns, const precision& scalar) {
  wide sum2 = 0;
  for (std::size_t i = 0; i < columns; ++i)
    for (std::size_t j = 0; j < columns; ++j) {
      complex_wide sum = i == j ? -1 : 0;
      for (std::size_t k = 0; k < q.n; ++k) sum += std::conj(q(k, i)) * q(k, j);
      sum2 += std::norm(sum);
    }
  return std::sqrt(sum2) / accuracy_unit(q.n, 1, scalar);
}

}  // namespace support
