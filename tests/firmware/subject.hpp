// The function that measure.cpp measures, for matrices of order ORDER.
#pragma once

#include <permeig/matrix/matrix.hpp>

using input = permeig::matrix<float, ORDER>;

/// Finds values and vectors, in an object on its own stack, and returns whether that succeeded.
bool subject(const input& a);
