// Eigenvalues of any square matrix, and what stands on them. It is apart because it needs <complex>.
#pragma once

#include <permeig/permeig.hpp>
#include <permeig/platform/hosted.hpp>

#include <permeig/platform/enter.hpp>

#include <permeig/control/lyapunov.hpp>
#include <permeig/general/eigenpairs.hpp>
#include <permeig/general/roots.hpp>
#include <permeig/general/schur.hpp>
#include <permeig/proof/roots_inside.hpp>
#include <permeig/proof/stability.hpp>

#include <permeig/platform/leave.hpp>
