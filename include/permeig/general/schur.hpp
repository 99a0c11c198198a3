// The Schur form A = Q T Qᴴ of a square matrix, with unitary Q and triangular T.
#pragma once

#include <permeig/general/schur_form.hpp>
#include <permeig/kernel/rotation.hpp>
#include <permeig/matrix/conclude.hpp>

namespace permeig {

/// A = Q T Qᴴ
template <scalar T, std::size_t N>
struct [[nodiscard]] schur_result {
  matrix<T, N> t;  ///< Upper triangular but, if it is real, for a 2 × 2 block at each conjugate pair.
  matrix<T, N> q;
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

/// Qᴴ from D U = Q R, where U is the basis of a form in the units D. The rows of D U are graded, and keep
/// their digits if each reflection pivots on its largest entry. The columns of Qᴴ are in the order of `kept`.
template <class Number, std::size_t N>
constexpr void rescale_basis(block<Number, N>& basis, const similarity<N>& balanced,
                             const similarity<N>& kept) {
  block<Number, N> w = adjoint_of(basis);
  for (std::size_t i = 0; i < N; ++i) {
    int top = balanced.unit[i];
    for (std::size_t j = 0; j < N; ++j)
      if (balanced.block[j] == balanced.block[i]) top = larger(top, balanced.unit[j]);
    for (std::size_t j = 0; j < N; ++j) {
      w.at[i][j] = times_two_to(w.at[i][j], balanced.unit[i] - top);
      basis.at[i][j] = from_real<Number>(real_t<Number>(kept.order[j] == balanced.order[i]));
    }
  }
  for (std::size_t k = 0; k + 1 < N; ++k) {
    const std::size_t p = place_of_largest(k, N, [&](std::size_t i) { return w.at[i][k]; });
    for (std::size_t j = 0; j < N; ++j) {
      exchange(w.at[k][j], w.at[p][j]);
      exchange(basis.at[k][j], basis.at[p][j]);
    }
    eliminate_column(w, k).apply(basis);
  }
}

/// Turns the real 2 × 2 block at k until its diagonal entries are equal. Only then do its entries hold its
/// values however unequal the other two are. The larger of those goes above, since the other may underflow.
template <class Real, std::size_t N>
constexpr void level_pair(block<Real, N>& t, block<Real, N>& basis, std::size_t k) {
  const auto turn = [&](const rotation<Real>& g) {
    for (block<Real, N>* const each : {&t, &basis}) g.template apply_to_rows<N>(each->at[k], each->at[k + 1]);
    for (Real* const row : t.at) g.apply(row[k], row[k + 1]);
  };
  turn(diagonalizing_rotation(-(t.at[k][k + 1] + t.at[k + 1][k]) * half<Real>,
                              (t.at[k][k] - t.at[k + 1][k + 1]) * half<Real>));
  if (abs(t.at[k][k + 1]) < abs(t.at[k + 1][k])) turn({0, 1});
}

/// Takes a form from balanced units to the caller's. The leading columns of D U span invariant subspaces of
/// A, and so do those of its Q. So QᴴA Q is triangular but for rounding.
template <class T, std::size_t N>
PERMEIG_NOINLINE constexpr void leave_balanced_units(const matrix<T, N>& a, const similarity<N>& balanced,
                                                     const similarity<N>& kept,
                                                     const complex<real_t<T>>* values,
                                                     schur_form<number_t<T>, N, true>& form) {
  rescale_basis(form.basis, balanced, kept);
  kept.apply(a, form.t);
  form.t = product(product(form.basis, form.t), adjoint_of(form.basis));
  if constexpr (!is_complex<T>)
    for (std::size_t k = 0; k + 1 < N; ++k)
      if (values[k].im > 0) level_pair(form.t, form.basis, k);
}

/// Makes QᴴA Q triangular, with the more accurate values of the balanced form. They go in unscaled, since
/// they can lie further below its largest entry than one scale reaches. False if that changes it by more than
/// half the limit on a residual. Its entries are at most about 2^size.
template <class T, std::size_t N>
constexpr bool impose_values(const complex<real_t<T>>* values, const similarity<N>& balanced, int size,
                             matrix<T, N>& t) {
  using Number = number_t<T>;
  using Real = real_t<T>;
  Real size2 = 0, change2 = 0;
  for (const T& entry : t.entries) size2 += abs2(times_two_to(load(entry), -size));
  const auto replace = [&](std::size_t i, std::size_t j, Number x) {
    change2 += abs2(times_two_to(x, -size) - times_two_to(load(t(i, j)), -size));
    t(i, j) = store<T>(x + Number{});  // Not −0.
  };
  for (std::size_t k = 0; k < N; ++k) {
    if (!fits(values[k], balanced.size_at(k, k))) return false;
    const complex<Real> value = times_two_to(values[k], balanced.size_at(k, k));
    std::size_t below = k + 1;
    if constexpr (is_complex<T>) {
      replace(k, k, value);
    } else {
      replace(k, k, value.re);
      if (k + 1 < N && value.im > 0) {
        replace(k, k + 1, copysign(max(abs(t(k, k + 1)), value.im), t(k, k + 1)));
        replace(below++, k, -value.im * (value.im / t(k, k + 1)));
      }
    }
    for (std::size_t i = below; i < N; ++i) replace(i, k, {});
  }
  return change2 <= abs2(4 * N * epsilon<Real>) * size2;
}

/// For finite A. False if the form that is found in these units does not fit A in the caller's.
template <class T, std::size_t N>
constexpr bool find_schur_form(const matrix<T, N>& a, units policy, const method::hessenberg_qr& how,
                               schur_result<T, N>& result) {
  using Number = number_t<T>;
  const similarity<N> own = similarity_for(a, policy),
                      s = own.changes_units ? similarity_for(a, units::kept) : own;
  schur_form<Number, N, true> form(a, own, how);
  complex<real_t<T>> values[N] = {};
  if (own.changes_units) {
    form.read_values(values);
    leave_balanced_units(a, own, s, values, form);
  } else if (form.ended.iterations > 3 * N) {
    form.orthonormalize();
  }
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      result.q(s.order[i], j) = store<T>(conj(form.basis[j][i]) + Number{});  // Not −0.
  const status stored = restore(
      result.t, [&form](std::size_t i, std::size_t j) { return form.t[i][j] + Number{}; },
      [&s](std::size_t i, std::size_t j) { return s.size_at(i, j); });
  result.status = stored == status::ok ? form.ended.status : stored;
  return !own.changes_units || (stored == status::ok && impose_values(values, own, s.size, result.t));
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The Schur form of any square matrix. It is sought in balanced units first, and then in the caller's.
template <scalar T, std::size_t N, std::size_t C>
constexpr schur_result<T, N> schur(const matrix<T, N, C>& a, const method::hessenberg_qr& how = {}) {
  static_assert(detail::square<N, C>());
  schur_result<T, N> result{{}, {}, status::not_finite};
  if (detail::all_finite(a.entries))
    for (const auto policy : {detail::units::graded, detail::units::halfway_to_graded, detail::units::kept})
      if (detail::find_schur_form(a, policy, how, result)) break;
  detail::conclude(result, result.status);
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
