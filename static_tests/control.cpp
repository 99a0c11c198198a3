#include "closed_forms.hpp"

#include <permeig/control.hpp>

using two = pe::matrix<double, 2>;
constexpr two mass{{0, 1}, {0, 0}};
constexpr pe::matrix<double, 2, 1> push{{0}, {1}};
constexpr pe::matrix<double, 1> one{{1}};

static_assert(near(pe::expm(mass).value, {{1, 1}, {0, 1}}));
static_assert(near(pe::discretize(mass, push, 2).b, {{2}, {2}}));
static_assert(near(pe::discretize_noise(mass, two{{0, 0}, {0, 3}}, 2).value, {{8, 6}, {6, 6}}));
static_assert(near(pe::lqr(mass, push, two{{1, 0}, {0, 2}}, one).cost, {{2, 1}, {1, 2}}));
static_assert(near(pe::discrete_lqr(one, one, one, one).cost(0, 0), (1 + pe::sqrt(5.0)) / 2));
static_assert(near(pe::steady_kalman(one, one, one, one).gain(0, 0), (pe::sqrt(5.0) - 1) / 2));
static_assert(near(pe::place(mass, push, {-1, -2}).value, {{2, 3}}));

// What diverges ends in a status, and not in an overflow that the compiler would refuse.
static_assert(pe::expm(two::identity() * largest).status == pe::status::overflow);
static_assert(pe::expm(two{{1e5, 1e5}, {-1e5, 1e5}}).status == pe::status::overflow);
static_assert(pe::discretize(mass, push, -1).status == pe::status::invalid_argument);
static_assert(pe::lqr(two::identity(), push, two::identity(), one).status == pe::status::not_stabilizable);
static_assert(pe::lqr(mass, push, two{}, one).status == pe::status::not_stabilizable);
static_assert(pe::lqr(mass, push, two::identity(), -one).status == pe::status::not_positive_definite);
static_assert(pe::place(two::identity(), push, {0, 0}).status == pe::status::not_stabilizable);

// A cost of 2⁻⁶⁰ is far below the rounding of the mode at 2.
static_assert(pe::lqr(two{{1, 1}, {1, 1}}, two::identity(), two::identity() * 0x1p-60, two::identity())
                  .status == pe::status::ok);

/// Lags in series. At these sizes, a row does not fill its vector registers.
template <class T, std::size_t N>
constexpr bool takes_lags() {
  const pe::matrix<T, N> a([](std::size_t i, std::size_t j) { return (j == i + 1) - (j == i); }),
      q = a.identity();
  const pe::matrix<T, N, 1> b([](std::size_t i, std::size_t /*input*/) { return i + 1 == N; });
  const pe::matrix<T, 1> r{{1}};
  const auto plant = pe::discretize(a, b, 1);
  for (const pe::status each :
       {pe::expm(a * 20).status, pe::discretize_noise(a, q, 1).status, pe::lqr(a, b, q, r).status,
        pe::discrete_lqr(plant.a, plant.b, q, r).status, pe::lyapunov(a, q).status,
        pe::steady_kalman(transpose(plant.a), transpose(b), q, r).status,
        pe::place(a, b, diagonal(a * 2)).status})
    if (each != pe::status::ok) return false;
  return true;
}

static_assert(takes_lags<double, 5>());
static_assert(takes_lags<float, 5>());

/// Heat evens out in an insulated rod within a small part of the step. That needs no further digits, which
/// would not fit the budget. The variance of the total grows by 1 for each cell.
constexpr pe::matrix<double, 8> rod([](std::size_t i, std::size_t j) {
  return 1000 * (i == j ? (i == 0 || i == 7 ? -1 : -2) : i + 1 == j || j + 1 == i);
});
constexpr pe::matrix<double, 1, 8> total{{1, 1, 1, 1, 1, 1, 1, 1}};
static_assert(pe::is_close(pe::congruence(total, pe::discretize_noise(rod, rod.identity(), 1).value)(0, 0),
                           8.0, 1e-11));

/// Nor do fast lags around integrators, in mixed units. The last state is a constant that no noise reaches.
constexpr pe::matrix<double, 9> lags([](std::size_t i, std::size_t j) {
  return i == 8 ? 0 : (i + 1 == j ? 1e5 : i == j && i % 3 != 1 ? -1e3 : 0);
});
constexpr pe::matrix<double, 9, 1> drive([](std::size_t i, std::size_t /*input*/) { return i == 6; });
static_assert(pe::discretize(lags, drive, 1).status == pe::status::ok);
static_assert(pe::discretize_noise(lags, drive* transpose(drive), 1).status == pe::status::ok);

/// Masses in a row, joined by springs, at 1 kHz. The first M are pushed.
template <std::size_t N, std::size_t M>
constexpr pe::status designs_for_masses(double weight) {
  const pe::matrix<double, N> a([](std::size_t i, std::size_t j) {
    return i % 2 == 0 ? j == i + 1
                      : (j + 1 == i ? (i == 1 || i + 1 == N ? -1 : -2) : j == i + 1 || j + 3 == i);
  });
  const auto plant =
      pe::discretize(a, pe::matrix<double, N, M>([](auto i, auto m) { return i == 2 * m + 1; }), 1e-3);
  return pe::discrete_lqr(plant.a, plant.b, a.identity() * weight, pe::matrix<double, M>::identity()).status;
}

static_assert(designs_for_masses<8, 4>(1) == pe::status::ok);
static_assert(designs_for_masses<4, 1>(0) == pe::status::not_stabilizable);
#if !defined(__clang__)
static_assert(designs_for_masses<12, 4>(1) == pe::status::ok);
#endif
