// Direction finding by MUSIC. The eigenvectors of an antenna array's covariance with the small eigenvalues
// span the noise, and the steering vector of each source is orthogonal to them.
#include <permeig/io.hpp>

#include <algorithm>
#include <complex>
#include <iostream>
#include <numbers>
#include <random>
#include <vector>

namespace pe = permeig;
using complex = std::complex<double>;

constexpr std::size_t antennas = 8;     // In a line, half a wavelength apart.
constexpr std::array sources{-20, 35};  // Degrees.

pe::vec<complex, antennas> steering(int degrees) {
  pe::vec<complex, antennas> response;
  const double step = std::numbers::pi * std::sin(degrees * std::numbers::pi / 180);
  for (std::size_t k = 0; k < antennas; ++k) response[k] = std::polar(1.0, step * static_cast<double>(k));
  return response;
}

int main() {
  std::mt19937 engine(1);
  std::normal_distribution<double> normal;
  const auto gaussian = [&] { return complex{normal(engine), normal(engine)}; };
  pe::matrix<complex, antennas> covariance;
  for (int snapshot = 0; snapshot < 200; ++snapshot) {
    pe::vec<complex, antennas> x;
    for (complex& sample : x) sample = 0.3 * gaussian();
    for (const int source : sources) x += gaussian() * steering(source);
    covariance += pe::outer(x, x);
  }

  const auto eigen = pe::eigh(covariance);
  const auto in_noise = [&eigen](int degrees) {
    double power = 0;
    for (std::size_t j = 0; j < antennas - sources.size(); ++j)
      power += std::norm(pe::dot(eigen.vectors.column(j), steering(degrees)));
    return power;
  };

  std::vector<int> found;
  for (int degrees = -89; degrees < 90; ++degrees)
    if (in_noise(degrees) < std::min({in_noise(degrees - 1), in_noise(degrees + 1), 0.5})) {
      std::cout << "source at " << degrees << " degrees\n";
      found.push_back(degrees);
    }
  return std::ranges::equal(found, sources) ? 0 : 1;
}
