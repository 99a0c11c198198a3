#include "support/grid.hpp"
#include "support/reference.hpp"

#include <algorithm>

using namespace support;
namespace pe = permeig;

namespace {

constexpr auto schemes =
    hana::make_tuple(pe::baseline::qr, pe::baseline::qrh, pe::baseline::qrs, pe::ordering::diagonal,
                     pe::ordering::column, pe::ordering::best_instantaneous);

/// One step as the paper writes it, with Q by Gram–Schmidt in `long double`.
template <std::size_t N>
pe::matrix<complex_wide, N> textbook_step(const pe::matrix<complex_wide, N>& a, wide shift) {
  auto q = a - pe::matrix<complex_wide, N>::identity() * shift;
  for (std::size_t j = 0; j < N; ++j) {
    for (std::size_t k = 0; k < j; ++k) {
      const complex_wide along = pe::dot(q.column(k), q.column(j));
      for (std::size_t i = 0; i < N; ++i) q(i, j) -= along * q(i, k);
    }
    const wide length = pe::norm(q.column(j));
    for (std::size_t i = 0; i < N; ++i) q(i, j) /= length;
  }
  return adjoint(q) * a * q;
}

template <class T, std::size_t N>
wide diagonal_error(const pe::matrix<T, N>& a, const reals& exact) {
  reals diagonal;
  for (const T& x : pe::diagonal(a)) diagonal.push_back(std::real(x));
  std::ranges::sort(diagonal);
  wide error = 0;
  for (std::size_t i = 0; i < N; ++i) error = std::hypot(error, diagonal[i] - exact[i]);
  return error;
}

/// The mean E_k² for k up to 20, over 4 × 4 matrices.
template <class Scheme>
std::array<double, 21> mean_errors(Scheme scheme, bool definite) {
  constexpr int count = 2000;
  random_source random(4);
  std::array<double, 21> mean{};
  for (int trial = 0; trial < count; ++trial) {
    const auto g = random.gaussian<double, 4>();
    const auto run = pe::convergence<20>(definite ? g * transpose(g) : (g + transpose(g)) / 2, scheme);
    for (std::size_t k = 0; k <= 20; ++k) mean[k] += run.errors[k] * run.errors[k] / count;
  }
  return mean;
}

}  // namespace

TEST_CASE("each scheme takes the paper's steps, and records them") {
  for_grid(types<double, complex_double>, sizes<4>, []<class T, std::size_t N>() {
    const auto a = random_source(N).hermitian<T, N>();
    const reals exact = exact_eigenvalues(widen(a), precision_of<T>);
    hana::for_each(schemes, [&]<class Scheme>(Scheme scheme) {
      const auto record = pe::convergence<3>(a, scheme);
      pe::matrix<complex_wide, N> expected(pe::iterate(a, scheme, 0).current);
      for (std::size_t k = 0; k < 3; ++k) {
        const wide shift = std::same_as<Scheme, pe::baseline::qrs_t> ? expected(N - 1, N - 1).real() : 0;
        if constexpr (pe::ordering_for<Scheme, T, N>)
          CHECK(record.permutations[k] == scheme(narrow<T, N>(widen(expected))));
        expected = textbook_step(permute(expected, record.permutations[k]), shift);
        CHECK(pe::is_close(pe::iterate(a, scheme, k + 1).current, narrow<T, N>(widen(expected)), 1e-11));
        CHECK(std::abs(record.errors[k + 1] - diagonal_error(expected, exact)) < 1e-11L);
      }
    });
  });
}

TEST_CASE("A = V A_k Vᴴ on the hard matrices, singular ones included") {
  for_grid(types<float, complex_double>, sizes<1, 4>, []<class T, std::size_t N>() {
    using exact = pe::matrix<complex_wide, N>;
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, 5))
      hana::for_each(schemes, [&hard](auto scheme) {
        INFO(hard.name);
        const auto a = narrow<complex_wide, N>(hard.a);
        const auto [current, vectors, status] = pe::iterate(narrow<T, N>(hard.a), scheme, 5);
        REQUIRE(status == pe::status::ok);
        const auto error = exact(vectors) * exact(current) * adjoint(exact(vectors)) - (a + adjoint(a)) / 2;
        CHECK(pe::frobenius_norm(error) <= 8 * accuracy_unit(N, pe::frobenius_norm(a), precision_of<T>));
      });
  });
}

TEST_CASE("BIC is as good as brute force over all permutations") {
  const auto check = []<class T, std::size_t N>() {
    const auto table = pe::all_permutations<N>();
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, 6)) {
      INFO(hard.name);
      const auto a = narrow<T, N>(hard.a);
      const reals exact = exact_eigenvalues(hard.a, precision_of<T>);
      const auto error_after = [&](const pe::permutation<N>& p) {
        return diagonal_error(
            pe::iterate(a, [&p](const pe::matrix<T, N>& /*a*/) { return p; }, 1).current, exact);
      };
      const auto best = std::ranges::min(table, {}, error_after);
      const auto chosen = pe::ordering::best_instantaneous(a);
      const wide unit = accuracy_unit(N, std::max(-exact.front(), exact.back()), precision_of<T>);
      CHECK(error_after(chosen) <= error_after(best) + 16 * unit);
      if (hard.name == "random") CHECK(chosen == best);
    }
  };
  for_grid(types<double, complex_double>, sizes<2, 4, 5>, check);
}

TEST_CASE("the paper's finding holds: ordering halves the steps") {
  const double symmetric = mean_errors(pe::baseline::qr, false)[20];
  const double definite = mean_errors(pe::baseline::qr, true)[20];
  CHECK(mean_errors(pe::ordering::column, false)[10] <= symmetric);
  CHECK(mean_errors(pe::ordering::column, true)[10] <= definite);
  CHECK(mean_errors(pe::ordering::diagonal, true)[10] <= definite);
}
