// Everything in permeig that needs only the standard library.
#pragma once

#include <permeig/core/algebra.hpp>
#include <permeig/core/norms.hpp>
#include <permeig/core/require.hpp>
#include <permeig/solve/eigh.hpp>
#include <permeig/solve/jacobi.hpp>
#include <permeig/solve/permuted_qr.hpp>
