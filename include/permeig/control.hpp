// From a plant to its gains: exponentials, sampling, regulators, the steady Kalman filter and pole placement.
// And proofs that a loop is stable over its physical tolerances.
#pragma once

#include <permeig/eig.hpp>

#include <permeig/platform/enter.hpp>

#include <permeig/control/gains.hpp>
#include <permeig/control/noise.hpp>
#include <permeig/control/place.hpp>
#include <permeig/proof/prove.hpp>

#include <permeig/platform/leave.hpp>
