// Everything in permeig that needs only the standard library.
#pragma once

#include <permeig/platform/enter.hpp>

#include <permeig/factor/cholesky.hpp>
#include <permeig/factor/pivoted_cholesky.hpp>
#include <permeig/factor/qr.hpp>
#include <permeig/factor/tridiagonal.hpp>
#include <permeig/hermitian/eigh.hpp>
#include <permeig/hermitian/eigh_tridiagonal.hpp>
#include <permeig/hermitian/functions.hpp>
#include <permeig/hermitian/generalized.hpp>
#include <permeig/hermitian/method/direct.hpp>
#include <permeig/hermitian/method/fixed_sweeps.hpp>
#include <permeig/hermitian/method/jacobi.hpp>
#include <permeig/hermitian/method/permuted_qr.hpp>
#include <permeig/hermitian/method/warm_start.hpp>
#include <permeig/hermitian/nearest.hpp>
#include <permeig/linear/cholesky_solve.hpp>
#include <permeig/linear/determinant.hpp>
#include <permeig/linear/least_squares.hpp>
#include <permeig/linear/square.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/blocks.hpp>
#include <permeig/matrix/layout.hpp>
#include <permeig/matrix/matrix.hpp>
#include <permeig/matrix/norms.hpp>
#include <permeig/matrix/require.hpp>
#include <permeig/matrix/vec.hpp>
#include <permeig/number/sqrt.hpp>
#include <permeig/permute/apply.hpp>
#include <permeig/permute/ordering.hpp>
#include <permeig/permute/table.hpp>
#include <permeig/platform/version.hpp>
#include <permeig/singular/polar.hpp>
#include <permeig/singular/pseudo_inverse.hpp>
#include <permeig/singular/svd.hpp>
#include <permeig/study/cholesky_iteration.hpp>
#include <permeig/study/convergence.hpp>
#include <permeig/study/iterate.hpp>
#include <permeig/verify/certify.hpp>
#include <permeig/verify/close.hpp>
#include <permeig/verify/explain.hpp>

#include <permeig/platform/leave.hpp>
