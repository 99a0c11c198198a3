// A cart that balances a pole, sampled at 1 kHz. The compiler goes from masses and lengths to the gain, and
// proves that the loop stays stable if each of them is off by up to 20%.
#include <permeig/control.hpp>
#include <permeig/io.hpp>

#include <iostream>

namespace pe = permeig;

// For x = (position, speed, angle, rate) near upright, and a force on the cart. In kg and m.
constexpr auto plant = [](auto cart, auto bob, auto length) {
  using T = decltype(cart);
  constexpr double gravity = 9.81, step = 1e-3;
  const pe::matrix<T, 4> rates{{0, 1, 0, 0},
                               {0, 0, -gravity * bob / cart, 0},
                               {0, 0, 0, 1},
                               {0, 0, gravity * (1 + bob / cart) / length, 0}};
  const pe::matrix<T, 4, 1> push{{0}, {1 / cart}, {0}, {-1 / (cart * length)}};
  return pe::ok_or_stop(pe::discretize(rates, push, step));
};

constexpr auto nominal = plant(1.0, 0.1, 0.5);
constexpr auto design =
    pe::require(pe::discrete_lqr(nominal.a, nominal.b, pe::diagonal_matrix(std::array{10.0, 1.0, 10.0, 1.0}),
                                 pe::matrix<double, 1>{{0.1}}));
constexpr pe::matrix<float, 1, 4> gain(design.gain);

// With the gain as it is stored.
constexpr auto loop = [](auto cart, auto bob, auto length) {
  const auto built = plant(cart, bob, length);
  return built.a - built.b * pe::matrix<decltype(cart), 1, 4>(gain);
};
constexpr pe::family tolerances{loop, pe::interval{0.8, 1.2}, pe::interval{0.08, 0.12},
                                pe::interval{0.4, 0.6}};
static_assert(pe::proof<tolerances, pe::inside_circle{1.0}>.proven);

int main() {
  const auto heavy = loop(1.2, 0.12, 0.6);
  pe::vec state{0.0, 0.0, 0.1, 0.0};
  for (int k = 0; k < 10000; ++k) state = heavy * state;
  std::cout << "gain " << gain << "\nten seconds after a tilt of 0.1, with all 20% too large: " << state
            << '\n';
  return pe::norm(state) < 1e-3 ? 0 : 1;
}
