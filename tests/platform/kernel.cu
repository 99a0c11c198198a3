// Each kind of call in CUDA device code. It is only compiled.
#include <permeig/permeig.hpp>

namespace pe = permeig;

template <class T>
__attribute__((global)) void kernel(const pe::matrix<T, 3>* small, const pe::matrix<T, 5>* large, T* out) {
  const pe::matrix<T, 5>& a = *large;
  out[0] = pe::eigh(*small).vectors(0, 0) + pe::eigh(a).vectors(0, 0) + pe::eigvalsh(a).values[0];
  out[1] = pe::eigh(a, pe::method::jacobi{}).values[0] + pe::eigh(a, pe::method::permuted_qr{}).values[0] +
           pe::eigh(a, pe::method::fixed_sweeps<5>{}).values[0] +
           pe::eigh(a, pe::method::warm_start{a, true}).values[0];
  out[2] = pe::inverse(a).value(0, 0) + pe::determinant(a).value + pe::least_squares(a, a.row(0)).value[0] +
           pe::cholesky_solve(a, a).value(0, 0) + pe::qr(a).q(0, 0);
  out[3] = pe::generalized_eigh(a, a).values[0] + pe::square_root(a).value(0, 0) + pe::certify(a).lower[0] +
           pe::iterate(*small, pe::ordering::best_instantaneous, 1).current(0, 0) +
           permute(*small, pe::permutation{2, 0, 1})(0, 0) + T(pe::is_close(a, a * a)) +
           pe::from_span<5>(a.entries, pe::layout::column_major).value(0, 0);
}

template __attribute__((global)) void kernel(const pe::matrix<float, 3>*, const pe::matrix<float, 5>*,
                                             float*);
template __attribute__((global)) void kernel(const pe::matrix<double, 3>*, const pe::matrix<double, 5>*,
                                             double*);
