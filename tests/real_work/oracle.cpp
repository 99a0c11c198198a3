#include "oracle.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace support::oracle {
namespace {

using big = boost::multiprecision::cpp_bin_float_100;
using table = std::vector<std::vector<big>>;

table zeros(std::size_t rows, std::size_t columns) { return {rows, std::vector<big>(columns)}; }

/// The first columns of A.
table read(const dense& a, std::size_t columns = 0) {
  table x = zeros(a.n, columns == 0 ? a.n : columns);
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j < x[i].size(); ++j) x[i][j] = a(i, j).real();
  return x;
}

dense rounded(const table& x) {
  dense a{x.size()};
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j < x[i].size(); ++j) a(i, j) = static_cast<wide>(x[i][j]);
  return a;
}

numbers first_column(const table& x) {
  numbers column;
  for (const auto& row : x) column.emplace_back(static_cast<wide>(row[0]));
  return column;
}

void add_multiple(std::vector<big>& y, const big& factor, const std::vector<big>& x) {
  for (std::size_t j = 0; j < y.size() && factor != 0; ++j)
    if (x[j] != 0) y[j] += factor * x[j];
}

table product(const table& a, const table& b) {
  table c = zeros(a.size(), b[0].size());
  for (std::size_t i = 0; i < a.size(); ++i)
    for (std::size_t k = 0; k < b.size(); ++k) add_multiple(c[i], a[i][k], b[k]);
  return c;
}

table transposed(const table& a) {
  table t = zeros(a[0].size(), a.size());
  for (std::size_t i = 0; i < a.size(); ++i)
    for (std::size_t j = 0; j < t.size(); ++j) t[j][i] = a[i][j];
  return t;
}

/// B ← A⁻¹B, and returns det A.
big eliminate(table a, table& b) {
  big determinant = 1;
  for (std::size_t k = 0; k < a.size(); ++k) {
    std::size_t best = k;
    for (std::size_t i = k; i < a.size(); ++i) best = abs(a[i][k]) > abs(a[best][k]) ? i : best;
    std::swap(a[k], a[best]);
    std::swap(b[k], b[best]);
    determinant *= best == k ? a[k][k] : -a[k][k];
    for (std::size_t i = k + 1; i < a.size(); ++i) {
      if (a[i][k] == 0) continue;
      const big factor = -a[i][k] / a[k][k];
      add_multiple(a[i], factor, a[k]);
      add_multiple(b[i], factor, b[k]);
    }
  }
  for (std::size_t i = a.size(); i-- > 0;) {
    for (std::size_t k = i + 1; k < a.size(); ++k) add_multiple(b[i], -a[i][k], b[k]);
    const big reciprocal = 1 / a[i][i];
    for (big& x : b[i]) x *= reciprocal;
  }
  return determinant;
}

/// Faddeev and LeVerrier's recurrence, highest power first.
std::vector<big> characteristic_polynomial(const table& a) {
  std::vector<big> c{1};
  table m = zeros(a.size(), a.size());
  for (std::size_t k = 1; k <= a.size(); ++k) {
    for (std::size_t i = 0; i < a.size(); ++i) m[i][i] += c.back();
    m = product(a, m);
    big trace = 0;
    for (std::size_t i = 0; i < a.size(); ++i) trace += m[i][i];
    c.emplace_back(-trace / k);
  }
  return c;
}

/// p(z)/p′(z). Only the value of p needs the digits.
complex_wide newton_step(const std::vector<big>& c, complex_wide z) {
  const big twice_re = 2 * big(z.real()), size2 = big(z.real()) * z.real() + big(z.imag()) * z.imag();
  const auto value = [&](bool derivative) {  // From the remainder after division by (x − z)(x − conj z).
    big last = 0, before = 0;
    for (std::size_t k = 0; k + derivative < c.size(); ++k)
      before = std::exchange(
          last, (derivative ? c[k] * (c.size() - 1 - k) : c[k]) + twice_re * last - size2 * before);
    return complex_wide(static_cast<wide>(last - before * z.real()), static_cast<wide>(before * z.imag()));
  };
  return value(false) / value(true);
}

/// Aberth's iteration. Each root starts at the size that the next coefficients suggest.
numbers roots(const std::vector<big>& c) {
  numbers z;
  wide product = 1;
  for (std::size_t k = 1; k < c.size(); ++k) {
    wide size = 0;
    for (std::size_t j = k; j < c.size(); ++j)
      size = std::max(size, std::pow(static_cast<wide>(abs(c[j])) / product, 1.0L / wide(j - k + 1)));
    product *= size;
    z.push_back(std::polar(size, 2.4L * wide(k)));
  }
  std::vector<bool> found(z.size());
  for (int sweep = 0; std::ranges::count(found, false) > 0; ++sweep) {
    if (sweep == 500) throw std::runtime_error("the oracle has found no roots");
    for (std::size_t k = 0; k < z.size(); ++k) {
      if (found[k]) continue;
      const complex_wide step = newton_step(c, z[k]);
      complex_wide pull;
      for (std::size_t j = 0; j < z.size(); ++j) pull += j == k ? 0 : 1.0L / (z[k] - z[j]);
      found[k] = std::abs(step) <= 1e-18L * std::abs(z[k]);
      z[k] -= found[k] ? step : step / (1.0L - step * pull);
    }
  }
  return z;
}

dense root_of(table a) {
  for (std::size_t k = 0; k < a.size(); ++k) {
    const big scale = 1 / sqrt(a[k][k]);
    for (std::size_t j = 0; j < a.size(); ++j) a[k][j] *= j < k ? 0 : scale;
    for (std::size_t i = k + 1; i < a.size(); ++i) add_multiple(a[i], -a[k][i], a[k]);
  }
  return rounded(a);
}

table plus(table a, const big& factor, const table& b) {
  for (std::size_t i = 0; i < a.size(); ++i) add_multiple(a[i], factor, b[i]);
  return a;
}

table shifted(table a, const big& shift) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i][i] += shift;
  return a;
}

table solved(const table& a, table b) {
  eliminate(a, b);
  return b;
}

big largest(const table& a) {
  big most = 0;
  for (const auto& row : a)
    for (const big& x : row) most = std::max(most, big(abs(x)));
  return most;
}

/// Over a unit of time: e^A, its integral, and that of e^(A t) Q e^(Aᵀt). Each starts from its series over a
/// very short step.
struct flow {
  table state, held, noise;

  flow(table a, const table& q)
      : state(shifted(zeros(a.size(), a.size()), 1)), held(zeros(a.size(), a.size())), noise(held) {
    const int halvings = 12 + std::max(0, std::ilogb(static_cast<wide>(largest(a))));
    const big h = ldexp(big(1), -halvings);
    a = plus(held, h, a);
    const table zero = held;
    table term = state, spread = q;
    for (int k = 1; k < 16; ++k) {
      held = plus(held, h / k, term);
      noise = plus(noise, h / k, spread);
      state = plus(state, 1, term = plus(zero, big(1) / k, product(a, term)));
      const table half = plus(zero, big(1) / k, product(a, spread));
      spread = plus(half, 1, transposed(half));
    }
    for (int k = 0; k < halvings; ++k) {
      noise = plus(noise, 1, product(product(state, noise), transposed(state)));
      held = plus(held, 1, product(state, held));
      state = product(state, state);
    }
  }
};

/// The stabilising X, from the sign of the Hamiltonian matrix by Newton's iteration (Roberts). A discrete
/// problem's pencil gets there by Cayley's transform.
table stabilising(const table& a, const table& g, const table& q, bool discrete) {
  const std::size_t n = a.size();
  table left = zeros(2 * n, 2 * n), right = shifted(left, 1);
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t j = 0; j < n; ++j) {
      left[i][j] = a[i][j];
      left[n + i][j] = -q[i][j];
      (discrete ? right : left)[i][n + j] = discrete ? g[i][j] : big(-g[i][j]);
      (discrete ? right : left)[n + i][n + j] = discrete ? a[j][i] : big(-a[j][i]);
      if (discrete) left[n + i][n + j] = int{i == j};
    }
  table sign = discrete ? solved(plus(left, 1, right), plus(left, -1, right)) : left;
  const table zero = zeros(2 * n, 2 * n);
  for (int step = 0;; ++step) {
    if (step == 200) throw std::runtime_error("the oracle has found no stabilising solution");
    table inverse = shifted(zero, 1);
    const wide scale = std::pow(static_cast<wide>(abs(eliminate(sign, inverse))), 0.5L / wide(n));
    const table before =
        std::exchange(sign, plus(plus(zero, 0.5L / big(scale), sign), big(scale) / 2, inverse));
    if (largest(plus(sign, -1, before)) < 1e-40 * largest(sign)) break;
  }
  // (sign + I) [I; X] = 0, by least squares.
  sign = shifted(sign, 1);
  table known = zeros(2 * n, n), factor = known;
  for (std::size_t i = 0; i < 2 * n; ++i)
    for (std::size_t j = 0; j < n; ++j) {
      known[i][j] = -sign[i][j];
      factor[i][j] = sign[i][n + j];
    }
  return solved(product(transposed(factor), factor), product(transposed(factor), known));
}

}  // namespace

dense exponential(const dense& a) { return rounded(flow(read(a), zeros(a.n, a.n)).state); }
dense held_input(const dense& a, const dense& b) {
  return rounded(product(flow(read(a), zeros(a.n, a.n)).held, read(b)));
}
dense noise(const dense& a, const dense& q) { return rounded(flow(read(a), read(q)).noise); }

regulator riccati(const dense& a, const dense& b, const dense& q, const dense& r, bool discrete) {
  const table input = read(b), bt = transposed(input);
  const table x = stabilising(read(a), product(input, solved(read(r), bt)), read(q), discrete),
              image = product(bt, x);
  const table filter = solved(discrete ? plus(read(r), 1, product(image, input)) : read(r), image);
  return {rounded(x), rounded(discrete ? product(filter, read(a)) : filter), rounded(filter)};
}

/// Ackermann's formula.
numbers placed_gain(const dense& a, const dense& b, const numbers& poles) {
  const table at = transposed(read(a));
  table krylov = transposed(read(b, 1)), gain = zeros(a.n, 1);
  while (krylov.size() < a.n) krylov.push_back(product({krylov.back()}, at)[0]);
  gain.back()[0] = 1;
  eliminate(krylov, gain);
  for (const complex_wide& pole : poles) {
    const table factor = shifted(at, -pole.real());
    if (pole.imag() == 0) gain = product(factor, gain);
    if (pole.imag() > 0)
      gain = plus(product(factor, product(factor, gain)), big(pole.imag()) * pole.imag(), gain);
  }
  return first_column(gain);
}

numbers eigenvalues(const dense& a, const dense& b) {
  table x = read(a);
  eliminate(read(b), x);
  return roots(characteristic_polynomial(x));
}

numbers singular_values(const dense& a) {
  numbers values = roots(characteristic_polynomial(product(transposed(read(a)), read(a))));
  for (complex_wide& value : values) value = std::sqrt(value.real());
  return values;
}

numbers mode(const dense& a, const dense& b, wide near) {
  table pencil = read(a), x = zeros(a.n, 1);
  const table mass = read(b);
  for (std::size_t i = 0; i < a.n; ++i) {
    add_multiple(pencil[i], -big(near) * (1 + big(1e-25)), mass[i]);
    x[i][0] = std::sin(wide(i + 1));
  }
  for (int step = 0; step < 2; ++step) eliminate(pencil, x = product(mass, x));
  numbers vector = first_column(x);
  const wide peak = std::abs(std::ranges::max(vector, {}, [](complex_wide y) { return std::abs(y); }));
  for (complex_wide& entry : vector) entry /= peak;
  return vector;
}

dense solve(const dense& a, const dense& b) {
  table x = read(b);
  eliminate(read(a), x);
  return rounded(x);
}

wide determinant(const dense& a) {
  table nothing = zeros(a.n, 0);
  return static_cast<wide>(eliminate(read(a), nothing));
}

numbers least_squares(const dense& a, std::size_t columns, const dense& b) {
  const table tall = read(a, columns), adjoint = transposed(tall);
  table x = product(adjoint, read(b, 1));
  eliminate(product(adjoint, tall), x);
  return first_column(x);
}

dense cholesky(const dense& a) { return root_of(read(a)); }

dense triangular_factor(const dense& a) { return root_of(product(transposed(read(a)), read(a))); }

dense lyapunov(const dense& a, const dense& q, bool discrete) {
  const auto place = [](std::size_t i, std::size_t j) {
    return std::max(i, j) * (std::max(i, j) + 1) / 2 + std::min(i, j);
  };
  const table x = read(a);
  table system = zeros(place(a.n, 0), place(a.n, 0)), unknowns = zeros(system.size(), 1);
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j <= i; ++j) {
      auto& equation = system[place(i, j)];
      unknowns[place(i, j)][0] = -q(i, j).real();
      equation[place(i, j)] = discrete ? -1 : 0;
      for (std::size_t k = 0; k < a.n; ++k)
        if (discrete) {
          for (std::size_t l = 0; l < a.n; ++l) equation[place(k, l)] += x[k][i] * x[l][j];
        } else {
          equation[place(k, j)] += x[k][i];
          equation[place(i, k)] += x[k][j];
        }
    }
  eliminate(system, unknowns);
  dense p{a.n};
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j < a.n; ++j) p(i, j) = static_cast<wide>(unknowns[place(i, j)][0]);
  return p;
}

}  // namespace support::oracle
