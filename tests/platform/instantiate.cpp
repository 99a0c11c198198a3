// Instantiates the public templates, because most warnings appear only then, and some only when optimising.
// Built for one SCALAR and ORDER at a time.
#include <permeig/batch.hpp>
#include <permeig/control.hpp>
#include <permeig/io.hpp>

#include <complex>

namespace pe = permeig;
using complex_float = std::complex<float>;
using complex_double = std::complex<double>;
using long_double = long double;

template <class T, std::size_t N>
void use_everything(const pe::matrix<T, N>& a, const pe::matrix<T, N + 1, N>& tall,
                    const pe::permutation<N>& p, std::ostream& out) {
  const auto keep = [](const auto&... result) {
    ([](const void* x) { asm volatile("" : : "r"(x) : "memory"); }(&result), ...);
  };
  const auto eigen = pe::eigh(a);
  keep(pe::eigvalsh(a), pe::eigh(a, pe::method::permuted_qr{pe::ordering::diagonal}),
       pe::eigh(a, pe::method::jacobi{}), pe::eigh(a, pe::method::fixed_sweeps<3>{}),
       pe::eigh(a, pe::method::warm_start{a}), pe::generalized_eigh(a, a),
       pe::eigh_tridiagonal(eigen.values, std::array<T, N - 1>{}));
  keep(pe::qr(tall), pe::cholesky(a), pe::tridiagonalize(a), pe::least_squares(tall, tall.column(0)),
       pe::inverse(a), pe::determinant(a), pe::cholesky_solve(a, a.row(0)));
  keep(pe::square_root(a), pe::inverse_square_root(a), pe::pseudo_inverse(a),
       pe::nearest_positive_semidefinite(a), pe::condition_number(a),
       pe::matrix_function(a, [](pe::real_t<T> x) { return x; }));
  keep(pe::iterate(a, pe::baseline::qrs, 2), pe::cholesky_iterate(a, pe::ordering::column, 2),
       rank(p * inverse(p)), sign(p), pe::make_permutation(permute(a, p)), pe::unrank<N>(1));
  if constexpr (N <= 8) keep(pe::convergence<2>(a, pe::ordering::best_instantaneous));
  const pe::vec x = a.row(0);
  keep(pe::pivoted_cholesky(a), pe::nearest_positive_definite(a), pe::log_determinant(a), hermitian_part(a),
       normalized(x - a * x), pe::solve(a, x), pe::submatrix<N>(hstack(a, x), 0, 1), vstack(a, tall));
  const auto singular = pe::svd(a);
  keep(pe::full_svd(tall, pe::method::jacobi{}), pe::svdvals(adjoint(tall)), pe::polar(a),
       pe::pseudo_inverse(singular), pe::least_squares(singular, x), pe::condition_number(singular));
  if constexpr (pe::real_scalar<T>) keep(right_handed(a), pe::nearest_rotation(a));
  keep(pe::eig(a), pe::schur(a), pe::roots(tall.column(0)), pe::lyapunov(a, a), pe::discrete_lyapunov(a, a));
  keep(pe::eigh(a, pe::method::bisection{}), pe::svd(tall, pe::method::bisection{}), pe::expm(a),
       pe::discretize(a, hstack(x), 0.5), pe::discretize_noise(a, a, 1));
  if constexpr (pe::real_scalar<T>)
    keep(pe::lqr(a, a, a, a), pe::steady_kalman(a, a, a, a), pe::place(a, hstack(x), x));
  const auto bounds = pe::certify(a, 0.1);
  keep(bounds.proves_within(0, 1.5), bounds.proves_condition_at_most(10), pe::is_close(a, a / T(2)),
       pe::residual(a, eigen), pe::orthogonality_error(tall), one_norm(a), trace(a),
       pe::from_packed<N>(a.entries, pe::triangle::upper, pe::layout::row_major));
  keep(pe::proves_positive_definite(a, 0.1), pe::proves_spectral_radius_below(a, 1),
       pe::proves_real_parts_below(a, 0.5), pe::certify_generalized(a, a, 0.1F),
       pe::certify_singular_values(tall, 1), pe::certify_vectors(a, eigen));
  keep(pe::proves_roots_inside(tall.column(0), 1, 0.1),
       pe::proves_roots_inside(std::array<short, 2>{2, 1}, 1, {0, 1}));
  if constexpr (N == 4 && pe::real_scalar<T>) {
    const auto model = [&a](auto mass) {
      const pe::matrix<decltype(mass), N> given(a);
      return pe::discretize(pe::inverse(given * pe::sqrt(mass)).value, given, 1 / mass).a;
    };
    out << pe::prove(pe::family{model, pe::interval{1, 2}}, pe::inside_circle{1});
  }
  pe::eigh_result<T, N> result;
  keep(pe::eigh_batch(std::span(&a, 1), std::span(&result, 1)), result);
  pe::svd_result<T, N> batched;
  keep(pe::svd_batch(std::span(&a, 1), std::span(&batched, 1)), batched);
  out << singular << eigen << bounds << p << x << pe::qr(a);
}

template void use_everything(const pe::matrix<SCALAR, ORDER>&, const pe::matrix<SCALAR, ORDER + 1, ORDER>&,
                             const pe::permutation<ORDER>&, std::ostream&);
