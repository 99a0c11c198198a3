#include "drawing.hpp"
#include "oracle.hpp"

#include "support/reference.hpp"
#include "support/structured.hpp"

namespace support {
namespace {

dense times(const dense& a, wide factor) {
  return filled(a.n, [&](auto i, auto j) { return a(i, j) * factor; });
}

/// Weights on the diagonal, as by Bryson's rule. The first input drives the last state, and the second, if
/// there is one, all of them.
problem driven(const dense& a, wide rate, random_source& random) {
  const bool second = random.uniform() < 0.5L;
  problem p{a, filled(a.n, [&](auto i, auto j) {
              return j == 0 ? wide(i + 1 == a.n) : (j == 1 && second ? random.normal() : 0);
            })};
  p.q = filled(a.n, [&](auto i, auto j) {
    return i == j && (i == 0 || random.uniform() < 0.7L) ? between(1e-2L, 1e2L, random) : 0;
  });
  p.r = filled(a.n, [&](auto i, auto j) { return i == j ? between(1e-2L, 1e2L, random) : 0; });
  const bool repeated = random.uniform() < 0.3L;
  while (p.poles.size() < a.n) {
    const wide re = repeated ? -rate : -rate * between(0.5L, 4, random),
               im = random.uniform() < 0.5L ? re / 2 : 0;
    p.poles.insert(p.poles.end(), {{re, im}, {re, -im}});
  }
  return p;
}

problem dense_plant(std::size_t n, random_source& random) { return driven(gaussian(n, random), 2, random); }

problem integrators(std::size_t n, random_source& random) {
  return driven(filled(n, [](auto i, auto j) { return wide(i + 1 == j); }), 1, random);
}

/// Positions and speeds in turn, of free masses that springs join.
problem flexible(std::size_t n, random_source& random) {
  dense a{n};
  for (std::size_t i = 0; i < n; i += 2) {
    a(i, i + 1) = 1;
    a(i + 1, i + 1) = -between(1e-4L, 1e-1L, random);
    if (i == 0) continue;
    const wide spring = between(10, 1000, random);
    for (const auto& [own, other] : {std::pair{i, i - 2}, std::pair{i - 2, i}}) {
      a(own + 1, own) -= spring;
      a(own + 1, other) += spring;
    }
  }
  return driven(a, 10, random);
}

/// An integrator behind lags whose rates span four decades.
problem stiff(std::size_t n, random_source& random) {
  dense a{n};
  for (std::size_t i = 1; i < n; ++i) {
    a(i, i) = -between(0.1L, 1e3L, random);
    a(i - 1, i) = i == 1 ? 1 : -a(i - 1, i - 1);
  }
  return driven(a, 10, random);
}

problem free_unstable_modes(std::size_t n, random_source& random) {
  problem p = dense_plant(n, random);
  p.a(n - 1, n - 1) += wide(n);
  for (std::size_t i = 0; i < n / 2; ++i)
    for (std::size_t j = n / 2; j < n; ++j) p.q(j, j) = p.a(i, j) = 0;
  for (std::size_t i = 0; i < n; ++i) p.b(i, 0) = random.normal();
  return p;
}

problem one_output(std::size_t n, random_source& random) {
  problem p = dense_plant(n, random);
  const dense c = gaussian(n, random);
  p.q = filled(n, [&c](auto i, auto j) { return c(0, i) * c(0, j); });
  return p;
}

problem cheap_or_dear(std::size_t n, random_source& random) {
  problem p = dense_plant(n, random);
  p.r = times(p.r, between(1e-7L, 1e7L, random));
  return p;
}

problem in_any_units(problem p, random_source& random) {
  if (random.uniform() < 0.5L) return p;
  const reals unit = random_units(p.a.n, 20, random);
  p.a = in_units(p.a, reciprocals(unit), unit);
  p.b = in_units(p.b, reciprocals(unit), reals(unit.size(), 1));
  p.q = in_units(p.q, unit, unit);
  return p;
}

using drawing = problem (*)(std::size_t, random_source&);

template <drawing Plant>
problem continuous(std::size_t n, random_source& random) {
  return in_any_units(Plant(n, random), random);
}

/// At 10 Hz to 10 kHz.
template <drawing Plant>
problem sampled(std::size_t n, random_source& random) {
  problem p = Plant(n, random);
  const wide step = between(1e-4L, 1e-1L, random);
  p.b = oracle::held_input(times(p.a, step), times(p.b, step));
  p.a = oracle::exponential(times(p.a, step));
  for (complex_wide& pole : p.poles) pole = std::exp(pole * step);
  return in_any_units(p, random);
}

template <drawing Plant>
problem over_a_step(std::size_t n, random_source& random) {
  const problem p = Plant(n, random);
  return {times(p.a, between(1e-4L, 10, random)),
          filled(n, [&p](auto i, auto j) { return p.b(i, 0) * p.b(j, 0) + p.b(i, 1) * p.b(j, 1); })};
}

/// Moderate poles behind shears, which make the entries large.
problem sheared(std::size_t n, random_source& random) {
  dense a = filled(
      n, [&](auto i, auto j) { return i < j ? between(1, 30, random) : (i == j ? random.normal() : 0); });
  for (std::size_t k = 0; k + 1 < n; ++k) {
    for (std::size_t j = 0; j < n; ++j) a(k + 1, j) += a(k, j);
    for (std::size_t i = 0; i < n; ++i) a(i, k) -= a(i, k + 1);
  }
  return {a, identity(n)};
}

}  // namespace

// clang-format off
#define EACH_PLANT(form)                                                                                       \
  {"dense", form<dense_plant>}, {"integrators", form<integrators>}, {"flexible", form<flexible>},              \
  {"stiff", form<stiff>}, {"unstable without cost", form<free_unstable_modes>}
// clang-format on

const std::vector<family> plants{EACH_PLANT(continuous),
                                 {"one output", continuous<one_output>},
                                 {"cheap or dear", continuous<cheap_or_dear>}};
const std::vector<family> sampled_plants{
    EACH_PLANT(sampled), {"one output", sampled<one_output>}, {"cheap or dear", sampled<cheap_or_dear>}};
const std::vector<family> steps{EACH_PLANT(over_a_step), {"sheared", sheared}};

}  // namespace support
