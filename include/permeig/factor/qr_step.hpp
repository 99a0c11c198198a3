// One step of the QR algorithm with permutations, equations (8) and (9) of the paper.
#pragma once

#include <permeig/kernel/reflection.hpp>
#include <permeig/permute/permutation.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A ← P A Pᴴ and basis ← P · basis, where P moves only the first n places.
template <bool WithBasis, class Number, std::size_t N, class Spare>
constexpr void reorder(block<Number, N>& a, block<Number, N>& basis, Spare& spare, const permutation<N>& p,
                       std::size_t n) {
  using ops = rows<Number, N>;
  for (std::size_t i = 0; i < n; ++i) ops::copy(spare.at[i], a.at[p.indices[i]]);
  for (std::size_t i = 0; i < n; ++i) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < N; ++j) a.at[i][j] = spare.at[i][p.indices[j]];
  }
  if constexpr (WithBasis) {
    for (std::size_t i = 0; i < n; ++i) ops::copy(spare.at[i], basis.at[p.indices[i]]);
    for (std::size_t i = 0; i < n; ++i) ops::copy(basis.at[i], spare.at[i]);
  }
}

template <class Number, std::size_t N>
constexpr void add_to_diagonal(block<Number, N>& a, real_t<Number> shift, std::size_t n = N) {
  assume(n <= N);
  for (std::size_t i = 0; i < n; ++i) a.at[i][i] = a.at[i][i] + shift;
}

/// The paper takes R's diagonal to be non-negative. A solver has no use for that, as it changes only signs.
enum class signs { any, non_negative };

/// Factors P A Pᴴ = Q R, and sets A ← R Q and basis ← Qᴴ P · basis. Qᴴ is built in `spare`.
/// A is Hermitian and zero outside its leading n × n part, and P fixes the places beyond that.
template <bool WithBasis, signs Signs, class Number, std::size_t N, class Spare>
constexpr void permuted_qr_step(block<Number, N>& a, block<Number, N>& basis, Spare& spare,
                                const permutation<N>& p, std::size_t n) {
  using ops = rows<Number, N>;
  assume(n <= N);
  if (N > 1 && p != permutation<N>{}) reorder<WithBasis>(a, basis, spare, p, n);

  for (std::size_t i = 0; i < n; ++i) {
    PERMEIG_UNROLL(8)
    for (std::size_t j = 0; j < padded<Number, N>; ++j) spare.at[i][j] = {};
    spare.at[i][i] = from_real<Number>(1);
  }
  for (std::size_t k = 0; k + (Signs == signs::any ? 1 : 0) < n; ++k) {
    const reflector<Number, N> h = eliminate_column(a, k, n, n);
    h.template apply_to<N>(spare, 0, n);
    if constexpr (WithBasis) h.apply(basis);
    if (Signs == signs::non_negative && h.beta < 0) {
      ops::negate(a[k], n);
      ops::negate(spare[k], n);
      if constexpr (WithBasis) ops::negate(basis[k]);
    }
  }

  // R Q is Hermitian, so it equals Qᴴ Rᴴ, which takes only row operations. Of that, the upper triangle is
  // kept: column j comes from row j of R alone, and so is accurate however small that is.
  take_adjoint(a, n);
  for (std::size_t i = 0; i < n; ++i) ops::copy(a.at[i], ops::combine_from(i, spare.at[i], a, i, n));
  for (std::size_t i = 0; i < n; ++i) {
    a.at[i][i] = from_real<Number>(real(a.at[i][i]));
    for (std::size_t j = 0; j < i; ++j) a.at[i][j] = conj(a.at[j][i]);
  }
}

/// The step as the paper has it.
template <bool WithBasis, class Number, std::size_t N>
constexpr void permuted_qr_step(block<Number, N>& a, block<Number, N>& basis, const permutation<N>& p) {
  block<Number, N> spare{};
  permuted_qr_step<WithBasis, signs::non_negative>(a, basis, spare, p, N);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
