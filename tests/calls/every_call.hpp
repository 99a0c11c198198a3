// Every public numerical call, once. A new call joins the library by joining this list.
#pragma once

#include "inputs.hpp"
#include "transcript.hpp"

#include <permeig/control.hpp>
#include <permeig/plan.hpp>

#include <cfloat>

namespace calls {

namespace pe = permeig;

template <class T, std::size_t N>
using transcript_for = transcript<pe::real_t<T>, 300 + N*(N + 1) * (pe::complex_scalar<T> ? 150 : 80)>;

/// Calls that have no kernels for particular sizes are slow to build for little gain, so two cases stand for
/// all.
template <class T, std::size_t N>
inline constexpr bool takes_all = N == (pe::real_scalar<T> ? 4 : 3);

template <class T, std::size_t N>
constexpr void eigenvalue_calls(const inputs<T, N>& in, transcript_for<T, N>& out) {
  const fusing vectors = in.clustered ? fusing::changes : fusing::rounds;
  const auto& a = in.hermitian;
  const auto eigen = pe::eigh(a);
  out.add("eigh", eigen, vectors);
  out.add("eigvalsh", pe::eigvalsh(a));
  if constexpr (N <= 4) out.add("tridiagonal_qr", pe::eigh(a, pe::method::tridiagonal_qr{}), vectors);
  out.add("bisection", pe::eigh(a, pe::method::bisection{}), vectors);
  if constexpr (N <= (pe::complex_scalar<T> ? 3 : 4))
    out.add("direct", pe::eigh(a, pe::method::direct{}), vectors);
  out.add("permuted_qr", pe::eigh(a, pe::method::permuted_qr{}), vectors);
  out.add("jacobi", pe::eigh(a, pe::method::jacobi{}), vectors);
  out.add("fixed_sweeps", pe::eigh(a, pe::method::fixed_sweeps<7>{}), vectors);

  pe::method::warm_start<T, N> warm{eigen.vectors, true};
  warm.vectors(0, 0) = pe::real_t<T>(0.015625);
  if (eigen.status == pe::status::ok) warm.vectors = warm.vectors / 8 - eigen.vectors * pe::real_t<T>(1.125);
  if constexpr (N > 1) warm.vectors = permute_columns(warm.vectors, pe::unrank<N>(1).value);
  out.add("warm_start", pe::eigh(a, warm), vectors);
  out.add("generalized_eigh", pe::generalized_eigh(a, in.definite), vectors);
  out.add("generalized_eigvalsh", pe::generalized_eigvalsh(a, in.definite));

  std::array<T, N - 1> below{};
  for (std::size_t i = 1; i < N; ++i) below[i - 1] = a(i, i - 1);
  // Where a sparse matrix splits, rounding noise picks the next vector.
  out.add("tridiagonalize", pe::tridiagonalize(a), N > 2 && a(0, 2) == T{} ? fusing::changes : vectors);
  out.add("eigh_tridiagonal", pe::eigh_tridiagonal(eigen.values, below), vectors);
  out.add("eigvalsh_tridiagonal", pe::eigvalsh_tridiagonal(eigen.values, below));
}

template <class T, std::size_t N>
constexpr void function_calls(const inputs<T, N>& in, transcript_for<T, N>& out) {
  const fusing small_values = in.clustered ? fusing::changes : fusing::rounds;
  out.add("matrix_function", pe::matrix_function(in.hermitian, [](pe::real_t<T> x) { return x / 3; }));
  out.add("square_root", pe::square_root(in.definite), small_values);
  out.add("inverse_square_root", pe::inverse_square_root(in.definite));
  out.add("pseudo_inverse", pe::pseudo_inverse(in.definite), small_values);
  out.add("nearest_positive_semidefinite", pe::nearest_positive_semidefinite(in.hermitian), small_values);
  if constexpr (takes_all<T, N>)
    out.add("nearest_positive_definite", pe::nearest_positive_definite(in.hermitian), small_values);
  out.add("condition_number", pe::condition_number(in.definite));
}

template <class T, std::size_t N>
constexpr void system_calls(const inputs<T, N>& in, transcript_for<T, N>& out) {
  const fusing deficient = in.clustered ? fusing::changes : fusing::rounds;
  const auto b = in.tall.row(0);
  out.add("qr", pe::qr(in.tall), deficient);
  out.add("cholesky", pe::cholesky(in.definite));
  out.add("pivoted_cholesky", pe::pivoted_cholesky(in.definite), deficient);
  out.add("cholesky_solve", pe::cholesky_solve(in.definite, b));
  [[maybe_unused]] const auto factor = pe::cholesky(in.definite);
  out.add("triangular_factor", pe::triangular_factor(in.tall), deficient);
  out.add("triangular_solve", pe::triangular_solve(in.definite, b, pe::triangle::lower));
  if constexpr (takes_all<T, N>) {
    const auto change = factor.status == pe::status::ok
                            ? pe::vec(adjoint(factor.r).column(0)) / pe::real_t<T>(2)
                            : pe::vec<T, N>{};
    out.add("cholesky_update", pe::cholesky_update(factor, change));
    out.add("cholesky_downdate", pe::cholesky_downdate(factor, change));
  }
  out.add("solve", pe::solve(in.general, b));
  out.add("inverse", pe::inverse(in.general));
  out.add("inverse of Hermitian", pe::inverse(in.definite));
  out.add("determinant", pe::determinant(in.general), deficient);
  out.add("log_determinant", pe::log_determinant(in.general));
  auto right = in.tall.column(0);
  right[0] = b[N - 1];
  out.add("least_squares", pe::least_squares(in.tall, right), deficient);
  out.add("least_squares with a tolerance", pe::least_squares(in.tall, right, pe::real_t<T>(0.0625)),
          deficient);
}

template <class T, std::size_t N>
constexpr void singular_calls(const inputs<T, N>& in, transcript_for<T, N>& out) {
  const fusing vectors = in.clustered ? fusing::changes : fusing::rounds;
  const auto s = pe::svd(in.general);
  out.add("svd", s, vectors);
  if constexpr (pe::real_scalar<T>) out.add("nearest_rotation", pe::nearest_rotation(in.general), vectors);
  if constexpr (takes_all<T, N>) {
    out.add("full_svd by jacobi", pe::full_svd(adjoint(in.tall), pe::method::jacobi{}), vectors);
    out.add("svd by bisection", pe::svd(in.general, pe::method::bisection{}), vectors);
    out.add("svdvals", pe::svdvals(in.tall));
    out.add("polar", pe::polar(in.general), vectors);
    out.add("pseudo_inverse of an svd", pe::pseudo_inverse(s), vectors);
    out.add("least_squares of an svd", pe::least_squares(s, in.tall.row(0)), vectors);
    out.add("condition_number of an svd", pe::condition_number(s), vectors);
  }
}

template <class T, std::size_t N>
constexpr void general_calls(const inputs<T, N>& in, transcript_for<T, N>& out) {
  const fusing vectors = in.clustered ? fusing::changes : fusing::rounds;
  out.add("eig", pe::eig(in.general), vectors);
  if constexpr (takes_all<T, N>) {
    out.add("schur", pe::schur(in.general), fusing::changes);  // Which value splits off first may change.
    out.add("roots", pe::roots(in.tall.column(0)));
    out.add("lyapunov", pe::lyapunov(-in.definite, in.definite), vectors);
    out.add("discrete_lyapunov", pe::discrete_lyapunov(in.general, in.definite), fusing::changes);
  }
}

template <class T, std::size_t N>
constexpr void control_calls(const inputs<T, N>& in, transcript_for<T, N>& out) {
  const fusing gains = in.clustered ? fusing::changes : fusing::rounds;
  const auto input = pe::submatrix<N, 1>(in.tall, 0, 0);
  out.add("expm", pe::expm(in.general), gains);
  out.add("discretize", pe::discretize(in.general, input, 0.25F), gains);
  out.add("discretize_noise", pe::discretize_noise(in.general, in.definite, 0.25F), gains);
  if constexpr (pe::real_scalar<T>) {
    const pe::matrix<T, 1> effort{{2}};
    out.add("lqr", pe::lqr(in.general, input, in.definite, effort), gains);
    out.add("discrete_lqr", pe::discrete_lqr(in.general, input, in.definite, effort), gains);
    out.add("steady_kalman", pe::steady_kalman(in.general, transpose(input), in.definite, effort), gains);
    out.add("place", pe::place(in.general, input, in.tall.row(0)), gains);
  }
}

template <class T, std::size_t N>
constexpr void study_calls(const inputs<T, N>& in, transcript_for<T, N>& out) {
  const fusing steps = in.clustered ? fusing::changes : fusing::rounds;
  const auto& a = in.hermitian;
  out.add("ordering::diagonal", pe::ordering::diagonal(a), fusing::keeps);
  out.add("ordering::column", pe::ordering::column(a), fusing::keeps);
  out.add("iterate", pe::iterate(in.definite, pe::ordering::diagonal, 2), steps);
  out.add("iterate with shifts", pe::iterate(a, pe::baseline::qrs, 1), fusing::changes);
  out.add("convergence", pe::convergence<1>(a, pe::ordering::best_instantaneous), fusing::changes);
  out.add("cholesky_iterate", pe::cholesky_iterate(in.definite, pe::ordering::diagonal, 2));
  using table = pe::permutation_table<N, pe::unrank<N>(N - 1).value, pe::permutation<N>{}>;
  out.add("plan", pe::plan<T, N, pe::ordering::column_t, table>{1, {}}(in.definite), steps);
}

template <class T, std::size_t N>
constexpr void checking_calls(const inputs<T, N>& in, transcript_for<T, N>& out) {
  using Real = pe::real_t<T>;
  const auto& a = in.hermitian;
  const auto eigen = pe::eigh(a);
#if !defined(__FAST_MATH__) && FLT_EVAL_METHOD != 2  // `certify` refuses these.
  const auto bounds = pe::certify(a, 0.001F);
  out.add("certify", bounds);
  out.add("predicates",
          std::array{bounds.proves_positive_definite(), bounds.proves_within(-2, 2.5F),
                     bounds.proves_none_within(-0.25F, 0.25F), bounds.proves_condition_at_most(5.5F)},
          in.clustered ? fusing::changes : fusing::keeps);
  if constexpr (takes_all<T, N> && pe::real_scalar<T>) {
    const fusing small = in.clustered ? fusing::changes : fusing::rounds;
    out.add("certify_generalized", pe::certify_generalized(a, in.definite));
    out.add("certify_singular_values", pe::certify_singular_values(in.general));
    out.add("certify_vectors", pe::certify_vectors(a, eigen, max_norm(in.definite) / 64), small);
    // In constant evaluation a `float` loop is proven in `double`, so its limit must be clear of rounding.
    const Real limit = std::same_as<T, float> ? max_norm(in.definite) / 64 : 0;
    out.add("proofs",
            std::array{pe::proves_positive_definite(in.definite),
                       pe::proves_real_parts_below(-in.definite, limit),
                       pe::proves_real_parts_below(in.general, 5.5F, 0.001F)},
            fusing::keeps);
    out.add("proves_roots_inside", pe::proves_roots_inside(in.general.row(0), 2.75F, 0.001F), fusing::keeps);
  }
  if constexpr (N == 2 && std::same_as<T, double>) {
    const auto model = [&in](auto mass) { return pe::matrix<decltype(mass), N>(in.definite) / -mass; };
    const auto found = pe::prove(pe::family{model, pe::interval{1, 1.5}}, pe::left_of{0}, 1);
    out.add("prove", found.proven, fusing::keeps);
  }
#endif
  out.add("residual", pe::residual(a, eigen), fusing::changes);
  out.add("orthogonality_error", pe::orthogonality_error(eigen.vectors), fusing::changes);
  for (const std::size_t place : {std::size_t{0}, N * N - 1}) {
    auto other = a;
    other.entries[place] = in.definite.entries[place];
    out.add("is_close", std::array{pe::is_close(a, other), pe::is_close(other, a, 0, Real(1.7F))},
            fusing::keeps);
  }
  out.add("norms", std::array{frobenius_norm(in.tall), max_norm(in.tall), one_norm(in.tall),
                              infinity_norm(in.tall), pe::norm(in.tall.row(0))});
  out.add("sqrt", pe::sqrt(max_norm(in.definite)));
  const auto packed = to_packed(in.definite, pe::triangle::lower, pe::layout::row_major);
  out.add("from_packed", pe::from_packed<N>(packed, pe::triangle::lower, pe::layout::column_major),
          fusing::keeps);

  // Arithmetic has no status, so it is given numbers of about 1.
  const auto x = in.definite / max_norm(in.definite);
  out.add("arithmetic", x * adjoint(x) * Real(3) - transpose(x) + pe::outer(x.row(0), x * x.column(0)));
  out.add("congruence", pe::congruence(x, x, x));
  const pe::vec v = x.row(0);
  out.add("vec", vstack(normalized(v + x * v), v / Real(3) - x.column(0)));
  out.add("blocks", hermitian_part(pe::submatrix<N>(hstack(x, v), 0, 1)));
  if constexpr (pe::real_scalar<T>)
    out.add("right_handed", right_handed(eigen.vectors), in.clustered ? fusing::changes : fusing::rounds);
  out.add("dot and trace", std::array{pe::dot(x.row(0), x.row(N - 1)), trace(x)});
}

template <class T, std::size_t N>
constexpr void every_call(const inputs<T, N>& in, transcript_for<T, N>& out) {
  eigenvalue_calls(in, out);
  function_calls(in, out);
  system_calls(in, out);
  if constexpr (N <= 3 || takes_all<T, N>) singular_calls(in, out);
  if constexpr (N == 2 || takes_all<T, N>) general_calls(in, out);
  if constexpr (N == 2) control_calls(in, out);
  study_calls(in, out);
  checking_calls(in, out);
}

}  // namespace calls
