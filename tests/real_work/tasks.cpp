// For each task: the oracle's answer, LAPACK's in the precision under test, and how errors are measured.
#include "judge.hpp"
#include "support/lapack.hpp"

#include <numeric>
#include <tuple>
#include <utility>

namespace support {
namespace {

/// Calls LAPACKE_sname or LAPACKE_dname, as `Real` is, on row-major matrices. True if it succeeds.
#define LAPACK(name, ...)     \
  (std::get < sizeof(Real) == \
   sizeof(double) > (std::pair{&LAPACKE_s##name, &LAPACKE_d##name})(LAPACK_ROW_MAJOR, __VA_ARGS__) == 0)

/// Each function is called once, on a fresh copy of the problem.
template <class Real>
struct peer {
  std::size_t count;
  lapack_int n;
  std::vector<Real> a, b, re, im;
  std::vector<lapack_int> pivots;

  explicit peer(const problem& given)
      : count(given.a.n), n(static_cast<lapack_int>(count)), re(count), im(count), pivots(count * count) {
    for (const complex_wide& entry : given.a.entries) a.push_back(static_cast<Real>(entry.real()));
    for (const complex_wide& entry : given.b.entries) b.push_back(static_cast<Real>(entry.real()));
  }

  [[nodiscard]] numbers values(bool ok) const {
    numbers found;
    for (std::size_t k = 0; ok && k < count; ++k) found.emplace_back(re[k], im[k]);
    return found;
  }

  static numbers all(bool ok, const std::vector<Real>& x) {
    return ok ? numbers(x.begin(), x.end()) : numbers{};
  }

  [[nodiscard]] numbers first_column(bool ok, const std::vector<Real>& x, std::size_t rows) const {
    numbers found;
    for (std::size_t i = 0; ok && i < rows; ++i) found.emplace_back(x[i * count]);
    return found;
  }

  /// The upper triangle of `a`, with a positive diagonal.
  [[nodiscard]] numbers triangle(bool ok) const {
    numbers found;
    for (std::size_t i = 0; ok && i < count; ++i)
      for (std::size_t j = 0; j < count; ++j)
        found.emplace_back(j < i ? 0 : a[i * count + j] * std::copysign(1.0L, a[i * count + i]));
    return found;
  }

  numbers eigenvalues() {
    return values(LAPACK(geev, 'N', 'N', n, a.data(), n, re.data(), im.data(), nullptr, n, nullptr, n));
  }

  numbers slowest_vector() {
    if (!LAPACK(geev, 'N', 'V', n, a.data(), n, re.data(), im.data(), nullptr, n, b.data(), n)) return {};
    const auto slowest = std::ranges::max_element(re) - re.begin();
    return first_column(true, {b.begin() + slowest, b.end()}, count);
  }

  /// Leaves T in `a`.
  bool schur(std::vector<Real>& z) {
    lapack_int sorted = 0;
    return LAPACK(gees, 'V', 'N', nullptr, n, a.data(), n, &sorted, re.data(), im.data(), z.data(), n);
  }

  numbers schur_values() { return values(schur(b)); }
  numbers symmetric_values() { return values(LAPACK(syev, 'V', 'L', n, a.data(), n, re.data())); }
  numbers lowest_vector() { return first_column(!symmetric_values().empty(), a, count); }
  numbers pencil_values() {
    return values(LAPACK(sygv, 1, 'V', 'L', n, a.data(), n, b.data(), n, re.data()));
  }
  numbers lowest_mode() { return first_column(!pencil_values().empty(), a, count); }

  numbers singular_values() {
    return values(LAPACK(gesvd, 'N', 'N', n, n, a.data(), n, re.data(), nullptr, n, nullptr, n, b.data()));
  }

  numbers solution() {
    return first_column(LAPACK(gesv, n, 1, a.data(), n, pivots.data(), b.data(), n), b, count);
  }
  numbers definite_solution() {
    return first_column(LAPACK(posv, 'U', n, 1, a.data(), n, b.data(), n), b, count);
  }
  numbers fit() {
    return first_column(LAPACK(gels, 'N', n, n / 2, 1, a.data(), n, b.data(), n), b, count / 2);
  }
  numbers cholesky() { return triangle(LAPACK(potrf, 'U', n, a.data(), n)); }
  numbers triangular_factor() { return triangle(LAPACK(geqrf, n, n, a.data(), n, re.data())); }

  numbers inverse() {
    return all(
        LAPACK(getrf, n, n, a.data(), n, pivots.data()) && LAPACK(getri, n, a.data(), n, pivots.data()), a);
  }

  numbers determinant() {
    wide product = LAPACK(getrf, n, n, a.data(), n, pivots.data());
    for (std::size_t k = 0; k < count; ++k)
      product *= a[k * count + k] * (pivots[k] == static_cast<lapack_int>(k + 1) ? 1.0L : -1.0L);
    return {product};
  }

  /// As SciPy does it: by the Schur form in continuous time,
  numbers lyapunov() {
    std::vector<Real> z(a.size());
    const auto turn = [&](std::size_t down, std::size_t across) {  // B ← Z B Zᵀ or Zᵀ B Z
      for (int side = 0; side < 2; ++side) {
        const std::vector<Real> x = std::exchange(b, std::vector<Real>(a.size()));
        for (std::size_t i = 0; i < count; ++i)
          for (std::size_t j = 0; j < count; ++j)
            for (std::size_t k = 0; k < count; ++k)
              b[j * count + i] += z[i * down + k * across] * x[k * count + j];
      }
    };
    Real scale = 1;
    if (!schur(z)) return {};
    turn(1, count);
    static_cast<void>(
        LAPACK(trsyl, 'T', 'N', 1, n, n, a.data(), n, a.data(), n, b.data(), n, &scale));  // It only warns.
    turn(count, 1);
    for (Real& entry : b) entry /= -scale;
    return all(true, b);
  }

  /// and as one linear system in discrete time.
  numbers discrete_lyapunov() {
    std::vector<Real> system;
    for (std::size_t row = 0; row < a.size(); ++row)
      for (std::size_t column = 0; column < a.size(); ++column)
        system.push_back(Real(row == column) -
                         a[column / count * count + row / count] * a[column % count * count + row % count]);
    return all(LAPACK(gesv, n * n, 1, system.data(), n * n, pivots.data(), b.data(), 1), b);
  }
};

/// The closest pair is matched first, then the closest of the rest, and so on.
reals each_value(const numbers& found, const numbers& exact) {
  std::vector<std::tuple<wide, std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < exact.size(); ++i)
    for (std::size_t j = 0; j < found.size(); ++j)
      pairs.emplace_back(std::abs(found[j] / exact[i] - 1.0L), i, j);
  std::ranges::sort(pairs);
  reals errors(exact.size(), -1);
  std::vector<bool> taken(found.size());
  for (const auto& [error, i, j] : pairs)
    if (errors[i] < 0 && !taken[j]) {
      errors[i] = error;
      taken[j] = true;
    }
  return errors;
}

wide length(const numbers& x) {
  return std::sqrt(
      std::accumulate(x.begin(), x.end(), 0.0L, [](wide sum, complex_wide y) { return sum + std::norm(y); }));
}

reals in_norm(const numbers& found, const numbers& exact) {
  numbers error = found;
  for (std::size_t k = 0; k < exact.size(); ++k) error[k] -= exact[k];
  return {length(error) / length(exact)};
}

reals in_direction(const numbers& found, const numbers& exact) {
  const wide overlap = std::inner_product(found.begin(), found.end(), exact.begin(), complex_wide{}).real();
  numbers scaled = found;
  for (complex_wide& x : scaled) x *= std::copysign(length(exact) / length(found), overlap);
  return in_norm(scaled, exact);
}

/// The worst error in a square matrix, where each entry counts beside `size(i, j)`.
template <class Size>
reals beside(const numbers& found, const numbers& exact, Size size) {
  const dense truth{static_cast<std::size_t>(std::sqrt(exact.size())), exact};
  wide worst = 0;
  for (std::size_t k = 0; k < exact.size(); ++k)
    if (const wide error = std::abs(found[k] - exact[k]) / size(truth, k / truth.n, k % truth.n);
        !(error <= worst))
      worst = error;
  return {worst};
}

reals as_covariance(const numbers& found, const numbers& exact) {
  return beside(found, exact, [whole = length(exact)](const dense& p, auto i, auto j) {
    const wide size = std::sqrt(std::abs(p(i, i) * p(j, j)));
    return size > 1e-40L * whole ? size : whole;  // A state that nothing excites has no size of its own.
  });
}

reals by_columns(const numbers& found, const numbers& exact) {
  return beside(found, exact, [](const dense& r, auto /*i*/, auto j) {
    wide size = 0;
    for (std::size_t i = 0; i < r.n; ++i) size = std::hypot(size, r(i, j).real());
    return size;
  });
}

numbers values_of(const problem& p) { return oracle::eigenvalues(p.a, identity(p.a.n)); }

/// The vector of the value that is nearest to zero, which must be real.
numbers lowest_of(const problem& p) {
  const numbers values = oracle::eigenvalues(p.a, p.b);
  return oracle::mode(p.a, p.b,
                      std::ranges::min(values, {}, [](complex_wide x) { return std::abs(x); }).real());
}

numbers solution_of(const problem& p) { return oracle::least_squares(p.a, p.a.n, p.b); }

reals each_entry(const numbers& found, const numbers& exact) {
  reals errors;
  for (std::size_t k = 0; k < exact.size(); ++k)
    errors.push_back(std::abs(found[k] - exact[k]) / (std::abs(exact[k]) + 1e-25L * length(exact) + 1e-60L));
  return errors;
}

oracle::regulator regulator_of(const problem& p, bool discrete) {
  return oracle::riccati(p.a, p.b, p.q, p.r, discrete);
}

numbers two_rows(const dense& gain) {
  return {gain.entries.begin(), gain.entries.begin() + 2 * std::ptrdiff_t(gain.n)};
}

}  // namespace

#define TASK(name, errors, ...)                                           \
  const task tasks::name {                                                \
    [](const problem& p) -> numbers { return __VA_ARGS__; },              \
        [](const problem& p, bool single) {                               \
          return single ? peer<float>(p).name() : peer<double>(p).name(); \
        },                                                                \
        errors                                                            \
  }

TASK(eigenvalues, each_value, values_of(p));
TASK(schur_values, each_value, values_of(p));
TASK(symmetric_values, each_value, values_of(p));
TASK(singular_values, each_value, oracle::singular_values(p.a));
TASK(lowest_vector, in_direction, lowest_of({p.a, identity(p.a.n)}));
TASK(slowest_vector, in_direction, lowest_of({p.a, identity(p.a.n)}));
TASK(pencil_values, each_value, oracle::eigenvalues(p.a, p.b));
TASK(lowest_mode, in_direction, lowest_of(p));
TASK(solution, in_norm, solution_of(p));
TASK(definite_solution, in_norm, solution_of(p));
TASK(inverse, in_norm, oracle::solve(p.a, identity(p.a.n)).entries);
TASK(determinant, in_norm, {oracle::determinant(p.a)});
TASK(fit, in_norm, oracle::least_squares(p.a, p.a.n / 2, p.b));
TASK(cholesky, by_columns, oracle::cholesky(p.a).entries);
TASK(triangular_factor, by_columns, oracle::triangular_factor(p.a).entries);
TASK(lyapunov, as_covariance, oracle::lyapunov(p.a, p.b, false).entries);
TASK(discrete_lyapunov, as_covariance, oracle::lyapunov(p.a, p.b, true).entries);

#define TASK_WITHOUT_PEER(name, errors, ...)                                 \
  const task tasks::name {                                                   \
    [](const problem& p) -> numbers { return __VA_ARGS__; }, nullptr, errors \
  }

TASK_WITHOUT_PEER(exponential, in_norm, oracle::exponential(p.a).entries);
TASK_WITHOUT_PEER(noise, as_covariance, oracle::noise(p.a, p.b).entries);
TASK_WITHOUT_PEER(cost, as_covariance, regulator_of(p, false).cost.entries);
TASK_WITHOUT_PEER(gain, each_entry, two_rows(regulator_of(p, false).gain));
TASK_WITHOUT_PEER(discrete_cost, as_covariance, regulator_of(p, true).cost.entries);
TASK_WITHOUT_PEER(discrete_gain, each_entry, two_rows(regulator_of(p, true).gain));
TASK_WITHOUT_PEER(filter_gain, each_entry, two_rows(regulator_of(p, true).filter_gain));
TASK_WITHOUT_PEER(placed_gain, each_entry, oracle::placed_gain(p.a, p.b, p.poles));

}  // namespace support
