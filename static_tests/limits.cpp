// The sizes that fit the default budgets of constant evaluation. Each constant has a budget of its own.
#include "samples.hpp"

#include <permeig/eig.hpp>

template <class T, std::size_t N>
constexpr auto input = dense<T, N>();

template <class T, std::size_t N, auto... How>
constexpr auto solved = pe::eigh(input<T, N>, How...);

/// Checks one eigenpair, which is all that the budget of a further expression would hold.
template <class T, std::size_t N, auto... How>
constexpr bool fits = solved<T, N, How...>.status == pe::status::ok &&
                      near(input<T, N> * solved<T, N, How...>.vectors.column(0),
                           (solved<T, N, How...>.vectors * solved<T, N, How...>.values[0]).column(0));

static_assert(fits<double, 32>);
#if !defined(PERMEIG_PORTABLE)
static_assert(fits<double, 48>);
#endif
static_assert(fits<complex, 16>);
static_assert(fits<double, 16, pe::method::permuted_qr{pe::ordering::diagonal}>);
static_assert(fits<complex, 16, pe::method::permuted_qr{pe::ordering::column}>);
static_assert(fits<double, 16, pe::method::jacobi{}>);
static_assert(fits<complex, 16, pe::method::jacobi{}>);
static_assert(pe::certify(input<double, 16>).proves_within(-16, 16));
static_assert(pe::certify(input<complex, 16>).proves_within(-16, 16));
constexpr auto singular = pe::svd(general<double, 24>);
static_assert(near(general<double, 24> * pe::vec(singular.v.column(0)),
                   singular.values[0] * pe::vec(singular.u.column(0))));
constexpr auto contracting = general<double, 18> / 18;
static_assert(pe::discrete_lyapunov(contracting, input<double, 18>).status == pe::status::ok);
static_assert(pe::inverse(input<double, 24>).status == pe::status::ok);
static_assert(pe::inverse(input<double, 16> * 1e100).status == pe::status::ok);  // In unbounded numbers.

static_assert(pe::convergence<50>(input<double, 4>, pe::ordering::best_instantaneous).status ==
              pe::status::ok);
static_assert(pe::convergence<10>(input<complex, 4>, pe::ordering::best_instantaneous).status ==
              pe::status::ok);
static_assert(pe::iterate(input<double, 6>, pe::ordering::best_instantaneous, 2).status == pe::status::ok);
static_assert(pe::iterate(input<complex, 6>, pe::ordering::best_instantaneous, 2).status == pe::status::ok);
constexpr auto table = pe::all_permutations<7>();
static_assert(table.size() == 5040 && table.back() == pe::permutation{6, 5, 4, 3, 2, 1, 0});

// Each proof at N = 12, with spreads.
constexpr auto hermitian = dense<complex, 12>(), definite = dense<complex, 12>(2, 8);
constexpr auto decomposed = pe::eigh(hermitian);
static_assert(pe::proves_positive_definite(definite, 1e-3));
static_assert(pe::proves_spectral_radius_below(general<complex, 12>, 3.5, 1e-3));
static_assert(pe::proves_real_parts_below(general<complex, 12>, 3.5, 1e-3));
static_assert(pe::certify_generalized(hermitian, definite, 1e-3, 1e-3).proves_within(-2, 2));
static_assert(pe::certify_singular_values(general<complex, 12>, 1e-3).proves_within(0, 6));
static_assert(pe::certify_vectors(hermitian, decomposed, 1e-3).value[0] < 0.1);
