// QR factorisation by Householder reflections.
#pragma once

#include <permeig/kernel/reflection.hpp>
#include <permeig/kernel/rows/rows.hpp>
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

/// Sets R, and passes each reflection to `keep(k, reflector)`. Where its β is negative, row k has been
/// negated.
template <class T, std::size_t R, std::size_t C, class Keep>
PERMEIG_FLATTEN_WITH_VECTORS constexpr status triangularize(const matrix<T, R, C>& a, matrix<T, C>& out,
                                                            Keep keep) {
  static_assert(R >= C, "permeig: the matrix must have at least as many rows as columns.");
  using Number = number_t<T>;
  block<Number, R, C> r;
  exponents<C> column{};
  const bool ordinary = read_within<range<real_t<T>>::least_term, range<real_t<T>>::entry>(a.data(), r);
  if (!ordinary) {
    if (!all_finite(a.entries)) return status::not_finite;
    column = equilibrate_columns(a, r);  // Q does not depend on the lengths of the columns.
  }
  for (std::size_t k = 0; k < C; ++k) {
    const reflector<Number, R> h = eliminate_column(r, k);
    if (h.beta < 0) rows<Number, C>::negate(r[k]);
    keep(k, h);
  }
  if (!ordinary)
    return restore(
        out, [&](std::size_t i, std::size_t j) { return r[i][j] + Number{}; },  // Not −0.
        [&](std::size_t /*i*/, std::size_t j) { return column[j]; });
  rows<Number, C>::template write<C>(r, out.data());
  return status::ok;
}

template <class T, std::size_t R, std::size_t C>
PERMEIG_FLATTEN_WITH_VECTORS constexpr status factor_qr(const matrix<T, R, C>& a,
                                                        qr_result<T, R, C>& result) {
  using Number = number_t<T>;
  reflector<Number, R> reflectors[C];
  const status verdict =
      triangularize(a, result.r, [&reflectors](std::size_t k, const auto& h) { reflectors[k] = h; });
  if (verdict != status::ok) return verdict;
  block<Number, R, C> q;
  for (auto& each : q.at) clear(each);
  for (std::size_t k = C; k-- > 0;) {
    q[k][k] = from_real<Number>(reflectors[k].beta < 0 ? -1 : 1);
    reflectors[k].adjoint().apply(q, k);
  }
  rows<Number, C>::template write<R>(q, result.q.data());
  return status::ok;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The thin QR factorisation of a square or tall matrix of any rank.
template <scalar T, std::size_t R, std::size_t C>
constexpr qr_result<T, R, C> qr(const matrix<T, R, C>& a) {
  qr_result<T, R, C> result{matrix<T, R, C>(detail::unfilled{}), matrix<T, C>(detail::unfilled{}),
                            status::ok};
  detail::conclude(result, detail::factor_qr(a, result));
  return result;
}

/// The R of `qr(a)`, without the cost of Q. It is the Cholesky factor of AᴴA, with twice the digits.
template <scalar T, std::size_t R, std::size_t C>
constexpr checked<matrix<T, C>> triangular_factor(const matrix<T, R, C>& a) {
  return detail::checked_matrix<matrix<T, C>>([&](matrix<T, C>& r) {
    return detail::triangularize(a, r, [](std::size_t /*k*/, const auto& /*h*/) {});
  });
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
