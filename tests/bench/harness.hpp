// Times one solver on a pool of random matrices. Each source file is built once for each PERMEIG_SCALAR.
#pragma once

#include <permeig/permeig.hpp>

#include <benchmark/benchmark.h>

#include <complex>
#include <random>
#include <string>
#include <vector>

namespace bench {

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

/// (G + Gᴴ)/2, with G standard normal.
template <std::size_t N, class T = scalar>
matrix<N> random_hermitian(std::mt19937& engine) {
  std::normal_distribution<real> normal;
  const matrix<N> g([&](std::size_t, std::size_t) {
    if constexpr (is_real) {
      return normal(engine);
    } else {
      return T{normal(engine), normal(engine)};
    }
  });
  return (g + adjoint(g)) * real(0.5);
}

/// The same matrices for every solver, and too many for the branch predictor to learn.
template <std::size_t N>
std::vector<matrix<N>> pool() {
  std::mt19937 engine(N);
  std::vector<matrix<N>> matrices(N <= 8 ? 8192 : 2048);
  for (auto& a : matrices) a = random_hermitian<N>(engine);
  return matrices;
}

/// Registers "work/scalar/N/solver". `solve_all(matrices)` is timed, and matrices are counted.
template <std::size_t N, class SolveAll>
void add_pool(const std::string& work, const std::string& solver, SolveAll solve_all,
              std::vector<matrix<N>> (*make)() = pool<N>) {
  const std::string name = work + "/" PERMEIG_SCALAR_NAME "/" + std::to_string(N) + "/" + solver;
  benchmark::RegisterBenchmark(name.c_str(), [solve_all, make](benchmark::State& state) mutable {
    const std::vector<matrix<N>> matrices = make();
    for ([[maybe_unused]] auto pass : state) solve_all(matrices);
    state.SetItemsProcessed(state.iterations() * std::ssize(matrices));
  });
}

/// The same for a solver of one matrix, whose whole result is kept from the optimiser.
template <std::size_t N, class Solve>
void add(const std::string& work, const std::string& solver, Solve solve,
         std::vector<matrix<N>> (*make)() = pool<N>) {
  const auto solve_all = [solve](const std::vector<matrix<N>>& matrices) mutable {
    for (const matrix<N>& a : matrices) {
      auto result = solve(a);
      benchmark::DoNotOptimize(&result);
      benchmark::ClobberMemory();
    }
  };
  add_pool<N>(work, solver, solve_all, make);
}

}  // namespace bench
