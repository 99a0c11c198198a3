#include <permeig/control.hpp>

namespace pe = permeig;

// s² + s · damping + stiffness is stable just if both are positive.
constexpr auto spring = [](auto damping, auto stiffness) {
  return pe::matrix<decltype(damping), 2>{{0, 1}, {-stiffness, -damping}};
};
constexpr pe::family passive{spring, pe::interval{1, 2}, pe::interval{0.125, 2}};
constexpr pe::family buckling{spring, pe::interval{1, 1}, pe::interval{-1, 3}};
constexpr pe::family reversed{spring, pe::interval{2, 1}, pe::interval{1, 2}};

static_assert(pe::require(pe::proof<passive, pe::left_of{0}>).proven);
static_assert(pe::proof<passive, pe::left_of{0}>.boxes > 1);
static_assert(pe::proof<passive, pe::left_of{0}, 1>.status == pe::status::not_certified);
static_assert(pe::proof<buckling, pe::left_of{0}>.fails_at <= std::array{1.0, 0.0} &&
              pe::proof<buckling, pe::left_of{0}>.fails_at >= std::array{1.0, -1.0});
static_assert(pe::proof<reversed, pe::left_of{0}>.status == pe::status::invalid_argument);

// A division by zero is a status here too, and not an error of the compiler's.
constexpr pe::family pole{[](auto p) { return pe::matrix<decltype(p), 1>{{-1 / p / p}}; },
                          pe::interval{-1, 1}};
static_assert(pe::prove(pole, pe::left_of{0}).status == pe::status::not_certified);

// All that a model may do. The result is −p I.
constexpr auto everything = [](auto p) {
  using T = decltype(p);
  pe::matrix<T, 2> a = pe::diagonal_matrix(pe::vec<T, 2>{p, 2.0F} * 2 - pe::vec{+p, T(4) - p});
  pe::add_to_submatrix(a, 0, 1, pe::matrix<T, 1>{{sqrt(p) * pe::sqrt(p) - p}});
  a = transpose(pe::solve(a, a * a).value / 2L) * 2U;
  a.set_row(1, a * std::array<T, 2>{0, 1});
  return -pe::expm(a + -a).value * pe::submatrix<2>(pe::vstack(a, a), 2, 0);
};
constexpr pe::family lag{everything, pe::interval{0.9, 1.1}};
static_assert(pe::proof<lag, pe::left_of{-0.8}>.proven && pe::proof<lag, pe::left_of{-1}>.fails_at);

template <class T>
concept compares = requires(T x) { x < x; } || requires(T x) { x == 0; } || requires(T x) { x ? 1 : 0; };
static_assert(compares<double> && !compares<pe::detail::taylor_model<1, 2>>);

// The poles have a radius of 0.9956, which is too near for a proof in `float`'s own digits.
static_assert(pe::proves_spectral_radius_below(pe::matrix<float, 2>{{1.9911143F, -0.9911536F}, {1, 0}}, 1));
static_assert(pe::proves_roots_inside(std::array{1.0F, -1.9911143F, 0.9911536F}, 0.9956));
static_assert(!pe::proves_roots_inside(std::array{1.0F, -1.9911143F, 0.9911536F}, 0.9955));
// Braces turn a radius of 0.7 into 0.7F, which is a little less. The root can still reach 1.2.
static_assert(!pe::proves_roots_inside(std::array{1.0F, -0.5F}, 1.2, {0, 0.7F}));
static_assert(pe::proves_roots_inside(std::array{1.0F, -0.5F}, 1.2, {0, 0.69999F}));
static_assert(pe::proves_roots_inside(std::array<double, 17>{1}, 1e-300));
static_assert(!pe::proves_roots_inside(std::array{1e-300, 1e300, 1.0}, 1e300));
