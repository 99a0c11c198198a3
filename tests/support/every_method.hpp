// Runs the hard matrices through every method.
#pragma once

#include "accuracy.hpp"
#include "grid.hpp"

#include <boost/hana/pair.hpp>

namespace support {

/// Calls `test(method)` for each method that takes no guess.
template <class Test>
void for_each_method(Test test) {
  namespace pe = permeig;
  const auto methods = hana::make_tuple(
      hana::make_pair("tridiagonal_qr", pe::method::tridiagonal_qr{}),
      hana::make_pair("bisection", pe::method::bisection{}),
      hana::make_pair("permuted_qr, column", pe::method::permuted_qr{pe::ordering::column}),
      hana::make_pair("permuted_qr, diagonal", pe::method::permuted_qr{pe::ordering::diagonal}),
      hana::make_pair("jacobi", pe::method::jacobi{}),
      hana::make_pair("fixed_sweeps", pe::method::fixed_sweeps<16>{}));
  hana::for_each(methods, [&test](const auto& named) {
    INFO(hana::first(named));
    test(hana::second(named));
  });
}

inline constexpr auto check_every_method = []<class T, std::size_t N>() {
  const std::vector<solved_matrix> cases =
      hard_cases(N, precision_of<T>, N <= 4 && sizeof(permeig::real_t<T>) <= 8 ? 8 : 1);
  const auto check = [&cases](const auto&... method) {
    for (const solved_matrix& problem : cases) {
      const auto a = narrow<T, N>(problem.a);
      check_solution(problem, widen_result(permeig::eigh(a, method...)), precision_of<T>);
      // The values-only form shares its code between sizes, so a small and a padded one stand for all.
      if constexpr (sizeof...(method) == 0 || N == 3 || N == 5)
        check_solution(problem, widen_result(permeig::eigvalsh(a, method...)), precision_of<T>);
    }
  };
  check();
  for_each_method(check);
  if constexpr (N <= (permeig::complex_scalar<T> ? 3 : 4)) check(permeig::method::direct{});
};

}  // namespace support
