// What GDB must print for these, with our printer:
//
// > $1 = 2 x 3 matrix
// >   {   1, -2,  3}
// >   {40.5,  5, -6}
// > $2 = 1 x 2 matrix
// >   {0 + 1i, 2 + -3i}
// > $3 = {0.5, 2}
// > $4 = {value = 1 x 1 matrix
// >   {0.25}, status = permeig::status::ok}
#include <permeig/permeig.hpp>

#include <complex>

namespace pe = permeig;

// Without `extern`, Clang would leave them out.
extern constexpr pe::matrix<float, 2, 3> wide{{1, -2, 3}, {40.5F, 5, -6}};
extern constexpr pe::matrix<std::complex<double>, 1, 2> turn{{{0, 1}, {2, -3}}};
using position = pe::vec<double, 2>;
extern constexpr position point{0.5, 2.0};
extern constexpr auto inverted = pe::inverse(pe::matrix<double, 1>{{4}});

int main() {}
