// Reduction of a Hermitian matrix to real tridiagonal form.
#pragma once

#include <permeig/kernel/admit.hpp>
#include <permeig/kernel/reflection.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/number/unroll.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Exchanges place k + 1 with the one that has the largest entry below a(k, k), if that is far larger. A
/// reflection would do nearly that too, but leave the rounding errors of the heavier place in the lighter.
template <bool WithBasis, class Number, std::size_t N>
constexpr void bring_neighbour(block<Number, N>& a, block<Number, N>& basis, std::size_t k) {
  const std::size_t p = place_of_largest(k + 1, N, [&](std::size_t i) { return largest_part(a.at[k][i]); });
  assume(k + 1 < N && p < N);
  if (largest_part(a.at[k][p]) <= 16 * largest_part(a.at[k][k + 1])) return;
  for (std::size_t j = 0; j < N; ++j) {
    exchange(a.at[k + 1][j], a.at[p][j]);
    if constexpr (WithBasis) exchange(basis.at[k + 1][j], basis.at[p][j]);
  }
  for (auto& each : a.at) exchange(each[k + 1], each[p]);
}

/// The exponent that takes a column, whose length is below 2¹⁰, as high as a reflection allows.
template <class Real>
inline constexpr int reflection_lift = [] {
  constexpr int moderate = range<Real>::moderate, raised = moderate - 10;
  static_assert(-moderate - raised < range<Real>::faint);
  return raised;
}();

/// A ← H A Hᴴ beyond place k, and basis ← H · basis. There, row k of A is xᴴ, and the reflection H takes x to
/// β e, where e is the first unit vector. Returns β.
///
/// H = I − τ u uᴴ, with u = x − β e and τ = 1 / (β (β − x₀)). Unlike a `reflector`, this u is not brought to
/// unit length. So most of uᴴA need not wait for β, and nothing branches. Instead x is lifted, and H = I if
/// it is off the axis by less than a QR step would drop.
template <bool WithBasis, class Number, std::size_t N>
PERMEIG_INLINE constexpr real_t<Number> reflect_both_sides(block<Number, N>& a, block<Number, N>& basis,
                                                           std::size_t k) {
  using Real = real_t<Number>;
  using ops = rows<Number, N, !real_scalar<Real>>;
  const Real lift = two_to<Real, reflection_lift<Real>>, floor = two_to<Real, -2 * range<Real>::moderate>;
  const std::size_t next = k + 1;

  const Number head = a.at[k][next] * lift;
  Number* const u = a.at[k];  // uᴴ
  ops::scale(u, lift, next + 1);
  row<Number, N> z = ops::combine_from(next, u, a, next + 1);
  [[maybe_unused]] Real rest2 = ops::real_inner(u, u, next), corner;
  if constexpr (is_complex<Number>) rest2 += abs2(head.im);
  const Real length = sqrt(max(rest2, floor) + abs2(real(head)));
  const Real sign = copysign(Real(1), real(head));  // −β has it, so that u₀ does not cancel.
  const Number first = head + sign * length;
  // H is unitary if Re 1/τ = ‖u‖² / 2, so that is taken from u as it has been rounded.
  const Real real_part = (abs2(real(first)) + rest2) * half<Real>,
             minus_one = if_less(rest2, floor, Real(0), Real(-1));
  Number factor;  // −conj(τ)
  if constexpr (is_complex<Number>) {
    factor = divide(from_real<Number>(minus_one), Number{real_part, head.im * sign * length});
  } else {
    factor = minus_one / real_part;
  }
  // The update below cancels four times the next diagonal entry, and the limit on errors at N = 3 has no room
  // for that. So there the entry is taken as xᴴA x / β² instead.
  if constexpr (N == 3) {
    const Real old = real(a.at[next][next]);
    const Real change =
        2 * real(z.at[next] * conj(head)) + (ops::real_inner(u, z, next) - ops::real_inner(u, u, next) * old);
    corner = old - minus_one * change / abs2(length);
  }
  ops::set(u, next, first);

  // With v = −τ u, H A Hᴴ = A + v z + zᴴvᴴ, where z = uᴴA + ½ (uᴴA u) vᴴ. At the last place, H is a phase
  // that cancels.
  if (!is_complex<Number> || next + 1 < N) {
    ops::clear_before(a.at[next], next);
    ops::add_multiple(z, first, a.at[next], next);
    ops::add_multiple(z, factor * (half<Real> * ops::real_inner(u, z, next)), u, next);
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = next; i < N; ++i)
      ops::add_two_multiples(a.at[i], conj(factor * u[i]), z.at, factor * conj(z.at[i]), u, next, N);
    if constexpr (N == 3) a.at[next][next] = from_real<Number>(corner);
  }
  if constexpr (WithBasis) {
    z = ops::combine(u, basis, next);
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = next; i < N; ++i) ops::add_multiple(basis.at[i], conj(factor * u[i]), z.at);
  }
  return if_less(rest2, floor, real(head), -sign * length) * two_to<Real, -reflection_lift<Real>>;
}

/// Reduces `a`, which it destroys, to the real tridiagonal T = G A Gᴴ, and sets basis ← G · basis.
/// G fixes the first unit vector.
template <bool WithBasis, class Number, std::size_t N>
PERMEIG_INLINE constexpr void reduce_to_tridiagonal(block<Number, N>& a, block<Number, N>& basis,
                                                    real_t<Number>* diagonal, real_t<Number>* off_diagonal,
                                                    [[maybe_unused]] bool graded = false) {
  every_step<Number, N, long_steps_unrolled<Number, N>>([&](std::size_t k) PERMEIG_INLINE {
    diagonal[k] = real(a[k][k]);
    if (k + 1 >= N) return false;
    if (!is_complex<Number> && k + 2 == N) {  // One real number needs no reflection.
      off_diagonal[k] = real(a[k][k + 1]);
    } else {
      if constexpr (real_scalar<real_t<Number>>)
        if (graded) bring_neighbour<WithBasis>(a, basis, k);
      off_diagonal[k] = reflect_both_sides<WithBasis>(a, basis, k);
    }
    return true;
  });
}

/// Kernels accumulate Vᴴ, whose rows are contiguous; callers receive V.
template <class T, std::size_t N>
constexpr matrix<T, N> adjoint_matrix(const block<number_t<T>, N>& a) {
  return matrix<T, N>([&](std::size_t i, std::size_t j) { return store<T>(conj(a[j][i])); });
}

}  // namespace detail::inline PERMEIG_BUILD

/// A = Q T Qᴴ, where T is real, symmetric and tridiagonal.
template <scalar T, std::size_t N>
struct [[nodiscard]] tridiagonal_result {
  std::array<real_t<T>, N> diagonal{};
  std::array<real_t<T>, N - 1> off_diagonal{};  ///< Non-negative.
  matrix<T, N> q;                               ///< Unitary, with the first unit vector as its first column.
  permeig::status status{};
};

inline namespace PERMEIG_BUILD {

/// The tridiagonal form of a Hermitian matrix, by Householder reflections.
template <scalar T, std::size_t N, std::size_t C>
constexpr tridiagonal_result<T, N> tridiagonalize(const matrix<T, N, C>& a) {
  tridiagonal_result<T, N> result{};
  detail::block<detail::number_t<T>, N> work{};
  const auto [verdict, scale] = detail::admit(a, work);
  status ended = verdict;
  if (verdict == status::ok) {
    detail::block<detail::number_t<T>, N> basis{};
    detail::set_identity(basis);
    detail::reduce_to_tridiagonal<true>(work, basis, result.diagonal.data(), result.off_diagonal.data());
    // Negating a basis vector negates the two off-diagonal entries beside it.
    bool negated = false;
    for (std::size_t k = 1; k < N; ++k) {
      if (result.off_diagonal[k - 1] < 0) negated = !negated;
      result.off_diagonal[k - 1] = detail::abs(result.off_diagonal[k - 1]);
      if (negated) detail::rows<detail::number_t<T>, N>::negate(basis[k]);
    }
    result.q = detail::adjoint_matrix<T>(basis);
    if (!detail::scale_back(result.diagonal, scale) || !detail::scale_back(result.off_diagonal, scale))
      ended = status::overflow;
  }
  detail::conclude(result, ended);
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
