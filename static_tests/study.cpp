// The paper's identities.
#include <permeig/plan.hpp>

#include "samples.hpp"

namespace baseline = pe::baseline;
namespace ordering = pe::ordering;

template <class T>
constexpr bool identities_hold(const pe::matrix<T, 4>& a) {
  const auto squared = [](const pe::matrix<T, 4>& x) { return x * x; };
  const auto [q, r, status] = pe::qr(a);
  return near(r, pe::cholesky(a * a).r) && near(pe::iterate(a, baseline::qr, 1).current, r * q) &&
         near(pe::cholesky_iterate(a * a, 4).current, squared(pe::iterate(a, baseline::qr, 4).current)) &&
         ordering::column(a) == ordering::diagonal(a * a) &&
         near(pe::cholesky_iterate(a * a, ordering::diagonal, 4).current,
              squared(pe::iterate(a, ordering::column, 4).current));
}
static_assert(identities_hold(dense<double, 4>(3)));
static_assert(identities_hold(dense<complex, 4>(2)));

constexpr auto a = dense<complex, 4>();

constexpr bool is_similarity(const auto& scheme) {
  const auto [current, v, status] = pe::iterate(a, scheme, 3);
  return near(v * current * adjoint(v), a) && pe::orthogonality_error(v) < 1e-14 && !near(current, a);
}
static_assert(is_similarity(baseline::qr) && is_similarity(baseline::qrh) && is_similarity(baseline::qrs));
static_assert(is_similarity(ordering::diagonal) && is_similarity(ordering::column));
static_assert(is_similarity(ordering::best_instantaneous));
static_assert(is_similarity([](const pe::matrix<complex, 4>& /*a*/) { return pe::permutation{3, 2, 1, 0}; }));

// The Hessenberg reduction is not a step, and its shape lasts.
static_assert(pe::iterate(a, baseline::qr, 0).current == a &&
              pe::iterate(a, baseline::qrh, 0).current(0, 0) == a(0, 0));
static_assert(pe::iterate(a, baseline::qrh, 0).current(0, 2) == complex(0) &&
              pe::iterate(a, baseline::qrs, 3).current(3, 1) == complex(0));

// BIC is the best single step, and takes the first of equals.
constexpr double first_error(const auto& scheme) { return pe::convergence<1>(a, scheme).errors[1]; }
static_assert(first_error(ordering::best_instantaneous) <= first_error(ordering::column) + 1e-14);
static_assert(first_error(ordering::best_instantaneous) < first_error(baseline::qr));
static_assert(ordering::best_instantaneous.given(pe::eigvalsh(a).values)(a) ==
              ordering::best_instantaneous(a));
static_assert(ordering::best_instantaneous(pe::matrix<double, 3>{{2, 1, 1}, {1, 2, 1}, {1, 1, 2}}) ==
              pe::permutation<3>{});

// Where the unshifted schemes stall.
constexpr pe::matrix<double, 2> exchange{{0, 1}, {1, 0}};
static_assert(pe::iterate(exchange, ordering::column, 9).current == exchange);
static_assert(near(pe::convergence<9>(exchange, baseline::qrs).errors[9], pe::sqrt(2.0)));

// Bad input.
constexpr pe::matrix<double, 2> singular{{1, 2}, {2, 4}};
static_assert(near(pe::iterate(singular, ordering::column, 1).current, {{5, 0}, {0, 0}}));
static_assert(pe::cholesky_iterate(singular, 1).status == pe::status::not_positive_definite);
static_assert(pe::iterate(pe::matrix<double, 2>{{1, 2}, {3, 4}}, baseline::qrh, 0).status ==
              pe::status::not_symmetric);
static_assert(pe::convergence<2>(pe::matrix<double, 1>{{nan_value}}, ordering::best_instantaneous).status ==
              pe::status::not_finite);
static_assert(pe::iterate(singular, ordering::best_instantaneous.given(std::array{0.0, nan_value}), 1)
                  .status == pe::status::not_finite);
static_assert(pe::iterate(singular * (largest / 4), baseline::qr, 1).status == pe::status::overflow);

// A plan takes the fewest steps of any scheme, and its table is that scheme's.
constexpr pe::matrix<double, 3> rising{{1, 0.2, 0.1}, {0.2, 5, 0.3}, {0.1, 0.3, 30}};
constexpr auto schemes =
    boost::hana::make_tuple(baseline::qr, baseline::qrh, ordering::column, ordering::best_instantaneous);
constexpr auto plan = pe::make_plan([] { return pe::plan_goal{rising, 1e-6, schemes}; });
using plan_type = std::remove_const_t<decltype(plan)>;

constexpr bool meets(const auto& scheme, std::size_t steps) {
  const auto current = pe::iterate(rising, scheme, steps).current;
  return frobenius_norm(current - pe::diagonal_matrix(diagonal(current))) <= 1e-6 * frobenius_norm(rising);
}
static_assert(meets(plan_type::scheme{}, plan_type::steps));
static_assert(boost::hana::unpack(schemes, [](auto... scheme) {
  return (!meets(scheme, plan_type::steps - 1) && ...);
}));
static_assert(plan_type::table::permutations ==
              pe::convergence<plan_type::steps>(rising, plan_type::scheme{}).permutations);
static_assert(plan(rising).status == pe::status::ok &&
              pe::is_close(plan(rising).values, pe::eigvalsh(rising).values));
static_assert(plan(dense<double, 3>()).status == pe::status::not_converged);
static_assert(pe::certify(rising, plan(rising)).proves_within(0.9, 30.1));

// One table serves all the nominal matrices, and a baseline can win.
constexpr std::array pair{dense<complex, 2>(1, 3), dense<complex, 2>(2, 3)};
constexpr auto shared = pe::make_plan<20>(
    [] { return pe::plan_goal{pair, 1e-9, boost::hana::make_tuple(ordering::column, baseline::qrs)}; });
static_assert(std::same_as<decltype(shared)::scheme, baseline::qrs_t>);
static_assert(shared(pair[0]).status == pe::status::ok && shared(pair[1]).status == pe::status::ok);
