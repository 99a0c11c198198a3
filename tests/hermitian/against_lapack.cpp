#include "support/every_method.hpp"
#include "support/lapack.hpp"

using namespace support;
namespace pe = permeig;

namespace {

/// zheev on (A + Aᴴ)/2.
reals lapack_eigenvalues(const dense& a) {
  std::vector<complex_double> entries;
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j < a.n; ++j) entries.emplace_back((a(i, j) + std::conj(a(j, i))) / wide{2});
  std::vector<double> values(a.n);
  const auto n = static_cast<lapack_int>(a.n);
  REQUIRE(LAPACKE_zheev(LAPACK_ROW_MAJOR, 'N', 'U', n, entries.data(), n, values.data()) == 0);
  return {values.begin(), values.end()};
}

template <class T, std::size_t N, class... Method>
void check_against_lapack(const named_matrix& hard, const Method&... method) {
  check_solution({hard, lapack_eigenvalues(hard.a)}, widen_result(pe::eigh(narrow<T, N>(hard.a), method...)),
                 precision_of<T>);
}

}  // namespace

TEST_CASE("the hard matrices agree with LAPACK") {
  const auto check = []<class T, std::size_t N>() {
    for (const named_matrix& hard : hard_matrices(N, precision_of<T>, N)) {
      check_against_lapack<T, N>(hard);
      check_against_lapack<T, N>(hard, pe::method::permuted_qr{});
    }
  };
  for_grid(types<float, complex_float>, sizes<3, 8>, check);
  for_grid(types<double, complex_double>, sizes<24>, check);
}

TEST_CASE("N = 80 agrees with LAPACK in every method, and N = 128 by default") {
  const named_matrix large{"random", widen(random_source(80).hermitian<double, 80>())};
  for_each_method([&large](const auto& method) { check_against_lapack<double, 80>(large, method); });
  check_against_lapack<float, 128>({"random", widen(random_source(128).hermitian<float, 128>())});
}

TEST_CASE("the thousands of reflections of a graded N = 128 leave the vectors orthonormal") {
  for (const named_matrix& hard : hard_matrices(128, precision_of<complex_float>, 128))
    if (hard.name == "graded up") check_against_lapack<complex_float, 128>(hard, pe::method::permuted_qr{});
}
