// Built with -ffast-math. The checks themselves are in another translation unit, built without it.
#include "support/every_method.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("under -ffast-math, ordinary input stays accurate and any input terminates") {
  for_grid(types<float, complex_double>, sizes<3, 6>, []<class T, std::size_t N>() {
    using limits = std::numeric_limits<pe::real_t<T>>;
    const std::vector<solved_matrix> cases = hard_cases(N, precision_of<T>, 3);
    const auto check = [&cases](const auto&... method) {
      for (const solved_matrix& problem : cases) {
        auto a = narrow<T, N>(problem.a);
        const auto result = pe::eigh(a, method...);
        if (!problem.name.starts_with("scaled"))
          check_solution(problem, widen_result(result), precision_of<T>);
        for (const auto poison : {limits::quiet_NaN(), limits::infinity(), limits::max()}) {
          a(0, 1) = a(1, 0) = poison;
          CHECK(pe::eigh(a, method...).iterations <= 30 * N);
        }
      }
    };
    check();
    for_each_method(check);
  });
}
