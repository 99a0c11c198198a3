// What every call with a status obeys, and that it returns just the statuses that the reference lists for it.
#include <permeig/control.hpp>
#include <permeig/plan.hpp>

#include "support/catch.hpp"

#include <fstream>
#include <set>

namespace pe = permeig;

namespace {

constexpr std::size_t n = 5;  // Large enough for each method to iterate.
using matrix = pe::matrix<double, n>;
using limits = std::numeric_limits<double>;

/// Each call takes what it needs of these.
struct arguments {
  static constexpr matrix copied = matrix::identity();  ///< A copy does not look at the numbers.

  matrix a, b;
  unsigned cap;
  double tolerance;  ///< Or a spread. Where it is negative, an ordering or a length is wrong too.

  [[nodiscard]] std::span<const double> span() const {
    return std::span(copied.entries).subspan(tolerance < 0 ? 1 : 0);
  }

  [[nodiscard]] pe::permutation<n> operator()(const matrix& /*current*/) const {
    pe::permutation<n> order;
    order.indices[0] = tolerance < 0 ? 1 : 0;
    return order;
  }
};

std::vector<arguments> provocations() {
  const matrix definite([](auto i, auto j) { return 1.0 / double(1 + i + j) + (i == j); }),
      ones([](auto, auto) { return 1; });
  const auto with = [&definite](std::size_t i, std::size_t j, double entry) {
    matrix a = definite;
    a(i, j) = entry;
    return a;
  };
  matrix saddle = ones;
  saddle(1, 1) = -1;
  const std::vector<matrix> all{saddle * limits::max(),
                                definite,
                                -definite,
                                with(0, 1, 2),
                                with(1, 1, -3),
                                with(0, 0, limits::quiet_NaN()),
                                with(0, 0, limits::infinity()),
                                ones,
                                ones * limits::max(),
                                (ones + definite) * (limits::max() / 3.1),
                                definite * 1e-310,
                                with(0, 0, limits::max() / 3),
                                (with(0, 1, 1e20) - with(1, 0, 1e20)),
                                matrix{},
                                matrix::identity(),
                                pe::diagonal_matrix(std::array{1e-310, 1e300, 1.0, 1.0, 1.0})};
  std::vector<arguments> found;
  for (const matrix& a : all) {
    for (const matrix& b : all) found.push_back({a, b, pe::method::default_cap, 0});
    found.push_back({a, definite, 0, 0});
    for (const double tolerance : {-1.0, 1e3})
      found.push_back({a, definite, pe::method::default_cap, tolerance});
  }
  return found;
}

/// The statuses in the reference's entry for the call.
std::set<std::string> documented(const std::string& call) {
  std::ifstream page(REFERENCE);
  std::string line;
  while (std::getline(page, line))
    if (line.starts_with("### ") && line.find('`' + call + '`') != std::string::npos) break;
  while (std::getline(page, line) && !line.starts_with("Header: ")) continue;
  std::set<std::string> listed{"ok"};
  for (std::size_t at = line.find('`', line.find("Statuses: ")); at != std::string::npos;) {
    const std::size_t end = line.find('`', at + 1);
    listed.insert(line.substr(at + 1, end - at - 1));
    at = line.find('`', end + 1);
  }
  return listed;
}

struct census {
  std::size_t finite = 0, nan = 0, all = 0;

  template <class Member>
  void operator()(const Member& x) {
    if constexpr (std::floating_point<Member>) {
      ++all;
      finite += std::isfinite(x);
      nan += std::isnan(x);
    } else if constexpr (pe::scalar<Member>) {
      (*this)(std::array{x.real(), x.imag()});
    } else if constexpr (requires { x.entries; }) {
      (*this)(x.entries);
    } else if constexpr (requires { x.begin(); }) {
      for (const auto& entry : x) (*this)(entry);
    }
  }
};

enum class kind { decomposition, other };

template <class Call>
void obeys(const std::string& name, kind sort, Call call) {
  INFO(name);
  static const std::vector<arguments> all = provocations();
  std::set<std::string> returned;
  for (const arguments& given : all) {
    const auto result = call(given);
    INFO(to_string(result.status));
    returned.insert(to_string(result.status));
    census numbers;
    pe::detail::for_each_member(result,
                                [&numbers](const char* /*name*/, const auto& member) { numbers(member); });
    const bool has_answer = result.status == pe::status::ok ||
                            (sort == kind::decomposition && result.status == pe::status::not_converged);
    REQUIRE(numbers.all > 0);
    REQUIRE((has_answer ? numbers.finite : numbers.nan) == numbers.all);
    if constexpr (requires { result.rank; }) REQUIRE((has_answer || result.rank == 0));
  }
  CHECK(returned == documented(name));
}

}  // namespace

#define OBEYS(name, sort, ...) obeys(name, kind::sort, [&](const arguments& x) { return __VA_ARGS__; })

TEST_CASE("Hermitian matrices") {
  using capped = pe::method::automatic;
  OBEYS("eigh", decomposition, pe::eigh(x.a, capped{x.cap}));
  OBEYS("eigvalsh", decomposition, pe::eigvalsh(x.a, capped{x.cap}));
  OBEYS("eigh_tridiagonal", decomposition,
        pe::eigh_tridiagonal(diagonal(x.a), pe::submatrix<n - 1>(x.b.row(0), 0), {x.cap}));
  OBEYS("eigvalsh_tridiagonal", decomposition,
        pe::eigvalsh_tridiagonal(diagonal(x.a), pe::submatrix<n - 1>(x.b.row(0), 0), {x.cap}));
  OBEYS("generalized_eigh", decomposition, pe::generalized_eigh(x.a, x.b, capped{x.cap}));
  OBEYS("generalized_eigvalsh", decomposition, pe::generalized_eigvalsh(x.a, x.b, capped{x.cap}));
  OBEYS("matrix_function", other, pe::matrix_function(x.a, [](double value) { return value; }));
  OBEYS("square_root", other, pe::square_root(x.a));
  OBEYS("inverse_square_root", other, pe::inverse_square_root(x.a));
  OBEYS("pseudo_inverse", other, pe::pseudo_inverse(x.a, x.tolerance));
  OBEYS("condition_number", other, pe::condition_number(x.a));
  OBEYS("nearest_positive_semidefinite", other, pe::nearest_positive_semidefinite(x.a));
  OBEYS("nearest_positive_definite", other, pe::nearest_positive_definite(x.a, x.tolerance));
}

TEST_CASE("factors and systems") {
  OBEYS("qr", other, pe::qr(x.a));
  OBEYS("cholesky", other, pe::cholesky(x.a));
  OBEYS("triangular_factor", other, pe::triangular_factor(x.a));
  OBEYS("triangular_solve", other, pe::triangular_solve(x.a, x.b, pe::triangle::lower));
  constexpr auto factor = [](const arguments& x) {
    const pe::matrix<double, n> upper([&](std::size_t i, std::size_t j) { return i <= j ? x.a(i, j) : 0; });
    return x.cap == 0 ? pe::cholesky(x.a) : pe::cholesky_result<double, n>{x.tolerance != 0 ? x.a : upper};
  };
  OBEYS("cholesky_update", other, pe::cholesky_update(factor(x), x.b.row(0)));
  OBEYS("cholesky_downdate", other, pe::cholesky_downdate(factor(x), x.b.row(0)));
  OBEYS("pivoted_cholesky", other, pe::pivoted_cholesky(x.a, x.tolerance));
  OBEYS("tridiagonalize", other, pe::tridiagonalize(x.a));
  OBEYS("cholesky_solve", other, pe::cholesky_solve(x.a, x.b));
  OBEYS("solve", other, pe::solve(x.a, x.b));
  OBEYS("inverse", other, pe::inverse(x.a));
  OBEYS("determinant", other, pe::determinant(x.a));
  OBEYS("log_determinant", other, pe::log_determinant(x.a));
  OBEYS("least_squares", other, pe::least_squares(x.a, x.b, x.tolerance));
  OBEYS("from_span", other, pe::from_span<n>(x.span(), pe::layout::row_major));
  OBEYS("from_packed", other,
        pe::from_packed<n>(x.span().subspan(10), pe::triangle::upper, pe::layout::row_major));
}

TEST_CASE("singular values") {
  constexpr auto factors = [](const arguments& x) { return pe::svd(x.a, pe::method::automatic{x.cap}); };
  OBEYS("svd", decomposition, factors(x));
  OBEYS("full_svd", decomposition, pe::full_svd(x.a, pe::method::automatic{x.cap}));
  OBEYS("svdvals", decomposition, pe::svdvals(x.a, pe::method::automatic{x.cap}));
  OBEYS("polar", other, pe::polar(x.a));
  OBEYS("nearest_rotation", other, pe::nearest_rotation(x.a));
  OBEYS("pseudo_inverse(s)", other, pe::pseudo_inverse(factors(x), x.tolerance));
  OBEYS("least_squares(s, b)", other, pe::least_squares(factors(x), x.b, x.tolerance));
  OBEYS("condition_number(s)", other, pe::condition_number(factors(x), x.tolerance));
}

TEST_CASE("any square matrix") {
  OBEYS("eig", decomposition, pe::eig(x.a, {x.cap}));
  OBEYS("eigvals", decomposition, pe::eigvals(x.a, {x.cap}));
  OBEYS("schur", decomposition, pe::schur(x.a, {x.cap}));
  OBEYS("roots", decomposition, pe::roots(vstack(pe::vec{x.a(0, 0)}, x.b.row(0)), {x.cap}));
  OBEYS("lyapunov", other, pe::lyapunov(x.a, x.b, {x.cap}));
  OBEYS("discrete_lyapunov", other, pe::discrete_lyapunov(x.a, x.b, {x.cap}));
}

TEST_CASE("control") {
  OBEYS("expm", other, pe::expm(x.a));
  OBEYS("discretize", other, pe::discretize(x.a, x.b, 1 + 2 * x.tolerance));
  OBEYS("discretize_noise", other, pe::discretize_noise(x.a, x.b, 1 + 2 * x.tolerance));
  constexpr auto input = [](const arguments& x) { return pe::submatrix<n, 1>(x.b, 0, 0); };
  constexpr pe::matrix<double, 1> r{{1}};
  OBEYS("lqr", other, pe::lqr(x.a, input(x), x.b, r));
  OBEYS("discrete_lqr", other, pe::discrete_lqr(x.a, input(x), x.b, r));
  OBEYS("steady_kalman", other, pe::steady_kalman(x.a, transpose(input(x)), x.b, r));
  OBEYS("place", other, pe::place(x.a, input(x), std::array<std::complex<double>, n>{{{-1, x.tolerance}}}));
}

TEST_CASE("the paper's experiment, and plans") {
  using plan = pe::plan<double, n, pe::ordering::column_t, pe::permutation_table<n, pe::permutation<n>{}>>;
  OBEYS("iterate", other, pe::iterate(x.a, x, 2));
  OBEYS("convergence", other, pe::convergence<2>(x.a, x));
  OBEYS("cholesky_iterate", other, pe::cholesky_iterate(x.a, x, 2));
  OBEYS("plan", decomposition, plan{1e-3, {}}(x.a));
}

TEST_CASE("proofs") {
  constexpr auto guess = [](const arguments& x) { return pe::eigh_result<double, n>{diagonal(x.a), x.b}; };
  OBEYS("certify", other, pe::certify(x.a, guess(x), x.tolerance));
  OBEYS("certify_vectors", other, pe::certify_vectors(x.a, guess(x), x.tolerance));
  OBEYS("certify_generalized", other, pe::certify_generalized(x.a, x.b, 0, x.tolerance));
  OBEYS("certify_singular_values", other, pe::certify_singular_values(x.a, x.tolerance));
}
