// How much of its true range `prove` reaches, for each family of the tests.
#include "proof/families.hpp"

#include <chrono>
#include <cstdio>
#include <tuple>

namespace {

namespace pe = permeig;

bool is_outside(std::complex<double> value, pe::inside_circle region) {
  return std::abs(value) >= region.radius;
}
bool is_outside(std::complex<double> value, pe::left_of region) { return value.real() >= region.x; }

/// On a grid of five values for each parameter, corners included.
template <std::size_t P>
bool looks_stable(const auto& model, auto region, double share) {
  for (std::size_t point = 0;; ++point) {
    std::array<double, P> at{};
    std::size_t digits = point;
    for (double& each : at) {
      each = 1 + share * (static_cast<double>(digits % 5) / 2 - 1);
      digits /= 5;
    }
    if (digits > 0) return true;
    for (const auto value : pe::eigvals(std::apply(model, at)).values)
      if (is_outside(value, region)) return false;
  }
}

/// The largest share below 1 that passes, to 0.1%.
double bisect(auto passes, double high = 1) {
  double low = 0;
  while (high - low > 1e-3) (passes((low + high) / 2) ? low : high) = (low + high) / 2;
  return low;
}

template <std::size_t P>
void print_row(const char* name, const auto& model, auto region) {
  const auto prove = [&](double share, auto... boxes) {
    return pe::prove(families::within<P>(model, share), region, boxes...);
  };
  const double range = bisect([&](double share) { return looks_stable<P>(model, region, share); });
  const double reached = bisect([&](double share) { return prove(share).proven; }, range);
  const auto start = std::chrono::steady_clock::now();
  const auto most = prove(0.9 * range, 1000000U);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("| %s | %zu | ±%.0f%% | %zu | %.0f%% | %zu%s | %.2f |\n", name, P, 100 * range,
              prove(0.2).boxes, 100 * reached / range, most.boxes, most.proven ? "" : ", not proven",
              seconds.count());
}

}  // namespace

int main() {
  std::puts(
      "| Family | Parameters | True range | Boxes for ±20% | Share proven by default | Boxes for 90% | Their "
      "seconds |");
  std::puts("| --- | --- | --- | --- | --- | --- | --- |");
  const pe::inside_circle circle{1};
  print_row<3>("Cart-pole", families::cart_pole, circle);
  print_row<4>("With its motor's strength", families::cart_pole_and_motor, circle);
  print_row<3>("From its mass matrix, in continuous time", families::cart_pole_by_mass_matrix,
               pe::left_of{0});
  print_row<3>("With an observer and a delay, 9 states", families::observed_cart_pole, circle);
  print_row<1>("Resonator, 0.1% damping", families::resonator, circle);
  print_row<2>("Three masses, 0.1% damping", families::three_masses, circle);
  print_row<3>("Quadrotor, 12 states", families::quadrotor, circle);
}
