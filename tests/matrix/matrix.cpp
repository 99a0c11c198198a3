#include "support/grid.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <iomanip>
#include <sstream>

using namespace support;
namespace pe = permeig;

namespace {

/// Whether `action` ends a child process by a signal.
template <class Action>
bool dies(Action action) {
  const pid_t child = fork();
  if (child == 0) {
    for (const int signal : {SIGABRT, SIGILL}) std::signal(signal, SIG_DFL);  // Or Catch2 would report it.
    std::fclose(stderr);
    action();
    _exit(0);
  }
  int how = 0;
  return waitpid(child, &how, 0) == child && WIFSIGNALED(how);
}

}  // namespace

TEST_CASE("ok_or_stop returns a good result, and stops the program at any other") {
  CHECK(pe::ok_or_stop(pe::checked<int>{7, pe::status::ok}).value == 7);
  for (unsigned code = 1; code <= static_cast<unsigned>(pe::status::not_stabilizable); ++code)
    CHECK(dies([code] { static_cast<void>(pe::ok_or_stop(pe::checked<int>{7, pe::status{code}})); }));
}

TEST_CASE("an index out of range is an assertion") {
  const pe::matrix<double, 2, 3> a;
  CHECK_FALSE(dies([&a] { static_cast<void>(a(1, 2)); }));
  CHECK(dies([&a] { static_cast<void>(a(2, 0)); }));
  CHECK(dies([&a] { static_cast<void>(a(0, 3)); }));
  CHECK_FALSE(dies([&a] { static_cast<void>(pe::submatrix<1, 2>(a, 1, 1)); }));
  CHECK(dies([&a] { static_cast<void>(pe::submatrix<1, 2>(a, 0, 2)); }));
  CHECK(dies([b = a]() mutable { set_submatrix(b, ~std::size_t{0}, 0, pe::matrix<double, 2>{}); }));
  CHECK(dies([] { static_cast<void>(pe::permutation{0, 0, 1}); }));
}

TEST_CASE("a row that is not zero outside its range is an assertion") {
  const auto add_from = [](std::size_t begin) {
    pe::detail::row<float, 5> x{{0, 1, 2, 3, 4}}, y{};
    pe::detail::rows<float, 5>::add_multiple(y, 2, x, begin);
  };
  CHECK_FALSE(dies([&] { add_from(1); }));
  CHECK(dies([&] { add_from(2); }));
}

TEST_CASE("norms survive extreme scales") {
  for (const double scale : {1e-320, 1e-200, 1.0, 1e300}) {
    const auto a = pe::matrix<complex_double, 1, 2>{{{3, 4}, {0, 12}}} * scale;
    CHECK(pe::is_close(pe::frobenius_norm(a), 13 * scale));
    CHECK(pe::is_close(pe::infinity_norm(a), 17 * scale));
  }
  CHECK(std::isinf(pe::norm(std::array{1.5e308, 1.5e308})));
}

TEST_CASE("vectors and spans convert, and a wrong length is refused") {
  std::vector<float> data{1, 2, 3, 4, 5, 6};
  const auto a = pe::from_span<2, 3>(data, pe::layout::column_major);
  CHECK(a.value == pe::matrix<float, 2, 3>{{1, 3, 5}, {2, 4, 6}});
  CHECK(pe::to_span(a.value, data, pe::layout::row_major) == pe::status::ok);
  CHECK(data == std::vector<float>{1, 3, 5, 2, 4, 6});
  CHECK(pe::from_span<2>(std::span(data), pe::layout::row_major).status == pe::status::size_mismatch);
  CHECK(pe::to_span(pe::matrix<float, 2>{}, data, pe::layout::row_major) == pe::status::size_mismatch);
  CHECK(data[0] == 1);
}

TEST_CASE("matrices and statuses print legibly, in streams and in Catch2") {
  const pe::matrix<double, 2> a{{1, 0}, {0, 2.5}};
  CHECK(Catch::Detail::stringify(a) == "{{1, 0},\n {0, 2.5}}");
  CHECK(Catch::Detail::stringify(pe::status::not_symmetric) == "not_symmetric");
  CHECK(Catch::Detail::stringify(pe::permutation{2, 0, 1}) == "{2, 0, 1}");
  CHECK(Catch::Detail::stringify(pe::eigh(a)) == "{1, 2.5} (ok)\n{{1, 0},\n {0, 1}}");
  CHECK(Catch::Detail::stringify(pe::certify(a)) == "{{1, 1}, {2.5, 2.5}} (ok)");
  std::ostringstream out;
  out << std::fixed << std::setprecision(1) << std::setw(4) << a;
  CHECK(out.str() == "{{ 1.0,  0.0},\n { 0.0,  2.5}}");
}

namespace {

struct reading {
  int count;
  pe::status status;

  friend std::ostream& operator<<(std::ostream& out, const reading& x) { return out << x.count << " counts"; }
};

}  // namespace

TEST_CASE("a program's own result prints in its own way inside ours") {
  using Catch::Detail::stringify;
  const reading seven{7, pe::status::ok};
  CHECK(stringify(pe::printed(std::array{seven})) == "{7 counts}");
  CHECK(stringify(pe::checked<reading>{seven, pe::status::ok}) == "7 counts (ok)");
  std::ostringstream out;
  out << std::setw(2) << pe::printed(std::array{pe::eigvalsh(pe::matrix<double, 1>{{4}})}) << 1;
  CHECK(out.str() == "{{ 4} (ok)}1");
}

TEST_CASE("every result prints") {
  using Catch::Detail::stringify;
  const pe::matrix<double, 2> a{{4, 0}, {0, 1}};
  CHECK(stringify(pe::vec{1.0, 2.5}) == "{1, 2.5}");
  CHECK(stringify(pe::solve(a, std::array{1.0, 1.0})) == "{0.25, 1} (ok)");
  CHECK(stringify(pe::determinant(a)) == "4 (ok)");
  CHECK(stringify(pe::unrank<2>(1)) == "{1, 0} (ok)");
  CHECK(stringify(pe::certify(a).count_below(2)) == "{1, 1}");
  CHECK(stringify(pe::log_determinant(a / 2)) == "value: 0\nsign: 1\n(ok)");
  CHECK(stringify(pe::least_squares(a, pe::vec{4.0, 2.0})) == "value: {1, 2}\nrank: 2\n(ok)");
  CHECK(stringify(pe::pivoted_cholesky(a)) == "r:\n{{2, 0},\n {0, 1}}\norder: {0, 1}\nrank: 2\n(ok)");
  CHECK(stringify(pe::qr(a)) == "q:\n{{1, 0},\n {0, 1}}\nr:\n{{4, 0},\n {0, 1}}\n(ok)");
  CHECK(stringify(pe::tridiagonalize(a)).starts_with("diagonal: {4, 1}\noff_diagonal: {0}\nq:\n"));
  CHECK(stringify(pe::iterate(a, pe::baseline::qr, 0)) ==
        "current:\n{{4, 0},\n {0, 1}}\nvectors:\n{{1, 0},\n {0, 1}}\n(ok)");
  CHECK(stringify(pe::convergence<1>(a, pe::baseline::qr)) == "errors: {0, 0}\npermutations: {{0, 1}}\n(ok)");
  CHECK(stringify(pe::cholesky(-a)).ends_with("(not_positive_definite)"));
}
