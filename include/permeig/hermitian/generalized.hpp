// The definite generalised problem A x = λ B x.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/factor/triangular.hpp>
#include <permeig/hermitian/eigh.hpp>
#include <permeig/hermitian/method/jacobi.hpp>
#include <permeig/hermitian/method/warm_start.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/layout.hpp>
#include <permeig/units/pencil_grading.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Sets column j of `vectors` to D⁻¹y, with the sign rule of `eigh` unless it follows a guess.
/// D = diag(2^exponent) came from square roots, so this is far from overflow.
template <class T, std::size_t N>
constexpr void unbalance_vector(const std::array<T, N>& y, const exponents<N>& exponent, bool keep_sign,
                                matrix<T, N>& vectors, std::size_t j) {
  number_t<T> x[N] = {};
  for (std::size_t i = 0; i < N; ++i) x[i] = load(y[i]);
  const int top = equilibrate_in_units<N>(x, [&](std::size_t i) { return -exponent[i]; });
  const auto put = [&](std::size_t i, const number_t<T>& entry) {
    vectors(i, j) = store<T>(times_two_to(entry, top));
  };
  if (keep_sign) {
    for (std::size_t i = 0; i < N; ++i) put(i, x[i]);
  } else {
    for (number_t<T>& entry : x) entry = conj(entry);
    emit_vector<N>(x, put);
  }
}

/// The default method, and then this many rounds that recover the low modes of a graded pencil.
struct with_recovery {
  method::automatic first;
  int rounds;
};

/// With B = D RᴴR D, the standard problem for R⁻ᴴD⁻¹A D⁻¹R⁻¹. A's scale is carried as an integer exponent, so
/// that no ratio of the two matrices can overflow on the way.
template <class T, std::size_t N>
struct pencil {
  using Real = real_t<T>;

  const balanced_cholesky<T, N>& factors;
  int exponent;
  matrix<T, N> balanced;  ///< D⁻¹A D⁻¹ / 2^exponent
  matrix<T, N> inverse;   ///< R⁻¹

  constexpr pencil(const matrix<T, N>& a, const balanced_cholesky<T, N>& of_b)
      : factors(of_b), exponent(top_exponent(hermitian_part(a), of_b.exponent)) {
    const exponents<N>& d = factors.exponent;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        balanced(i, j) = store<T>(times_two_to(hermitian_entry(a, i, j), -exponent - d[i] - d[j]));
        inverse(i, j) = store<T>(factors.inverse[i][j]);
      }
  }

  /// Finds the values and vectors of the balanced pencil. Returns whether the vectors follow a guess.
  template <class Method, class Result>
  constexpr bool solve(const Method& how, Result& result) const {
    solve_in_basis(inverse, how, result);
    if constexpr (has_vectors<Result>) leave_basis(inverse, result);
    return false;
  }

  /// QR steps lose the low modes in the rounding of the high ones, but their vectors X part the two. So XᴴA
  /// X, formed afresh, has small errors beside its small entries, and Jacobi's method keeps those. Each round
  /// reaches nearly one more precision down.
  constexpr bool solve(with_recovery how, eigh_result<T, N>& result) const {
    solve(how.first, result);
    for (int round = 0; round < how.rounds && result.status == status::ok; ++round) {
      const matrix<T, N> basis = result.vectors;
      const unsigned before = result.iterations;
      solve_in_basis(basis, method::jacobi{}, result);
      leave_basis(basis, result);
      result.iterations += before;
    }
    return false;
  }

  template <class Result>
  constexpr bool solve(const method::warm_start<T, N>& how, Result& result) const {
    const method::warm_start<T, N> warm{reduced(how.vectors), false, how.max_refinements, how.max_iterations};
    solve_in_basis(inverse, warm, result);
    bool follows = false;
    if constexpr (has_vectors<Result>) {
      follows = how.continuous && has_estimate(result.status) && is_nearly_unitary(warm.vectors);
      if (follows) follow(warm.vectors, result);
      leave_basis(inverse, result);
    }
    return follows;
  }

 private:
  /// The standard problem for XᴴA X, where the balanced B has XᴴB X = I.
  template <class Method, class Result>
  constexpr void solve_in_basis(const matrix<T, N>& x, const Method& how, Result& result) const {
    result = decompose<has_vectors<Result>>(mirror(adjoint(x) * (balanced * x), triangle::upper), how);
  }

  static constexpr void leave_basis(const matrix<T, N>& x, eigh_result<T, N>& result) {
    if (has_estimate(result.status)) result.vectors = x * result.vectors;
  }

  /// A guessed vector x is R D x in the standard problem. Its length is set to 1, so B may have grown since.
  [[nodiscard]] constexpr matrix<T, N> reduced(const matrix<T, N>& guess) const {
    matrix<T, N> y;
    if (!all_finite(guess.entries)) return y;
    for (std::size_t j = 0; j < N; ++j) {
      number_t<T> x[N] = {};
      for (std::size_t i = 0; i < N; ++i) x[i] = load(guess(i, j));
      equilibrate_in_units<N>(x, [this](std::size_t i) { return factors.exponent[i]; });
      Real length2 = smallest_normal<Real>;
      for (std::size_t i = 0; i < N; ++i) {
        x[i] = factors.r[i][i] * x[i];
        for (std::size_t k = i + 1; k < N; ++k) x[i] = x[i] + factors.r[i][k] * x[k];
        length2 += abs2(x[i]);
      }
      const Real length = sqrt(length2);
      for (std::size_t i = 0; i < N; ++i) y(i, j) = store<T>(x[i] / length);
    }
    return y;
  }

  /// Rounding A and B couples two vectors by ε times the geometric mean of their |x|ᵀ|A| |x| + |λ| ‖x‖².
  constexpr void follow(const matrix<T, N>& guess, eigh_result<T, N>& result) const {
    const matrix<T, N> x = inverse * result.vectors;
    Real root[N] = {};
    for (std::size_t j = 0; j < N; ++j)
      root[j] =
          sqrt(rounding_weight(balanced, 1, x, j) + abs(result.values[j]) * abs2(permeig::norm(x.column(j))));
    const Real floor = 2 * epsilon<Real> * largest_part(result.values.data(), N);
    follower(guess, result, [&](std::size_t i, std::size_t j) {
      return result.values[j] - result.values[i] <= floor + repeat_width<Real, N> * root[i] * root[j];
    }).follow();
  }
};

/// The short path, where A and R⁻¹ are moderate, so that nothing needs scaling: sets R⁻ᴴ and R⁻ᴴA R⁻¹.
template <class T, std::size_t N>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool reduce_plainly(const matrix<T, N>& a, const matrix<T, N>& b,
                                                           matrix<T, N>& inverse_adjoint,
                                                           matrix<T, N>& reduced) {
  constexpr int moderate = range<real_t<T>>::moderate;
  block<number_t<T>, N> r, x;
  if (!read_within<-moderate, moderate>(a.data(), x) || hermitian_status(a) != status::ok ||
      factor_cholesky(b, reduced) != status::ok || !read_within<-moderate, moderate>(reduced.data(), r))
    return false;
  set_identity(x);
  if (!substitute<pivots::given>(
          triangle::lower, [&r](auto i, auto j) { return conj(r.at[j][i]); }, x) ||
      !rows<number_t<T>, N>::template all_within<-moderate, moderate, N>(x.at))
    return false;
  rows<number_t<T>, N>::template write<N>(x, inverse_adjoint.data());
  reduced = hermitian_part(inverse_adjoint * adjoint(inverse_adjoint * a));
  return true;
}

template <bool WithVectors, class T, std::size_t N, class Method>
PERMEIG_NOINLINE constexpr result_t<T, N, WithVectors> solve_pencil(const matrix<T, N>& a,
                                                                    const matrix<T, N>& b,
                                                                    const Method& how) {
  result_t<T, N, WithVectors> result{};
  const status verdict = hermitian_status(a);
  const balanced_cholesky<T, N> factors(b);
  if (verdict != status::ok || factors.status != status::ok) {
    conclude(result, verdict != status::ok ? verdict : factors.status);
    return result;
  }

  const pencil<T, N> problem(a, factors);
  [[maybe_unused]] const bool followed = problem.solve(how, result);
  for (std::size_t j = 0; j < N && has_estimate(result.status); ++j) {
    if (!fits(result.values[j], problem.exponent)) {
      conclude(result, status::overflow);
      break;
    }
    result.values[j] = times_two_to(result.values[j], problem.exponent);
    if constexpr (WithVectors)
      unbalance_vector(result.vectors.column(j), factors.exponent, followed, result.vectors, j);
  }
  return result;
}

template <bool WithVectors, class T, std::size_t N, class Method>
constexpr result_t<T, N, WithVectors> solve_reduced(const matrix<T, N>& a, const matrix<T, N>& b,
                                                    const Method& how) {
  if constexpr (!std::same_as<Method, method::warm_start<T, N>>) {  // Its guess must be reduced too.
    if (matrix<T, N> inverse_adjoint(unfilled{}), reduced(unfilled{});
        reduce_plainly(a, b, inverse_adjoint, reduced)) {
      result_t<T, N, WithVectors> result = decompose<WithVectors>(reduced, how);
      if constexpr (WithVectors) {
        if (has_estimate(result.status)) {
          block<number_t<T>, N> x;
          rows<number_t<T>, N>::read((adjoint(result.vectors) * inverse_adjoint).data(), x);
          for (std::size_t j = 0; j < N; ++j) emit_vector<N>(x[j], column_writer(result.vectors, j));
        }
      }
      return result;
    }
  }
  return solve_pencil<WithVectors>(a, b, how);
}

/// Values or variables that are up to 2 to this apart lose no more in QR steps than in the rounding of the
/// input.
inline constexpr int harmless_grading = 6;

template <class T, std::size_t N, class Result>
PERMEIG_NOINLINE constexpr void recover_low_modes(const matrix<T, N>& a, const matrix<T, N>& b,
                                                  method::automatic how, Result& result) {
  const int grading = pencil_grading(a, b);
  if (grading < harmless_grading) return;
  const int rounds = 1 + grading / (limits<real_t<T>>::digits * 2 / 3);
  const eigh_result<T, N> better = solve_pencil<true>(a, b, with_recovery{how, rounds < 10 ? rounds : 10});
  result.values = better.values;
  if constexpr (has_vectors<Result>) result.vectors = better.vectors;
  result.iterations = better.iterations;
  result.status = better.status;
}

template <bool WithVectors, class T, std::size_t N, class Method>
constexpr result_t<T, N, WithVectors> solve_generalized(const matrix<T, N>& a, const matrix<T, N>& b,
                                                        const Method& how) {
  result_t<T, N, WithVectors> result = solve_reduced<WithVectors>(a, b, how);
  if constexpr (std::same_as<Method, method::automatic>) {
    if (result.status != status::ok) return result;
    const real_t<T> low = max(-result.values[0], result.values[N - 1]) * two_to<real_t<T>, -harmless_grading>;
    bool has_low_mode = false;
    for (const real_t<T> value : result.values) has_low_mode = has_low_mode || abs(value) < low;
    if (has_low_mode) recover_low_modes(a, b, how, result);
  }
  return result;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Solves A x = λ B x for Hermitian A and positive definite B, with VᴴB V = I. Errors grow with the
/// condition number of B scaled to a unit diagonal, but not with the scales of A and B.
template <scalar T, std::size_t N, std::size_t C, method_for<T, N> Method = method::automatic>
constexpr eigh_result<T, N> generalized_eigh(const matrix<T, N, C>& a, const matrix<T, N, C>& b,
                                             const Method& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::solve_generalized<true>(a, b, how);
}

/// The same without vectors.
template <scalar T, std::size_t N, std::size_t C, method_for<T, N> Method = method::automatic>
constexpr eigvalsh_result<T, N> generalized_eigvalsh(const matrix<T, N, C>& a, const matrix<T, N, C>& b,
                                                     const Method& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::solve_generalized<false>(a, b, how);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
