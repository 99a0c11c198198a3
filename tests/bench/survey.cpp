// Measurements other than speed, as the rows of Markdown tables. The argument names the table.
#include <permeig/plan.hpp>

#include "support/generate.hpp"
#include "support/reference.hpp"
#include "support/structured.hpp"

#include <Eigen/Eigenvalues>

#include "support/lapack.hpp"

#include <algorithm>
#include <cstdio>
#include <map>
#include <string_view>

using namespace support;
namespace pe = permeig;

namespace {

/// Calls `visit(name, result)` for each method and peer. The peers read only one triangle of `a`.
template <class T, std::size_t N, class Visit>
void for_each_solver(const pe::matrix<T, N>& a, Visit visit) {
  visit("default", pe::eigh(a));
  visit("`bisection`", pe::eigh(a, pe::method::bisection{}));
  visit("`permuted_qr`", pe::eigh(a, pe::method::permuted_qr{}));
  visit("`jacobi`", pe::eigh(a, pe::method::jacobi{}));

  using eigen_matrix = Eigen::Matrix<T, N, N, Eigen::RowMajor>;
  const Eigen::SelfAdjointEigenSolver<eigen_matrix> eigen{eigen_matrix(a.data())};
  pe::eigh_result<T, N> peer;
  std::copy_n(eigen.eigenvalues().data(), N, peer.values.data());
  Eigen::Map<eigen_matrix>(peer.vectors.data()) = eigen.eigenvectors();
  visit("Eigen", peer);

  peer.vectors = a;
  if constexpr (std::same_as<T, float>) {
    LAPACKE_ssyev(LAPACK_ROW_MAJOR, 'V', 'L', N, peer.vectors.data(), N, peer.values.data());
  } else {
    LAPACKE_dsyev(LAPACK_ROW_MAJOR, 'V', 'L', N, peer.vectors.data(), N, peer.values.data());
  }
  visit("LAPACK", peer);
}

template <class T, std::size_t N>
void add_hard_matrices(std::map<std::string, std::array<wide, 3>>& worst) {
  for (std::uint64_t seed = 0; seed < 100; ++seed)
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, seed)) {
      const auto a = pe::mirror(narrow<T, N>(hard.a), pe::triangle::lower);
      const reals exact = exact_eigenvalues(widen(a), precision_of<T>);
      for_each_solver(a, [&](const char* name, const pe::eigh_result<T, N>& result) {
        const reals values = widen(result.values);
        const auto [residual, orthogonality] =
            measure_vectors(widen(a), values, widen(result.vectors), precision_of<T>);
        const std::array found{value_error(values, exact, precision_of<T>), residual, orthogonality};
        for (std::size_t k = 0; k < 3; ++k)
          worst[name][k] = found[k] <= worst[name][k] ? worst[name][k] : found[k];
      });
    }
}

void accuracy() {
  std::map<std::string, std::array<wide, 3>> worst;
  add_hard_matrices<float, 3>(worst);
  add_hard_matrices<float, 6>(worst);
  add_hard_matrices<double, 4>(worst);
  add_hard_matrices<double, 16>(worst);
  for (const char* name : {"default", "`bisection`", "`permuted_qr`", "`jacobi`", "Eigen", "LAPACK"})
    std::printf("| %s | %.2Lg | %.2Lg | %.2Lg |\n", name, worst[name][0], worst[name][1], worst[name][2]);
}

void covariances() {
  constexpr std::size_t count = 2000;
  std::map<std::string, std::pair<int, reals>> found;
  random_source random(6);
  for (std::size_t trial = 0; trial < count; ++trial) {
    const auto a = narrow<float, 6>(random.mixed_units(6, 6, false));
    const reals exact = exact_eigenvalues(widen(a), precision_of<float>);
    for_each_solver(a, [&](const char* name, const pe::eigh_result<float, 6>& result) {
      found[name].first += result.values[0] <= 0;
      found[name].second.push_back(worst_relative_error(widen(result.values), exact));
    });
  }
  for (const char* name : {"default", "`bisection`", "`permuted_qr`", "`jacobi`", "Eigen", "LAPACK"}) {
    auto& [lost, errors] = found[name];
    std::ranges::sort(errors);
    std::printf("| %s | %.2f%% | %.1Le | %.1Le |\n", name, 100.0 * lost / count, errors[count / 2],
                errors.back());
  }
}

template <std::size_t N, class Ordering>
void print_ordering(const char* name, Ordering order) {
  constexpr std::size_t count = 2000;
  random_source random(N);
  reals errors;
  double steps = 0;
  for (std::size_t trial = 0; trial < count; ++trial) {
    const auto a = narrow<float, N>(random.mixed_units(N, 6, false));
    const auto result = pe::eigvalsh(a, pe::method::permuted_qr{order});
    errors.push_back(
        worst_relative_error(widen(result.values), exact_eigenvalues(widen(a), precision_of<float>)));
    steps += result.iterations;
  }
  std::ranges::sort(errors);
  std::printf("| %zu | `%s` | %.1Le | %.1Le | %.1f |\n", N, name, errors[count / 2], errors.back(),
              steps / count);
}

template <std::size_t... N>
void orderings() {
  ((print_ordering<N>("column", pe::ordering::column), print_ordering<N>("diagonal", pe::ordering::diagonal)),
   ...);
}

/// The fewest sweeps, from `Sweeps` on, that are enough for `a`.
template <unsigned Sweeps = 1, class T, std::size_t N>
unsigned sweeps_needed(const pe::matrix<T, N>& a) {
  if (pe::eigvalsh(a, pe::method::fixed_sweeps<Sweeps>{}).status == pe::status::ok) return Sweeps;
  if constexpr (Sweeps < 16) return sweeps_needed<Sweeps + 1>(a);
  return 99;
}

template <class T, std::size_t N>
void print_sweeps() {
  unsigned ordinary = 0;
  random_source random(N);
  for (int trial = 0; trial < 20'000; ++trial)
    ordinary = std::max(ordinary, sweeps_needed(random.hermitian<T, N>()));
  unsigned hardest = ordinary;
  for (std::uint64_t seed = 0; seed < 200; ++seed)
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, seed))
      hardest = std::max(hardest, sweeps_needed(narrow<T, N>(hard.a)));
  std::printf(" %u / %u |", ordinary, hardest);
}

template <std::size_t... N>
void sweeps() {
  ((std::printf("| %zu |", N), print_sweeps<float, N>(), print_sweeps<double, N>(),
    print_sweeps<complex_float, N>(), print_sweeps<complex_double, N>(), std::puts("")),
   ...);
}

constexpr pe::matrix<double, 4> nominal{
    {1, 0.3, 0.1, 0.2}, {0.3, 60, 2, -1}, {0.1, 2, 4, 0.5}, {0.2, -1, 0.5, 15}};

template <int Digits>
void plan_range() {
  constexpr auto plan = pe::make_plan([] {
    double tolerance = 1;
    for (int k = 0; k < Digits; ++k) tolerance /= 10;
    return pe::plan_goal{
        nominal, tolerance,
        boost::hana::make_tuple(pe::baseline::qr, pe::ordering::diagonal, pe::ordering::column)};
  });
  std::printf("| 1e-%d | %zu |", Digits, plan.steps);
  random_source random(1);
  for (const double distance : {1e-3, 3e-3, 1e-2, 3e-2, 1e-1}) {
    int met = 0;
    int near = 0;
    for (int trial = 0; trial < 2000; ++trial) {
      const auto change = random.hermitian<double, 4>();
      const auto result =
          plan(nominal + change * (distance * frobenius_norm(nominal) / frobenius_norm(change)));
      met += result.status == pe::status::ok;
      near += result.error <= 10 * plan.tolerance;
    }
    std::printf(" %d%% / %d%% |", met / 20, near / 20);
  }
  std::puts("");
}

/// The mean sweeps of one-sided Jacobi on A itself, and after the pivoted QR step.
template <std::size_t... N>
void svd_sweeps(const char* name, int row_octaves, int column_octaves) {
  const auto cell = [=]<std::size_t Order>() {
    random_source random(Order);
    unsigned plain = 0, prepared = 0;
    for (int trial = 0; trial < 1000; ++trial) {
      const reals rows = random_units(Order, row_octaves, random),
                  columns = random_units(Order, column_octaves, random);
      const auto a = narrow<double, Order>(in_units(widen(random.gaussian<double, Order>()), rows, columns));
      pe::detail::singular_workspace<double, Order, false> work{};
      pe::detail::rows<double, Order>::template read<Order>(a.data(), work.a);
      plain += pe::detail::one_sided_jacobi(work).run(60).iterations;
      prepared += pe::svdvals(a, pe::method::jacobi{}).iterations;
    }
    std::printf(" %.1f / %.1f |", plain / 1000.0, prepared / 1000.0);
  };
  std::printf("| %s |", name);
  (cell.template operator()<N>(), ...);
  std::puts("");
}

}  // namespace

int main(int argc, char* argv[]) {
  const std::string_view name = argc > 1 ? argv[1] : "";
  if (name == "accuracy") accuracy();
  if (name == "covariances") covariances();
  if (name == "orderings") orderings<4, 6, 12>();
  if (name == "sweeps") sweeps<2, 3, 4, 5, 6, 7, 8, 12, 16>();
  if (name == "svd-sweeps") {
    svd_sweeps<4, 8, 16>("Gaussian C", 0, 0);
    svd_sweeps<4, 8, 16>("DC, with D over 2^±20", 20, 0);
    svd_sweeps<4, 8, 16>("CD, likewise", 0, 20);
  }
  if (name == "plans") {
    plan_range<3>();
    plan_range<6>();
    plan_range<9>();
  }
}
