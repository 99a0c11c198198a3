#include "drawing.hpp"

#include "support/reference.hpp"

#include <numbers>

namespace support {
namespace {

constexpr wide pi = std::numbers::pi_v<wide>;
using poles = std::vector<complex_wide>;

/// A weight on every state, or on the first alone.
problem weighted(const dense& a, random_source& random) {
  const bool all = random.uniform() < 0.5L;
  return {a, filled(a.n, [all](auto i, auto j) { return wide(i == j && (all || i == 0)); })};
}

/// The same system with each state in a unit of its own.
problem in_mixed_units(const problem& given, random_source& random) {
  reals unit(given.a.n);
  for (wide& each : unit) each = between(1e-3L, 1e3L, random);
  return {filled(unit.size(), [&](auto i, auto j) { return given.a(i, j) * unit[j] / unit[i]; }),
          filled(unit.size(), [&](auto i, auto j) { return given.b(i, j) * (unit[i] * unit[j]); })};
}

dense companion(const poles& roots) {
  poles c{1};
  for (const complex_wide& root : roots) {
    c.emplace_back();
    for (std::size_t k = c.size() - 1; k > 0; --k) c[k] -= root * c[k - 1];
  }
  return filled(roots.size(), [&c](auto i, auto j) { return i == 0 ? -c[j + 1].real() : wide(i == j + 1); });
}

/// Each textbook has its own: the coefficients in the first or last row, or in the first or last column.
problem in_any_form(const problem& given, random_source& random) {
  const dense a = random.uniform() < 0.5L ? given.a : transposed(given.a);
  if (random.uniform() < 0.5L) return {a, given.b};
  return {filled(a.n, [&a](auto i, auto j) { return a(a.n - 1 - i, a.n - 1 - j); }), given.b};
}

/// Real poles and damped pairs, spread over some decades.
poles spread_poles(std::size_t n, wide decades, wide share_of_pairs, random_source& random) {
  poles found;
  while (found.size() < n) {
    const wide size = std::pow(10.0L, decades * (random.uniform() - 0.5L));
    if (found.size() + 1 < n && random.uniform() < share_of_pairs) {
      found.push_back(-std::polar(size, std::acos(between(0.05L, 0.9L, random))));
      found.push_back(std::conj(found.back()));
    } else {
      found.emplace_back(-size);
    }
  }
  return found;
}

/// Butterworth's poles if `squeeze` is 1, and otherwise like Chebyshev's.
poles low_pass(std::size_t n, wide cutoff, wide squeeze) {
  poles found;
  for (std::size_t k = 0; k < n; ++k) {
    const wide angle = pi * (wide(k) + 0.5L) / wide(n);
    found.emplace_back(-cutoff * squeeze * std::sin(angle), cutoff * std::cos(angle));
  }
  return found;
}

problem lagging_plant(std::size_t n, random_source& random) {
  return weighted(companion(spread_poles(n, 6, 0, random)), random);
}

problem ringing_plant(std::size_t n, random_source& random) {
  return weighted(companion(spread_poles(n, 5, 0.6L, random)), random);
}

problem analog_filter(std::size_t n, random_source& random) {
  const wide cutoff = between(1e-2L, 1e3L, random);
  return weighted(companion(low_pass(n, cutoff, between(0.2L, 1, random))), random);
}

/// By the bilinear transform. A higher order needs a higher cutoff to be stable in any precision.
problem digital_filter(std::size_t n, random_source& random) {
  const wide cutoff = between(std::pow(1e-12L, 1 / wide(n)), 0.6L, random);
  poles found = low_pass(n, std::tan(pi / 2 * cutoff), random.uniform() < 0.5L ? 1 : 0.4L);
  for (complex_wide& pole : found) pole = (1.0L + pole) / (1.0L - pole);
  return weighted(companion(found), random);
}

/// Springs in a row from a wall, each up to `spread` times stiffer than 1,000.
dense stiffness(std::size_t n, wide spread, random_source& random) {
  dense k{n};
  for (std::size_t i = 0; i < n; ++i) {
    const wide spring = between(1000, 1000 * spread, random);
    k(i, i) = spring;
    if (i == 0) continue;
    k(i - 1, i - 1) += spring;
    k(i - 1, i) = k(i, i - 1) = -spring;
  }
  return k;
}

/// Positions and velocities of masses on springs, with a little damping at each.
problem lightly_damped(std::size_t n, random_source& random) {
  const dense k = stiffness(n / 2, 10, random);
  const wide pace = between(1e-2L, 1e2L, random), damping = between(1e-3L, 3e-2L, random);
  dense a{n};
  for (std::size_t i = 0; i < k.n; ++i) {
    a(i, k.n + i) = 1;
    a(k.n + i, k.n + i) = -2 * damping * pace * std::sqrt(k(i, i));
    for (std::size_t j = 0; j < k.n; ++j) a(k.n + i, j) = -k(i, j) * pace * pace;
  }
  return weighted(a, random);
}

/// A diagonal with couplings above it, in a basis of small integers: S T S⁻¹ for shears S.
dense sheared(dense a, std::size_t shears, random_source& random) {
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = i + 1; j < a.n; ++j)
      a(i, j) = std::round(random.normal() * between(1, std::pow(1e4L, 1 / wide(a.n)), random));
  for (std::size_t step = 0; step < shears; ++step) {
    const std::size_t i = below(a.n, random), j = (i + 1 + below(a.n - 1, random)) % a.n;
    const wide by = random.uniform() < 0.5L ? 1 : -1;
    for (std::size_t k = 0; k < a.n; ++k) a(i, k) += by * a(j, k);
    for (std::size_t k = 0; k < a.n; ++k) a(k, j) -= by * a(k, i);
  }
  return a;
}

problem non_normal(std::size_t n, random_source& random) {
  return weighted(sheared(filled(n, [](auto i, auto j) { return i == j ? -wide(i + 1) : 0; }), n + 2, random),
                  random);
}

/// Fast lags and slow states in one loop, with a few further links, each in proportion to the rate it drives.
problem fast_and_slow(std::size_t n, random_source& random) {
  reals rate(n);
  for (wide& each : rate)
    each = random.uniform() < 0.5L ? between(1e3L, 1e5L, random) : between(1e-2L, 1, random);
  return weighted(filled(n,
                         [&](auto i, auto j) {
                           if (i == j) return -rate[i];
                           const bool linked = j == (i + 1) % n || random.uniform() < 0.2L;
                           return linked ? random.normal() * between(1e-3L, 1, random) * rate[i] : 0;
                         }),
                  random);
}

/// The trapezoidal rule, with a step that is short beside the fastest pole, whose size is at most `speed`.
problem sampled(const problem& loop, wide speed, random_source& random) {
  const wide step = between(1e-2L, 0.3L, random) / speed;
  const auto side = [&](wide sign) {
    return filled(loop.a.n, [&](auto i, auto j) { return wide(i == j) + sign * step / 2 * loop.a(i, j); });
  };
  return {product(solve_exactly(side(-1)).inverse, side(1)), loop.b};
}

problem fast_sampled(std::size_t n, random_source& random) {
  return sampled(weighted(companion(spread_poles(n, 1, 0.6L, random)), random), 10, random);
}

problem sampled_structure(std::size_t n, random_source& random) {
  const problem loop = lightly_damped(n, random);
  return sampled(loop, std::sqrt(-loop.a(n / 2, 0).real()), random);
}

dense integrators(std::size_t n, random_source& /*random*/) {
  return filled(n, [](auto i, auto j) { return wide(j == i + 1); });
}

/// The last is a fast lag, as a motor's speed is.
dense servo(std::size_t n, random_source& random) {
  dense a = integrators(n, random);
  a(n - 1, n - 1) = -between(1, 1e3L, random);
  return a;
}

/// The last two ring, as a flexible shaft does.
dense resonant_drive(std::size_t n, random_source& random) {
  dense a = integrators(n, random);
  const wide frequency = between(0.1L, 100, random);
  if (n > 1) a(n - 1, n - 2) = -frequency * frequency;
  a(n - 1, n - 1) = -2 * frequency * between(1e-3L, 0.1L, random);
  return a;
}

/// [A, −B Bᵀ / r; −Q, −Aᵀ], whose stable eigenvalues are the poles of the optimal loop. The input drives the
/// last state.
template <dense (*Plant)(std::size_t, random_source&)>
problem regulator(std::size_t n, random_source& random) {
  const std::size_t m = n / 2;
  const dense a = Plant(m, random);
  dense h = filled(n, [&](auto i, auto j) {
    return i < m && j < m ? a(i, j) : (i >= m && j >= m ? -a(j - m, i - m) : 0);
  });
  for (std::size_t i = 0; i < m; ++i) h(m + i, i) = -between(1e-2L, 1e5L, random);
  h(m - 1, n - 1) = -between(1e-3L, 1e3L, random);
  return {h, identity(n)};
}

problem stiff_chain(std::size_t n, random_source& random) {
  return {stiffness(n, 1e4L, random),
          filled(n, [&random](auto i, auto j) { return i == j ? between(0.5L, 2, random) : 0; })};
}

/// Some nodes stand for a joint or a sensor, and weigh next to nothing.
problem light_nodes(std::size_t n, random_source& random) {
  const wide lightest = between(1e-12L, 1e-3L, random);
  return {stiffness(n, 3, random), filled(n, [&](auto i, auto j) {
            return i != j ? 0 : between(0.5L, 2, random) * (random.uniform() < 0.35L ? lightest : 1);
          })};
}

/// Rods of very different weight, whose mass is spread between their two ends.
problem consistent_mass(std::size_t n, random_source& random) {
  dense m{n};
  for (std::size_t i = 0; i < n; ++i) {
    const wide rod = between(1e-8L, 1, random);
    m(i, i) = 2 * rod;
    if (i == 0) continue;
    m(i - 1, i - 1) += 2 * rod;
    m(i - 1, i) = m(i, i - 1) = rod;
  }
  return {stiffness(n, 3, random), m};
}

/// Every node is tied to every other, and the masses are of all sizes.
problem frame(std::size_t n, random_source& random) {
  return {random.gram(n, 2 * n + 2, false),
          filled(n, [&random](auto i, auto j) { return i == j ? between(1e-9L, 1, random) : 0; })};
}

/// The same with a mass matrix that is full, as after a reduction to a few modes.
problem reduced_model(std::size_t n, random_source& random) {
  return {random.gram(n, 2 * n + 2, false), random.mixed_units(n, 4, false)};
}

/// Stiffness of either sign, with zeros on the diagonal, as constraints and preloads bring.
problem indefinite(std::size_t n, random_source& random) {
  problem given = light_nodes(n, random);
  const bool chain = random.uniform() < 0.5L, hollow = (n % 2 == 0 || !chain) && random.uniform() < 0.5L;
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t j = 0; j <= i; ++j) {
      const bool zero = i == j ? hollow || random.uniform() < 0.5L : chain && i > j + 1;
      given.a(j, i) = given.a(i, j) = zero ? 0 : random.normal();
    }
  given.a(0, 0) += hollow ? 0 : 1;  // An odd chain with a zero diagonal would be singular.
  return given;
}

/// The same structure written with the opposite sign, as in M x″ = A x.
problem negative(std::size_t n, random_source& random) {
  const problem chain = light_nodes(n, random);
  return {filled(n, [&chain](auto i, auto j) { return -chain.a(i, j); }), chain.b};
}

/// The mass matrix has been divided out.
problem mass_scaled(std::size_t n, random_source& random) {
  const problem chain = light_nodes(n, random);
  return {filled(n, [&](auto i, auto j) { return chain.a(i, j) / std::sqrt(chain.b(i, i) * chain.b(j, j)); }),
          identity(n)};
}

/// x[i] − p x[i − 1] − q x[i − 2] around a ring. One solution of the recurrence grows, and one decays.
problem periodic(std::size_t n, random_source& random) {
  const bool plain = random.uniform() < 0.3L;
  const wide p = plain ? 1 : between(0.8L, 1.1L, random), q = plain ? 1 : between(0.7L, 1, random);
  const dense a = filled(
      n, [&](auto i, auto j) { return wide(i == j) - p * (i == (j + 1) % n) - q * (i == (j + 2) % n); });
  return {random.uniform() < 0.5L ? a : transposed(a), gaussian(n, random)};
}

/// A band below the diagonal with a full last column, as when a parameter is solved for too.
problem bordered_band(std::size_t n, random_source& random) {
  const std::size_t width = 2 + below(n, random);
  const wide weight = between(0.5L, 1, random);
  return {
      filled(n, [&](auto i,
                    auto j) { return i == j || j + 1 == n ? 1 : (j < i && i <= j + width ? -weight : 0); }),
      gaussian(n, random)};
}

/// x[k + 1] = F x[k] for a saddle F, with conditions that tie the two ends together (Wright).
problem shooting(std::size_t n, random_source& random) {
  const wide step = between(0.2L, 0.9L, random), shrink = std::exp(-step / 6);
  dense a = identity(n);
  for (std::size_t i = 0; i < 2; ++i) a(i, n - 2 + i) = 1;
  for (std::size_t i = 2; i < n; ++i) {
    a(i, i - 2) = -shrink * std::cosh(step);
    a(i, (i - 2) ^ 1U) = -shrink * std::sinh(step);
  }
  return {a, gaussian(n, random)};
}

/// A cascade, in which each stage drives some of those before it, and is barely felt by those after.
problem cascade(std::size_t n, random_source& random) {
  return {filled(n,
                 [&random](auto i, auto j) {
                   if (i == j) return 2 + random.uniform();
                   return random.uniform() < 0.25L
                              ? random.normal() * (i < j ? 1 : between(1e-12L, 1e-5L, random))
                              : 0;
                 }),
          gaussian(n, random)};
}

/// The same equations, each with a unit of its own.
template <problem (*Draw)(std::size_t, random_source&)>
problem rows_in_mixed_units(std::size_t n, random_source& random) {
  problem scaled = Draw(n, random);
  for (std::size_t i = 0; i < n; ++i) {
    const wide unit = between(0.1L, 10, random);
    for (std::size_t j = 0; j < n; ++j) {
      scaled.a(i, j) *= unit;
      scaled.b(i, j) *= unit;
    }
  }
  return scaled;
}

problem polynomial_fit(std::size_t n, random_source& random) {
  const wide span = between(0.1L, 100, random);
  return {
      filled(n, [&](auto i,
                    auto j) { return std::pow(span * (2 * wide(i) - wide(n) + 0.5L) / wide(n), wide(j)); }),
      gaussian(n, random)};
}

problem sensors(std::size_t n, random_source& random) {
  reals unit(n);
  for (wide& each : unit) each = between(1e-3L, 1e3L, random);
  return {filled(n, [&](auto /*i*/, auto j) { return (3 + random.normal()) * unit[j]; }),
          gaussian(n, random)};
}

/// Stages in a row with gains of all sizes, each of which feeds the next.
problem bidiagonal(std::size_t n, random_source& random) {
  return {filled(n, [&random](auto i,
                              auto j) { return j == i || j == i + 1 ? between(1e-3L, 1e3L, random) : 0; }),
          identity(n)};
}

template <problem (*Draw)(std::size_t, random_source&), problem (*Change)(const problem&, random_source&)>
problem then(std::size_t n, random_source& random) {
  return Change(Draw(n, random), random);
}

}  // namespace

dense identity(std::size_t n) {
  return filled(n, [](auto i, auto j) { return wide(i == j); });
}

const std::vector<family> companion_forms{{"lagging plant", lagging_plant},
                                          {"ringing plant", ringing_plant},
                                          {"analog filter", analog_filter},
                                          {"digital filter", digital_filter}};

const std::vector<family> continuous_loops{
    {"lagging plant", then<lagging_plant, in_any_form>},
    {"ringing plant", then<ringing_plant, in_any_form>},
    {"analog filter", then<analog_filter, in_any_form>},
    {"lightly damped", lightly_damped},
    {"lightly damped, mixed units", then<lightly_damped, in_mixed_units>},
    {"non-normal integers", non_normal}};

const std::vector<family> discrete_loops{{"digital filter", then<digital_filter, in_any_form>},
                                         {"fast-sampled", fast_sampled},
                                         {"fast-sampled, mixed units", then<fast_sampled, in_mixed_units>},
                                         {"sampled structure", sampled_structure}};

const std::vector<family> stiff_loops{{"fast lags and slow states", fast_and_slow}};

const std::vector<family> hamiltonians{{"regulator of integrators", regulator<integrators>},
                                       {"regulator of a servo", regulator<servo>},
                                       {"regulator of a resonance", regulator<resonant_drive>}};

const std::vector<family> chains{{"stiff chain", stiff_chain},         {"light nodes", light_nodes},
                                 {"consistent mass", consistent_mass}, {"frame", frame},
                                 {"reduced model", reduced_model},     {"mass-scaled chain", mass_scaled}};

const std::vector<family> saddles{{"indefinite, light nodes", indefinite},
                                  {"negative, light nodes", negative}};

const std::vector<family> systems{
    {"periodic", periodic},           {"periodic, mixed units", rows_in_mixed_units<periodic>},
    {"bordered band", bordered_band}, {"cascade", rows_in_mixed_units<cascade>},
    {"shooting", shooting},           {"shooting, mixed units", rows_in_mixed_units<shooting>}};

const family stages{"bidiagonal", bidiagonal};

const std::vector<family> regressions{{"polynomial fit", polynomial_fit}, {"sensors", sensors}};

}  // namespace support
