// How much of a loop's true tolerance the stability proofs can prove, as a Markdown table.
#include <permeig/eig.hpp>

#include "support/generate.hpp"

#include <algorithm>
#include <cstdio>
#include <functional>

using namespace support;
namespace pe = permeig;

namespace {

template <std::size_t N>
using square = pe::matrix<double, N>;

/// How far the outermost eigenvalue is beyond the unit circle, or the imaginary axis.
template <std::size_t N>
double excess(const square<N>& a, bool discrete) {
  double most = -1e300;
  for (const complex_double z : pe::eigvals(a).values)
    most = std::max(most, discrete ? std::abs(z) - 1 : z.real());
  return most;
}

/// The largest size that passes, to 0.3%.
double bisect(const std::function<bool(double)>& passes) {
  double low = -60, high = 4;
  for (int step = 0; step < 14; ++step) {
    const double middle = (low + high) / 2;
    (passes(std::exp2(middle)) ? low : high) = middle;
  }
  return std::exp2(low);
}

/// At least the true tolerance: the least multiple of `shape` found to hold an unstable matrix. The corners
/// tried follow the signs of the resolvent, on the boundary beside each pole.
template <std::size_t N>
double breaking_size(const square<N>& a, bool discrete, const square<N>& shape) {
  using complex_square = pe::matrix<complex_double, N>;
  std::vector<complex_double> points{discrete ? 1.0 : 0.0, discrete ? -1.0 : 0.0};
  for (const complex_double z : pe::eigvals(a).values)
    if (z.imag() > 0) points.push_back(discrete ? z / std::abs(z) : complex_double(0, z.imag()));
  double least = 16;
  for (const complex_double z : points) {
    const auto resolvent = pe::inverse(complex_square::identity() * z - complex_square(a)).value;
    for (const complex_double phase : {complex_double{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
      const square<N> corner(
          [&](auto i, auto j) { return std::copysign(shape(i, j), (resolvent(j, i) * phase).real()); });
      least = std::min(least, bisect([&](double size) { return excess(a + corner * size, discrete) < 0; }));
    }
  }
  return least;
}

struct family {
  const char* name;
  bool discrete;
};

constexpr family families[] = {
    {"Dense, with a pole 2⁻¹⁶ from the circle", true}, {"Dense, sampled fast", true},
    {"Companion, N equal poles near 0.6", true},       {"Dense, continuous", false},
    {"Dense, one chain of N poles at −0.2", false},    {"Lightly damped masses and springs", false}};

template <std::size_t N>
square<N> draw(std::size_t kind, random_source& random) {
  const square<N> g = random.gaussian<double, N>(), one = square<N>::identity();
  const square<N> q = pe::qr(g).q, stiffness = g * transpose(g);
  const auto pole = static_cast<double>(0.5L + 0.2L * random.uniform());
  std::array<double, N + 1> coefficients{1};
  for (std::size_t k = 1; k <= N; ++k)
    for (std::size_t j = k; j > 0; --j) coefficients[j] -= pole * coefficients[j - 1];
  switch (kind) {
    case 0: return g * ((1 - 0x1p-16) / (excess(g, true) + 1));
    case 1: return one + (g - one * (excess(g, false) + 0.5)) * 0.01;
    case 2:
      return square<N>(
          [&](std::size_t i, std::size_t j) { return i == 0 ? -coefficients[j + 1] : i == j + 1; });
    case 3: return g - one * (excess(g, false) + 0.1);
    case 4:
      return q * (square<N>([](std::size_t i, std::size_t j) { return j == i + 1; }) - one * 0.2) *
             transpose(q);
    default:
      return square<N>([&](std::size_t i, std::size_t j) -> double {
        if (i < N / 2) return j == i + N / 2;
        return j < N / 2 ? -stiffness(i - N / 2, j) : (i == j ? -0.05 : 0);
      });
  }
}

template <std::size_t N>
void print_cell(std::size_t kind, bool relative) {
  random_source random(N);
  const bool discrete = families[kind].discrete;
  std::array<double, 51> shares{};
  for (double& share : shares) {
    const square<N> a = draw<N>(kind, random);
    const square<N> shape([&](auto i, auto j) { return relative ? std::abs(a(i, j)) : 1; });
    const double proven = bisect([&](double size) {
      return discrete ? pe::proves_spectral_radius_below(a, 1, shape * size)
                      : pe::proves_real_parts_below(a, 0, shape * size);
    });
    share = 100 * proven / breaking_size(a, discrete, shape);
  }
  std::ranges::sort(shares);
  std::printf(" %.0f%% / %.0f%% |", shares[shares.size() / 2], shares[0]);
}

}  // namespace

int main() {
  std::puts(
      "| Loop | One radius, N = 4 | N = 12 | In proportion to each entry, N = 4 | N = 12 |\n| --- | --- | "
      "--- | --- | --- |");
  for (std::size_t kind = 0; kind < std::size(families); ++kind) {
    std::printf("| %s |", families[kind].name);
    for (const bool relative : {false, true}) {
      print_cell<4>(kind, relative);
      print_cell<12>(kind, relative);
    }
    std::puts("");
  }
}
