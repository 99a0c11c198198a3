// The general-purpose method.
#pragma once

#include <permeig/factor/tridiagonal.hpp>
#include <permeig/hermitian/implicit_qr.hpp>
#include <permeig/permute/ordering.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Whether the columns differ widely in length. Or else, whether several diagonal entries are under 2⁻⁸ times
/// their columns' lengths, as in a bordered matrix. One alone makes no small eigenvalue.
template <class Number, std::size_t N>
PERMEIG_INLINE constexpr auto is_graded(const block<Number, N>& a, const column_keys<Number, N>& keys) {
  auto graded = keys.graded();
  decltype(graded) seen(false);
  for (std::size_t j = 0; j < N; ++j) {
    const auto tiny = abs2(real(a.at[j][j])) < keys.at[j] * -two_to<real_t<Number>, -16>;
    graded = graded | (seen & tiny);
    seen = seen | tiny;
  }
  return graded;
}

/// A ← P A Pᴴ and basis ← P, with the long columns first. The reduction and the QR sweeps both run from the
/// top down, and so disturb the small eigenvalues of a graded or bordered matrix far less. Any other is
/// left as it is, and false is returned.
template <class Number, std::size_t N, bool WithVectors>
constexpr bool order_by_columns(workspace<Number, N, WithVectors>& work) {
  const column_keys keys(work.a);
  if (!is_graded(work.a, keys)) {
    work.start_basis();
    return false;
  }
  const permutation<N> places = sorted_places<N>(keys.at);
  work.basis = work.a;
  for (std::size_t i = 0; i < N; ++i) {
    Number* const target = work.a[places.indices[i]];
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; ++j) target[places.indices[j]] = work.basis.at[i][j];
  }
  if constexpr (WithVectors) {
    for (std::size_t i = 0; i < N; ++i) {
      clear(work.basis.at[places.indices[i]]);
      work.basis[places.indices[i]][i] = from_real<Number>(1);
    }
  }
  return true;
}

template <>
struct solver<method::tridiagonal_qr> : solver_defaults {
  template <class T, class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run(const method::tridiagonal_qr& options,
                               workspace<Number, N, WithVectors>& work) {
    real_t<T> off_diagonal[N] = {};
    const bool graded = order_by_columns(work);
    reduce_to_tridiagonal<WithVectors>(work.a, work.basis, work.values, off_diagonal, graded);
    return implicit_qr<Number, N, WithVectors>(work.values, off_diagonal, &work.basis)
        .run(step_cap(options.max_iterations, N), graded);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
