// Times one solver on a pool of random matrices. Each source file is built once for each scalar and size.
#pragma once

#include <permeig/permeig.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <random>
#include <string>
#include <vector>

namespace bench {
namespace {  // `scalar` differs between the builds of one file.

using complex_float = std::complex<float>;
using complex_double = std::complex<double>;
using scalar = PERMEIG_SCALAR;
using real = permeig::real_t<scalar>;

template <std::size_t N>
using matrix = permeig::matrix<scalar, N>;

inline constexpr bool is_real = std::is_same_v<scalar, real>;

/// Calls `f.operator()<N>()` for each N of PERMEIG_SIZES.
template <class Function>
bool for_each_size(Function f) {
  [&]<std::size_t... N>(std::index_sequence<N...>) {
    (f.template operator()<N>(), ...);
  }(std::index_sequence<PERMEIG_SIZES>{});
  return true;
}

/// Standard normal entries.
template <std::size_t R, std::size_t C = R, class T = scalar>
permeig::matrix<T, R, C> gaussian(std::mt19937& engine) {
  std::normal_distribution<real> normal;
  return permeig::matrix<T, R, C>([&](std::size_t, std::size_t) {
    if constexpr (is_real) {
      return normal(engine);
    } else {
      return T{normal(engine), normal(engine)};
    }
  });
}

template <std::size_t N>
matrix<N> random_hermitian(std::mt19937& engine) {
  return hermitian_part(gaussian<N>(engine));
}

/// The same matrices for every solver, and too many for the branch predictor to learn.
template <std::size_t R, std::size_t C = R>
std::vector<permeig::matrix<scalar, R, C>> general() {
  std::mt19937 engine(R);
  std::vector<permeig::matrix<scalar, R, C>> matrices(R <= 8 ? 8192 : 2048);
  for (auto& a : matrices) a = gaussian<R, C>(engine);
  return matrices;
}

template <std::size_t N>
std::vector<matrix<N>> pool() {
  std::vector<matrix<N>> matrices = general<N>();
  for (auto& a : matrices) a = hermitian_part(a);
  return matrices;
}

/// Covariances of 2 N samples.
template <std::size_t N>
std::vector<matrix<N>> definite() {
  std::vector<matrix<N>> matrices;
  for (const auto& samples : general<N, 2 * N>()) matrices.push_back(samples * adjoint(samples));
  return matrices;
}

/// The same with standard deviations spread evenly over six decades in random order.
template <std::size_t N>
std::vector<matrix<N>> covariances() {
  std::mt19937 engine(N);
  std::normal_distribution<real> normal;
  std::array<real, N> units{};
  for (std::size_t i = 0; i < N; ++i) units[i] = std::pow(real(10), real(6 * i) / (N - 1) - 3);
  std::vector<matrix<N>> matrices = pool<N>();
  for (auto& a : matrices) {
    std::shuffle(units.begin(), units.end(), engine);
    const permeig::matrix<scalar, N, 2 * N> samples(
        [&](std::size_t i, std::size_t) { return normal(engine) * units[i]; });
    a = samples * adjoint(samples);
  }
  return matrices;
}

/// Random matrices whose rows and columns shrink tenfold from each to the next.
template <std::size_t N>
std::vector<matrix<N>> graded() {
  std::vector<matrix<N>> matrices = pool<N>();
  for (auto& a : matrices)
    a = matrix<N>([&a](std::size_t i, std::size_t j) { return a(i, j) * std::pow(real(0.1), real(i + j)); });
  return matrices;
}

/// Random matrices with a thousandth of their off-diagonal part.
template <std::size_t N>
std::vector<matrix<N>> nearly_diagonal() {
  std::vector<matrix<N>> matrices = pool<N>();
  for (auto& a : matrices)
    a = matrix<N>([&a](std::size_t i, std::size_t j) { return a(i, j) * real(i == j ? 1 : 1e-3); });
  return matrices;
}

/// A few signals over a floor of noise, so that half the eigenvalues are equal.
template <std::size_t N>
std::vector<matrix<N>> clustered() {
  std::vector<matrix<N>> matrices;
  for (const auto& signals : general<N, N / 2>())
    matrices.push_back(signals * adjoint(signals) + matrix<N>::identity() * real(N));
  return matrices;
}

/// Registers "work/scalar/N/solver". `solve_all(matrices)` is timed, and matrices are counted.
template <std::size_t N, class SolveAll, class Matrix = matrix<N>>
void add_pool(const std::string& work, const std::string& solver, SolveAll solve_all,
              std::vector<Matrix> (*make)() = pool<N>) {
  const std::string name = work + "/" PERMEIG_SCALAR_NAME "/" + std::to_string(N) + "/" + solver;
  benchmark::RegisterBenchmark(name.c_str(), [solve_all, make](benchmark::State& state) mutable {
    const std::vector<Matrix> matrices = make();
    for ([[maybe_unused]] auto pass : state) solve_all(matrices);
    state.SetItemsProcessed(state.iterations() * std::ssize(matrices));
  });
}

/// The same for a solver of one matrix, whose whole result is kept from the optimiser.
template <std::size_t N, class Solve, class Matrix = matrix<N>>
void add(const std::string& work, const std::string& solver, Solve solve,
         std::vector<Matrix> (*make)() = pool<N>) {
  const auto solve_all = [solve](const std::vector<Matrix>& matrices) mutable {
    for (const Matrix& a : matrices) {
      auto result = solve(a);
      benchmark::DoNotOptimize(&result);
      benchmark::ClobberMemory();
    }
  };
  add_pool<N>(work, solver, solve_all, make);
}

/// The same for `solve(matrices, results)`.
template <std::size_t N, class Result>
void add_batch(const std::string& work, const std::string& solver, auto solve,
               std::vector<matrix<N>> (*make)() = pool<N>) {
  const auto solve_all = [solve,
                          results = std::vector<Result>()](const std::vector<matrix<N>>& matrices) mutable {
    results.resize(matrices.size());
    benchmark::DoNotOptimize(solve(matrices, results));
    benchmark::ClobberMemory();
  };
  add_pool<N>(work, solver, solve_all, make);
}

/// Registers a solver that returns one eigenvector's entry on each structured pool, and on a chain of solves
/// in which each waits for the last.
template <std::size_t N, class Solve>
void add_structured(const std::string& solver, Solve solve) {
  if constexpr (is_real && (N == 4 || N == 6 || N == 12)) {
    add<N>("covariances", solver, solve, covariances<N>);
    add<N>("graded", solver, solve, graded<N>);
    add<N>("clustered", solver, solve, clustered<N>);
    add<N>("nearly diagonal", solver, solve, nearly_diagonal<N>);
    add<N>("latency", solver, [solve, last = real(0)](matrix<N> a) mutable {
      for (real& entry : a.entries) entry += last * 0;
      return last = solve(a);
    });
  }
}

}  // namespace
}  // namespace bench
