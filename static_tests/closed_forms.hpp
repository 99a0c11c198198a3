// Matrices whose factors and eigenvalues are known.
#pragma once

#include "samples.hpp"

constexpr pe::matrix<double, 3> chain{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}};
constexpr pe::matrix<complex, 2> pauli_y{{0, {0, -1}}, {{0, 1}, 0}};
constexpr pe::matrix<double, 4> ones([](auto, auto) { return 1; });
constexpr pe::matrix<double, 3, 2> tall{{3, 6}, {4, 8}, {0, -2}};
constexpr auto definite = dense<complex, 4>(1, 4);
constexpr auto unit = pe::matrix<complex, 4>::identity();
