// QR factorisation by Householder reflections.
#pragma once

#include <permeig/kernel/reflection.hpp>
#include <permeig/kernel/whole_rows.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/units/equilibrate.hpp>

namespace permeig {

/// A = Q R
template <scalar T, std::size_t R, std::size_t C = R>
struct [[nodiscard]] qr_result {
  matrix<T, R, C> q;  ///< Orthonormal columns, even if A is rank-deficient.
  matrix<T, C> r;     ///< Upper triangular, with a real, non-negative diagonal.
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

template <class T, std::size_t R, std::size_t C>
PERMEIG_FLATTEN_WITH_VECTORS constexpr status factor_qr(const matrix<T, R, C>& a,
                                                        qr_result<T, R, C>& result) {
  using Number = number_t<T>;
  block<Number, R, C> r;
  exponents<C> column{};
  const bool ordinary = read_if_moderate(a, r);
  if (!ordinary) {
    if (!all_finite(a.entries)) return status::not_finite;
    column = equilibrate_columns(a, r);  // Q does not depend on the lengths of the columns.
  }

  reflector<Number, R> reflectors[C];
  block<Number, R, C> q;
  for (auto& each : q.at) clear(each);
  for (std::size_t k = 0; k < C; ++k) {
    reflectors[k] = eliminate_column(r, k);
    const bool negative = reflectors[k].beta < 0;
    if (negative) rows<Number, C>::negate(r[k]);
    q[k][k] = from_real<Number>(negative ? -1 : 1);
  }
  for (std::size_t k = C; k-- > 0;) reflectors[k].adjoint().apply(q, k);

  write_rows(q, result.q);
  if (ordinary) {
    write_rows(r, result.r);
    return status::ok;
  }
  return restore(
      result.r, [&](std::size_t i, std::size_t j) { return r[i][j] + Number{}; },  // Not −0.
      [&](std::size_t /*i*/, std::size_t j) { return column[j]; });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The thin QR factorisation of a square or tall matrix of any rank.
template <scalar T, std::size_t R, std::size_t C>
constexpr qr_result<T, R, C> qr(const matrix<T, R, C>& a) {
  static_assert(R >= C, "permeig: the matrix must have at least as many rows as columns.");
  qr_result<T, R, C> result{matrix<T, R, C>(detail::unfilled{}), matrix<T, C>(detail::unfilled{}),
                            status::ok};
  detail::conclude(result, detail::factor_qr(a, result));
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
