// Constant evaluation rejects overflow, division by zero and NaN. Watching the processor's flags for them
// covers far more matrices than a compiler could.
#include "support/every_method.hpp"

#include <algorithm>
#include <cfenv>

using namespace support;
namespace pe = permeig;

TEST_CASE("no finite input overflows, divides by zero or makes a NaN") {
  for_grid(types<float, complex_double>, sizes<3, 6>, []<class T, std::size_t N>() {
    using matrix = pe::matrix<T, N>;
    std::vector<named_matrix> cases;
    for (std::uint64_t seed = 0; seed < 20; ++seed)
      std::ranges::copy(hard_matrices(N, precision_of<T>, seed), std::back_inserter(cases));

    const auto check = [&cases](const char* name, auto call) {
      // Through a pointer, so that the work stays between the two looks at the flags.
      auto* volatile opaque =
          +[](const decltype(call)& f, const matrix& a, const matrix& b) { return f(a, b); };
      for (std::size_t k = 0; k < cases.size(); ++k) {
        const named_matrix& other = cases[(k * 7 + k / 50) % cases.size()];
        const matrix a = narrow<T, N>(cases[k].a), b = narrow<T, N>(other.a);
        std::feclearexcept(FE_ALL_EXCEPT);
        static_cast<void>(opaque(call, a, b));
        const int raised = std::fetestexcept(FE_OVERFLOW | FE_DIVBYZERO | FE_INVALID);
        INFO(name << " on " << cases[k].name << " and " << other.name);
        REQUIRE(raised == 0);
      }
    };
    check("eigh", [](auto& a, auto&) { return pe::eigh(a); });
    for_each_method(
        [&](auto method) { check("a method", [method](auto& a, auto&) { return pe::eigh(a, method); }); });
    check("warm_start", [](auto& a, auto& b) { return pe::eigh(a, pe::method::warm_start{b, true}); });
    check("generalized_eigh", [](auto& a, auto& b) { return pe::generalized_eigh(a, b); });
    check("certify", [](auto& a, auto& b) { return pe::certify(a, pe::eigh(b)); });
    check("convergence",
          [](auto& a, auto&) { return pe::convergence<3>(a, pe::ordering::best_instantaneous); });
    check("cholesky_iterate", [](auto& a, auto&) { return pe::cholesky_iterate(a, 3); });
    check("qr", [](auto& a, auto&) { return pe::qr(a); });
    check("square_root", [](auto& a, auto&) { return pe::square_root(a); });
    check("inverse_square_root", [](auto& a, auto&) { return pe::inverse_square_root(a); });
    check("pseudo_inverse", [](auto& a, auto&) { return pe::pseudo_inverse(a, 0); });
    check("condition_number", [](auto& a, auto&) { return pe::condition_number(a); });
    check("least_squares", [](auto& a, auto& b) { return pe::least_squares(a, b, 0); });
    check("least_squares in any units", [](auto& a, auto& b) { return pe::least_squares(a, b); });
    check("is_close", [](auto& a, auto& b) { return pe::is_close(a, b); });
    check("generalized warm start",
          [](auto& a, auto& b) { return pe::generalized_eigh(a, b, pe::method::warm_start{a, true}); });
    check("solve", [](auto& a, auto& b) { return pe::solve(a, b); });
    check("cholesky_solve", [](auto& a, auto& b) { return pe::cholesky_solve(a, b); });
    check("inverse", [](auto& a, auto&) { return pe::inverse(a); });
    check("pivoted_cholesky", [](auto& a, auto&) { return pe::pivoted_cholesky(a, 0); });
    check("nearest_positive_definite", [](auto& a, auto&) { return pe::nearest_positive_definite(a); });
    check("log_determinant", [](auto& a, auto&) { return pe::log_determinant(a); });
    check("determinant", [](auto& a, auto&) { return pe::determinant(a); });
  });
}
