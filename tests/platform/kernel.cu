// Each kind of call in a CUDA kernel of its own. It is only compiled, and the PTX is read.
#include <permeig/permeig.hpp>

#if defined(__NVCC__)  // Clang cannot parse <complex> without CUDA's headers.
#include <permeig/eig.hpp>
#endif

namespace pe = permeig;

using small = pe::matrix<REAL, 3>;
using large = pe::matrix<REAL, 5>;

// The name says which instruction the call cannot do without.
#define KERNEL(name, Matrix, ...)                                                \
  extern "C" __attribute__((global)) void name(const Matrix* given, REAL* out) { \
    const Matrix& a = *given;                                                    \
    *out = REAL(__VA_ARGS__);                                                    \
  }

KERNEL(sqrt_direct, small, pe::eigh(a).vectors(0, 0))
KERNEL(sqrt_eigh, large, pe::eigh(a).vectors(0, 0))
KERNEL(sqrt_eigvalsh, large, pe::eigvalsh(a).values[0])
KERNEL(sqrt_jacobi, large, pe::eigh(a, pe::method::jacobi{}).values[0])
KERNEL(sqrt_permuted_qr, large, pe::eigh(a, pe::method::permuted_qr{}).values[0])
KERNEL(sqrt_fixed_sweeps, large, pe::eigh(a, pe::method::fixed_sweeps<5>{}).values[0])
KERNEL(sqrt_warm_start, large, pe::eigh(a, pe::method::warm_start<REAL, 5>{a, true}).values[0])
KERNEL(sqrt_generalized, large, pe::generalized_eigh(a, given[1]).values[0])
KERNEL(sqrt_root, large, pe::square_root(a).value(0, 0))
KERNEL(sqrt_svd_direct, small, pe::svd(a).u(0, 0))
KERNEL(sqrt_svd, large, pe::svd(a).u(0, 0))
KERNEL(sqrt_qr, large, pe::qr(a).q(0, 0))
KERNEL(sqrt_least_squares, large, pe::least_squares(a, a.row(0)).value[0])
KERNEL(sqrt_cholesky_solve, large, pe::cholesky_solve(a, given[1]).value(0, 0))
KERNEL(sqrt_certify, large, pe::certify(a).lower[0])
KERNEL(sqrt_definite, large, pe::proves_positive_definite(a))
KERNEL(sqrt_iterate, small, pe::iterate(a, pe::ordering::best_instantaneous_t{}, 1).current(0, 0))
KERNEL(div_inverse, large, pe::inverse(a).value(0, 0))
KERNEL(div_determinant, large, pe::determinant(a).value)
KERNEL(mul_product, large, pe::is_close(a, a* permute(a, pe::permutation{2, 0, 1, 4, 3})))
KERNEL(ld_from_span, large, pe::from_span<5>(a.entries, pe::layout::column_major).value(0, 1))
KERNEL(trap_ok_or_stop, small, pe::ok_or_stop(pe::cholesky(a)).r(0, 0))
#if defined(__NVCC__)
KERNEL(sqrt_eig, large, pe::eig(a).vectors(0, 0).real())
KERNEL(sqrt_lyapunov, large, pe::lyapunov(a, given[1]).value(0, 0))
KERNEL(sqrt_stability, small, pe::proves_spectral_radius_below(a, 1))
#endif
