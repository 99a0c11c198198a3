// What needs a newer standard library than GCC 12's: `std::format`, and in C++23 `std::mdspan` and `a[i, j]`.
#include <permeig/control.hpp>
#include <permeig/io.hpp>

#include <cstdio>
#include <sstream>

#if defined(__cpp_lib_format)

namespace pe = permeig;

// A program's own struct with a status, and its formatter for a whole kind of such structs.
struct reading {
  using unit = int;
  int count;
  pe::status status;
};

template <class Value>
  requires requires { typename Value::unit; }
struct std::formatter<Value> : std::formatter<int> {
  auto format(const Value& x, auto& context) const { return std::formatter<int>::format(x.count, context); }
};

namespace {

struct calibration {
  pe::vec<float, 3> offset;
  pe::status status;
};

template <class... Value>
constexpr bool none_formats = !(std::is_default_constructible_v<std::formatter<Value>> || ...);
static_assert(none_formats<calibration, pe::checked<calibration>, pe::checked<std::array<calibration, 1>>,
                           decltype(pe::printed(std::array<calibration, 1>{}))>);

using wide = pe::matrix<double, 2, 3>;

bool is(const std::string& found, const std::string& expected) {
  if (found != expected) std::printf("expected\n%s\nand not\n%s\n", expected.c_str(), found.c_str());
  return found == expected;
}

bool formats_as_it_streams(const auto&... x) {
  return (is(std::format("{:g}", x), (std::ostringstream() << x).str()) && ...);
}

bool formats() {
  const pe::matrix<float, 2> a{{2, 0.1F}, {0.1F, 4}};
  return is(std::format("{}", a), "{{2, 0.1},\n {0.1, 4}}") &&
         is(std::format("{:5.2f}", pe::vec{1.0, -2.5}), "{ 1.00, -2.50}") &&
         is(std::format("{:{}}", pe::vec{1.0L, 2.0L}, 2), "{ 1,  2}") &&
         is(std::format("{::.1f}", pe::vec{1.0, 2.0}), "{1.0, 2.0}") &&
         is(std::format("{:+}", pe::matrix<std::complex<float>, 1>{{{0.1F, -2}}}), "{{(+0.1,-2)}}") &&
         is(std::format("{:>9}", pe::status::singular), " singular") &&
         is(std::format("{}", pe::solve(a.identity(), pe::vec{0.1F, 1.0F})), "{0.1, 1} (ok)") &&
         is(std::format("{}", pe::printed(a.row(0))), "{2, 0.1}") &&
         is(std::format("{:.1f}", pe::prove_result<1>{false, 3, {{0.5}}, pe::status::not_certified}),
            "proven: false\nboxes: 3\nfails_at: {0.5}\n(not_certified)") &&
         is(std::format("{}", pe::prove_result<1>{true, 1, {}, pe::status::ok}),
            "proven: true\nboxes: 1\nfails_at: none\n(ok)") &&
         is(std::format("{:2x}", pe::printed(std::array{10, 2})), "{ a,  2}") &&
         is(std::format("{:2} {:2}", pe::permutation{1, 0}, pe::count_range{1, 2}), "{ 1,  0} { 1,  2}") &&
         is(std::format("{:>3}", pe::printed(std::array{pe::status::ok})), "{ ok}") &&
         is(std::format("{:.1f}", pe::printed(std::array{pe::determinant(a)})), "{8.0 (ok)}") &&
         is(std::format("{}", pe::checked<reading>{{7, pe::status::ok}, pe::status::ok}), "7 (ok)") &&
         formats_as_it_streams(pe::eigh(a), pe::eig(a), pe::pivoted_cholesky(a), pe::certify(a),
                               pe::determinant(a), pe::least_squares(a, a), pe::lqr_result<float, 2, 1>{},
                               pe::cholesky(-a));
}

#if __cplusplus > 202002L

constexpr bool views_and_subscripts() {
  wide a{{1, 2, 3}, {4, 5, 6}};
  a[0, 1] = a[1, 2U] + 1;
  pe::to_mdspan(a)[1, 0] = 8;
  const double by_columns[] = {1, 8, 7, 5, 3, 6};
  const std::mdspan<const double, std::dextents<int, 2>, std::layout_left> view(by_columns, 2, 3);
  return a == wide{{1, 7, 3}, {8, 5, 6}} && pe::from_mdspan(pe::to_mdspan(std::as_const(a))) == a &&
         pe::from_mdspan<2, 3>(view).value == a &&
         pe::from_mdspan<2>(view).status == pe::status::size_mismatch &&
         pe::from_mdspan<3>(view).status == pe::status::size_mismatch;
}

static_assert(views_and_subscripts());

enum state { position, speed };
constexpr wide fixed{{1, 2, 3}, {4, 5, 6}};
static_assert(fixed[1, 2] == 6 && fixed[speed, position] == 4);

template <class Matrix>
concept reaches_into_a_temporary = requires { pe::to_mdspan(Matrix{}); } || requires { Matrix{}[0, 0] = 1; };
static_assert(!reaches_into_a_temporary<wide>);

#endif

}  // namespace

int main() { return formats() ? 0 : 1; }

#else

int main() { return 1; }

#endif
