// Loops of real work, as models that are generic in their scalar. Each parameter is a share of its nominal
// value, and all that are sampled run at 1 kHz.
#pragma once

#include <permeig/control.hpp>

namespace families {

namespace pe = permeig;

inline constexpr double step = 1e-3, gravity = 9.81;

template <class T, std::size_t N, std::size_t M>
struct plant {
  pe::matrix<T, N> a;
  pe::matrix<T, N, M> b;

  [[nodiscard]] constexpr auto sampled() const { return pe::discretize(a, b, step); }

  template <class Gain>
  [[nodiscard]] constexpr pe::matrix<T, N> closed(const Gain& gain) const {
    const auto held = sampled();
    return held.a - held.b * pe::matrix<T, M, N>(gain);
  }

  [[nodiscard]] constexpr pe::matrix<float, M, N> regulator(const pe::matrix<double, N>& q, double r) const {
    const auto held = sampled();
    return pe::matrix<float, M, N>(
        pe::ok_or_stop(pe::discrete_lqr(held.a, held.b, q, pe::matrix<double, M>::identity() * r)).gain);
  }
};

/// Every parameter within this share of 1.
template <std::size_t P, class Model>
constexpr auto within(const Model& model, double share) {
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    return pe::family{model, (void(Index), pe::interval{1 - share, 1 + share})...};
  }(std::make_index_sequence<P>{});
}

template <class T>
constexpr plant<T, 4, 1> cart_and_pole(T cart, T bob, T length, T motor = 1) {
  bob *= 0.1;
  length *= 0.5;
  return {{{0, 1, 0, 0},
           {0, 0, -bob / cart * gravity, 0},
           {0, 0, 0, 1},
           {0, 0, (1 + bob / cart) * gravity / length, 0}},
          {{0}, {motor / cart}, {0}, {-motor / (cart * length)}}};
}

inline constexpr auto cart_gain =
    cart_and_pole(1.0, 1.0, 1.0).regulator(pe::diagonal_matrix(std::array{10.0, 1.0, 10.0, 1.0}), 0.1);

inline constexpr auto cart_pole = [](auto cart, auto bob, auto length) {
  return cart_and_pole(cart, bob, length).closed(cart_gain);
};

inline constexpr auto cart_pole_and_motor = [](auto cart, auto bob, auto length, auto motor) {
  return cart_and_pole(cart, bob, length, motor).closed(cart_gain);
};

/// In continuous time, from M q″ = −K q + f u.
inline constexpr auto cart_pole_by_mass_matrix = [](auto cart, auto bob, auto length) {
  using T = decltype(cart);
  const T arm = 0.05 * bob * length;
  const auto lightness =
      pe::inverse(pe::matrix<T, 2>{{cart + 0.1 * bob, arm}, {arm, arm * length / 2}}).value;
  const auto force =
      pe::vstack(-pe::matrix<T, 1, 4>(cart_gain), pe::matrix<T, 1, 4>{{0, 0, arm * gravity, 0}});
  const auto acceleration = lightness * force;
  return pe::vstack(pe::matrix<T, 1, 4>{{0, 1, 0, 0}}, pe::submatrix<1, 4>(acceleration, 0, 0),
                    pe::matrix<T, 1, 4>{{0, 0, 0, 1}}, pe::submatrix<1, 4>(acceleration, 1, 0));
};

inline constexpr auto nominal_cart = cart_and_pole(1.0, 1.0, 1.0).sampled();
inline constexpr pe::matrix<double, 2, 4> sensors{{1, 0, 0, 0}, {0, 0, 1, 0}};
inline constexpr auto correction =
    nominal_cart.a * pe::require(pe::steady_kalman(nominal_cart.a, sensors,
                                                   pe::diagonal_matrix(std::array{0.0, 1e-2, 0.0, 1e-2}),
                                                   pe::matrix<double, 2>::identity() * 1e-6))
                         .gain;

/// The states are the plant's, their estimates, and the force that was computed one sample ago.
inline constexpr auto observed_cart_pole = [](auto cart, auto bob, auto length) {
  using T = decltype(cart);
  const auto real = cart_and_pole(cart, bob, length).sampled();
  pe::matrix<T, 9> loop;
  pe::set_submatrix(loop, 0, 0, real.a);
  pe::set_submatrix(loop, 0, 8, real.b);
  pe::set_submatrix(loop, 4, 0,
                    pe::matrix<T, 4, 9>(pe::hstack(correction * sensors,
                                                   nominal_cart.a - correction * sensors, nominal_cart.b)));
  pe::set_submatrix(loop, 8, 4, pe::matrix<T, 1, 4>(-cart_gain));
  return loop;
};

/// 10 Hz, with 0.1% damping.
inline constexpr auto resonator = [](auto stiffness) {
  using T = decltype(stiffness);
  constexpr double rate = 62.83;
  return pe::expm(pe::matrix<T, 2>{{0, 1}, {-rate * rate * stiffness, -0.002 * rate}} * step).value;
};

/// A chain from a wall, whose lowest mode has 0.1% damping, and the others a little less. The parameters are
/// the last mass and the middle spring.
inline constexpr auto three_masses = [](auto mass, auto spring) {
  using T = decltype(mass);
  const T k = 1000 * spring;
  const pe::matrix<T, 3> stiffness{{1000 + k, -k, 0}, {-k, k + 1000, -1000}, {0, -1000, 1000}};
  const pe::matrix<T, 3> lightness{{1, 0, 0}, {0, 1, 0}, {0, 0, 1 / mass}};
  const auto rates = pe::vstack(pe::hstack(pe::matrix<T, 3>{}, pe::matrix<T, 3>::identity()),
                                -lightness * pe::hstack(stiffness, stiffness.identity() * 0.028));
  return pe::expm(rates * step).value;
};

/// At hover. The states are position, speed, attitude and rate; the inputs are thrust and three torques.
template <class T>
constexpr plant<T, 12, 4> hovering(T mass, T inertia, T thrust) {
  plant<T, 12, 4> craft;
  for (std::size_t i = 0; i < 3; ++i) {
    craft.a(i, 3 + i) = craft.a(6 + i, 9 + i) = 1;
    craft.a(3 + i, 3 + i) = -0.1 / mass;
    craft.b(9 + i, 1 + i) = thrust / (inertia * (i == 2 ? 0.02 : 0.01));
  }
  craft.a(3, 7) = gravity;
  craft.a(4, 6) = -gravity;
  craft.b(5, 0) = thrust / mass;
  return craft;
}

inline constexpr auto hover_gain = hovering(1.0, 1.0, 1.0).regulator(pe::matrix<double, 12>::identity(), 10);

inline constexpr auto quadrotor = [](auto mass, auto inertia, auto thrust) {
  return hovering(mass, inertia, thrust).closed(hover_gain);
};

}  // namespace families
