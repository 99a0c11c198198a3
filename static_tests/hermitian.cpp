#include "closed_forms.hpp"

namespace method = pe::method;

// Closed forms.
constexpr double root2 = pe::sqrt(2.0);
constexpr pe::matrix<double, 3> chain_modes{
    {0.5, root2 / 2, -0.5}, {root2 / 2, 0, root2 / 2}, {0.5, -root2 / 2, -0.5}};
// Clement's matrix, with eigenvalues −4, −2, 0, 2, 4.
constexpr pe::matrix<double, 5> clement([](std::size_t i, std::size_t j) {
  return i + 1 == j || j + 1 == i ? pe::sqrt(static_cast<double>((i + j + 1) * (9 - i - j)) / 4) : 0;
});

constexpr bool solves_closed_forms(const auto&... how) {
  const auto spin = pe::eigh(pauli_y, how...);
  return near(pe::eigh(chain, how...).values, {2 - root2, 2, 2 + root2}) &&
         near(pe::eigh(chain, how...).vectors, chain_modes) && near(spin.values, {-1, 1}) &&
         near(spin.vectors, {{root2 / 2, root2 / 2}, {{0, -root2 / 2}, {0, root2 / 2}}}) &&
         near(pe::eigvalsh(ones, how...).values, {0, 0, 0, 4}) &&
         near(pe::eigh(clement, how...).values, {-4, -2, 0, 2, 4}) &&
         near(pe::eigh(clement * 1e307, how...).values[4], 4e307) &&
         pe::eigh(ones * 0x1p-1070, how...).values[3] == 0x1p-1068 &&
         pe::eigh(pe::matrix<float, 1>{{-3}}, how...).values[0] == -3 &&
         pe::eigh(pe::matrix<long double, 2>{{2, 1}, {1, 2}}, how...).values[1] == 3;
}

// Every status.
constexpr bool fails(const auto& result, pe::status why) {
  return result.status == why && is_nan(result.values[0]);
}

constexpr bool reports_bad_input(const auto&... how) {
  using matrix = pe::matrix<double, 2>;
  return fails(pe::eigh(matrix{{1, nan_value}, {0, 1}}, how...), pe::status::not_finite) &&
         fails(pe::eigh(matrix{{-infinity, 0}, {0, 1}}, how...), pe::status::not_finite) &&
         fails(pe::eigh(pe::matrix<long double, 1>{{nan_value}}, how...), pe::status::not_finite) &&
         fails(pe::eigh(matrix{{1, largest}, {-largest, 1}}, how...), pe::status::not_symmetric) &&
         fails(pe::eigh(pe::matrix<complex, 2>{{0, {0, 1}}, {{0, 1}, 0}}, how...),
               pe::status::not_symmetric) &&
         fails(pe::eigvalsh(ones * largest, how...), pe::status::overflow) &&
         pe::eigh(matrix{{0, 1 + 0x1p-30}, {1 - 0x1p-30, 0}}, how...).values[1] == 1;
}

template <auto... How>
constexpr bool keeps_promises = solves_closed_forms(How...) && reports_bad_input(How...);

static_assert(keeps_promises<>);
static_assert(keeps_promises<method::tridiagonal_qr{}>);
static_assert(keeps_promises<method::permuted_qr{pe::ordering::column}>);
static_assert(keeps_promises<method::permuted_qr{pe::ordering::diagonal}>);
static_assert(keeps_promises<method::bisection{}>);
constexpr auto side_by_side = pe::eigh(clement + clement.identity() * 5, method::bisection{});
static_assert(near(side_by_side.values, {1, 3, 5, 7, 9}) && side_by_side.iterations == 0);
static_assert(keeps_promises<method::jacobi{}>);
static_assert(keeps_promises<method::fixed_sweeps<6>{}>);
static_assert(reports_bad_input(method::direct{}) &&
              near(pe::eigh(chain, method::direct{}).vectors, chain_modes));
static_assert(near(pe::eigvalsh(ones, method::direct{}).values, {0, 0, 0, 4}));
static_assert(pe::orthogonality_error(pe::eigh(pe::matrix<double, 4>{}, method::direct{}).vectors) == 0);
static_assert(pe::eigh(clement, method::tridiagonal_qr{.max_iterations = 1}).status ==
              pe::status::not_converged);
static_assert(pe::eigh(clement, method::fixed_sweeps<1>{}).status == pe::status::not_converged);
static_assert(pe::require(pe::eigh(chain)).status == pe::status::ok);
static_assert(near(pe::eigh(clement, method::permuted_qr{pe::ordering::best_instantaneous}).values,
                   {-4, -2, 0, 2, 4}));

// Warm starts.
static_assert(pe::eigh(chain, method::warm_start{chain_modes, true}).iterations == 1);
static_assert(near(pe::eigh(chain, method::warm_start{-chain_modes, true}).vectors, -chain_modes));
static_assert(near(pe::eigh(chain, method::warm_start{pe::matrix<double, 3>{}, true}).vectors, chain_modes));

// Squares underflow inside a graded block.
constexpr auto graded =
    pe::eigvalsh_tridiagonal(std::array<double, 6>{}, std::array{0.5, 1e-156, 3e-157, 2e-170, 7e-172});
static_assert(near(graded.values, {-0.5, 0, 0, 0, 0, 0.5}));
static_assert(fails(pe::eigh_tridiagonal(std::array{0.0, 0.0}, std::array{nan_value}),
                    pe::status::not_finite));

// What is built on them.
static_assert(near(pe::generalized_eigh(definite * 3e150, definite * 1e-150).values,
                   {3e300, 3e300, 3e300, 3e300}));
static_assert(fails(pe::generalized_eigh(definite * 1e300, definite * 1e-300), pe::status::overflow));
static_assert(fails(pe::generalized_eigh(clement, clement), pe::status::not_positive_definite));
static_assert(near(pe::square_root(definite * definite).value, definite) &&
              pe::is_close(pe::square_root(ones * 4).value, ones, 1e-7));
static_assert(near(pe::inverse_square_root(definite * definite).value * definite, unit));
static_assert(near(pe::pseudo_inverse(ones).value, ones / 16) && pe::pseudo_inverse(chain, 0.5).rank == 2);
static_assert(pe::pseudo_inverse(ones, -1).status == pe::status::invalid_argument);
static_assert(near(pe::nearest_positive_semidefinite(pauli_y).value * 2, pauli_y + pauli_y * pauli_y));
static_assert(near(pe::condition_number(chain).value, 3 + 2 * root2));
static_assert(near(pe::matrix_function(chain, [](double x) { return x * x; }).value, chain* chain));

constexpr pe::matrix<double, 2> poisoned{{1, 0}, {0, nan_value}};
constexpr bool all_not_finite(const auto&... result) {
  return ((result.status == pe::status::not_finite) && ...);
}
static_assert(all_not_finite(pe::cholesky(poisoned), pe::tridiagonalize(poisoned), pe::square_root(poisoned),
                             pe::inverse_square_root(poisoned), pe::pseudo_inverse(poisoned),
                             pe::condition_number(poisoned), pe::nearest_positive_semidefinite(poisoned),
                             pe::inverse(poisoned), pe::determinant(poisoned),
                             pe::least_squares(poisoned, poisoned), pe::cholesky_solve(poisoned, poisoned),
                             pe::generalized_eigh(poisoned, poisoned)));

static_assert(pe::nearest_positive_definite(chain).value == chain);
static_assert(near(pe::nearest_positive_definite(pauli_y).value, (pauli_y + pauli_y * pauli_y) / 2));
static_assert(near(pe::eigvalsh(pe::nearest_positive_definite(ones, 0.5).value).values, {0.5, 0.5, 0.5, 4}));
static_assert(pe::cholesky(pe::nearest_positive_definite(ones * 0).value).status == pe::status::ok);
static_assert(pe::nearest_positive_definite(ones * largest).status == pe::status::overflow &&
              pe::nearest_positive_definite(ones, -1).status == pe::status::invalid_argument);
