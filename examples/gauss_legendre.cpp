// Gauss–Legendre quadrature, built in the compiler by the method of Golub and Welsch: the nodes are the
// eigenvalues of the Legendre recurrence, and the weights come from the vectors' first components.
#include <permeig/io.hpp>

#include <cmath>
#include <iostream>

namespace pe = permeig;

template <std::size_t N>
struct gauss_legendre {
  std::array<double, N> nodes{};
  std::array<double, N> weights{};

  constexpr gauss_legendre() {
    std::array<double, N - 1> coupling{};
    for (double k = 1; double& entry : coupling) {
      entry = k / pe::sqrt(4 * k * k - 1);
      ++k;
    }
    const auto recurrence = pe::eigh_tridiagonal(std::array<double, N>{}, coupling);
    nodes = recurrence.values;
    for (std::size_t j = 0; j < N; ++j) weights[j] = 2 * recurrence.vectors(0, j) * recurrence.vectors(0, j);
  }

  /// The integral from −1 to 1.
  [[nodiscard]] constexpr double integrate(auto f) const {
    double sum = 0;
    for (std::size_t j = 0; j < N; ++j) sum += weights[j] * f(nodes[j]);
    return sum;
  }
};

constexpr gauss_legendre<3> three;
static_assert(pe::is_close(three.nodes, {-pe::sqrt(0.6), 0, pe::sqrt(0.6)}, 1e-15));
static_assert(pe::is_close(three.weights, {5.0 / 9, 8.0 / 9, 5.0 / 9}, 1e-14));

int main() {
  constexpr gauss_legendre<8> rule;
  const double integral = rule.integrate([](double x) { return std::exp(x); });
  std::cout << "nodes    " << pe::printed(rule.nodes) << "\nweights  " << pe::printed(rule.weights)
            << "\nerror in the integral of exp: " << integral - 2 * std::sinh(1) << '\n';
  return pe::is_close(integral, 2 * std::sinh(1), 1e-14) ? 0 : 1;
}
