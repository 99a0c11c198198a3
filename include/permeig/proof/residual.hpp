// Upper bounds on the errors of a computed decomposition, with the rounding of their own sums.
#pragma once

#include <permeig/kernel/rows/rows.hpp>
#include <permeig/matrix/matrix.hpp>
#include <permeig/proof/rounding.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class T, std::size_t R, std::size_t C>
constexpr block<number_t<T>, R, C> as_block(const matrix<T, R, C>& a) {
  block<number_t<T>, R, C> copy{};
  rows<number_t<T>, C>::read(a.data(), copy);
  return copy;
}

/// Bounds the Frobenius norm of the columns [first, last) of A V − U diag(values).
template <class Number, std::size_t R, std::size_t C, std::size_t K>
constexpr real_t<Number> residual_bound(const block<Number, R, C>& a, const block<Number, C, K>& v,
                                        const block<Number, R, K>& u, const real_t<Number>* values,
                                        std::size_t first = 0, std::size_t last = K) {
  norm_bound<real_t<Number>, R, C> norm;
  for (std::size_t i = 0; i < R; ++i)
    for (std::size_t j = first; j < last; ++j) {
      tracked_number<Number> entry;
      for (std::size_t k = 0; k < C; ++k) entry.add(a.at[i][k], v.at[k][j]);
      entry.add(u.at[i][j], from_real<Number>(-values[j]));
      norm.include(entry);
    }
  return norm.value();
}

/// Bounds ‖VᴴV − I‖_F.
template <class Number, std::size_t R, std::size_t C>
constexpr real_t<Number> orthogonality_bound(const block<Number, R, C>& v) {
  norm_bound<real_t<Number>, R, C> norm;
  for (std::size_t i = 0; i < C; ++i)
    for (std::size_t j = i; j < C; ++j) {
      tracked_number<Number> entry;
      for (std::size_t k = 0; k < R; ++k) entry.add(conj(v.at[k][i]), v.at[k][j]);
      if (i == j) entry.re.add(-1, 1);
      norm.include(entry);
      if (i != j) norm.include(entry);  // Entry (j, i) is its conjugate.
    }
  return norm.value();
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
