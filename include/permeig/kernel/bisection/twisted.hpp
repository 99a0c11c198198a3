// The eigenvectors of a real symmetric tridiagonal matrix T, side by side, from its eigenvalues.
#pragma once

#include <permeig/kernel/bisection/sturm.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The unit z that solves every row of (T − x) z = 0 but one, the twist r (Fernando; Parlett and Dhillon).
///
/// Let aᵢ and bᵢ be the minors of T − x above and below place i. Column r of its adjugate has zᵢ = aᵢ bᵣ for
/// i ≤ r and aᵣ bᵢ for i ≥ r, times each −e that lies between i and r. The twist is at the largest |aᵣ bᵣ|,
/// where the eigenvector is largest. That makes the residual at most √N times the error of x.
template <class Lane, class Real, std::size_t N>
PERMEIG_INLINE constexpr void twisted_vector(const centred_tridiagonal<Real, N>& t, const Lane& x,
                                             Lane (&z)[N]) {
  const auto place = [](std::size_t i)
                         PERMEIG_INLINE { return Lane(static_cast<Real>(static_cast<int>(i))); };
  Lane above[N], below[N];
  t.minors(x, [&above](std::size_t i, const Lane&, const Lane& before) PERMEIG_INLINE { above[i] = before; });

  // Upwards, starting afresh at each better twist. What lies below the last is replaced on the way down.
  Lane best = abs(above[N - 1]), twist = place(N - 1), factor = 1;
  z[N - 1] = above[N - 1];
  below[N - 1] = factor;
  PERMEIG_UNROLL(16)
  for (std::size_t next = N - 1; next > 0; --next) {
    const std::size_t i = next - 1;
    below[i] = (t.d[next] - x) * below[next];
    if (next + 1 < N) below[i] = below[i] - t.e2[next] * below[next + 1];
    const Lane weight = abs(above[i] * below[i]);
    factor = if_less(best, weight, below[i], -t.e[i] * factor);
    twist = if_less(best, weight, place(i), twist);
    best = max(best, weight);
    z[i] = factor * above[i];
  }

  Lane length2 = z[0] * z[0] + smallest_normal<Real>;
  factor = above[0];
  PERMEIG_UNROLL(16)
  for (std::size_t i = 1; i < N; ++i) {
    factor = if_less(twist, place(i), -t.e[i - 1] * factor, above[i]);
    z[i] = if_less(twist, place(i), factor * below[i], z[i]);
    length2 = length2 + z[i] * z[i];
  }
  const Lane inverse = Real(1) / sqrt(length2);
  PERMEIG_UNROLL(16)
  for (std::size_t i = 0; i < N; ++i) z[i] = z[i] * inverse;
}

/// Passes entry i of the vectors of the eigenvalues x to put(i, k, z), for the tasks from k on.
template <class Lane, std::size_t Count, class Real, std::size_t N, class Put>
PERMEIG_INLINE constexpr void twisted_vectors(const centred_tridiagonal<Real, N>& t,
                                              const row<Real, Count>& x, Put put) {
  using tasks = side_by_side<Lane, Count>;
  for (std::size_t k = 0; k < Count; k += tasks::width) {
    Lane z[N];
    twisted_vector(t, tasks::get(x.at, k), z);
    PERMEIG_UNROLL(16)
    for (std::size_t i = 0; i < N; ++i) put(i, k, z[i]);
  }
}

/// Makes the columns of Z orthonormal, and passes those of basisᵀ Z to emit(k, v), for the tasks from k on.
///
/// With G = ZᵀZ − I, the columns of Z (I − G/2) are orthonormal to within ¾ G². An entry of G times the gap
/// between its two values is no more than their residuals, so those stay small. False unless
/// each column of G is shorter than √ε.
template <class Lane, class Real, class Number, std::size_t N, class Emit>
PERMEIG_INLINE constexpr bool emit_orthonormal(const block<Real, N>& all, const block<Number, N>& basis,
                                               Emit emit) {
  using tasks = side_by_side<Lane, N>;
  Lane margin = 1;
  for (std::size_t k = 0; k < N; k += tasks::width) {
    Lane z[N], g[N], change[N], room = epsilon<Real>;
    PERMEIG_UNROLL(16)
    for (std::size_t i = 0; i < N; ++i) z[i] = tasks::get(all.at[i], k);
    tasks::multiply([&all](std::size_t i, std::size_t j) PERMEIG_INLINE { return all.at[j][i]; }, z, g);
    PERMEIG_UNROLL(16)
    for (std::size_t i = 0; i < N; ++i) {
      g[i] = g[i] - tasks::one_in(i, k);
      room = room - g[i] * g[i];
    }
    margin = min(margin, room);
    tasks::multiply([&all](std::size_t i, std::size_t j) PERMEIG_INLINE { return all.at[i][j]; }, g, change);
    PERMEIG_UNROLL(16)
    for (std::size_t i = 0; i < N; ++i) z[i] = z[i] - half<Real> * change[i];

    std::conditional_t<is_complex<Number>, complex<Lane>, Lane> v[N];
    tasks::multiply([&basis](std::size_t i, std::size_t j) PERMEIG_INLINE { return basis.at[j][i]; }, z, v);
    emit(k, v);
  }
  return all_positive(margin);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
