// Cholesky factorisation of a semidefinite matrix, in any units.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/matrix/tolerance.hpp>
#include <permeig/permute/permutation.hpp>

namespace permeig {

/// `permute(a, order)` = RᴴR
template <scalar T, std::size_t N>
struct [[nodiscard]] pivoted_cholesky_result {
  /// Upper triangular. The first `rank` rows have a positive diagonal, and the rest are zero.
  matrix<T, N> r;
  permutation<N> order;
  std::size_t rank = 0;
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

/// Read as a covariance, what elimination leaves on the diagonal is the variance that the pivots so far do
/// not explain. Every choice and test takes that as a share of the variable's own variance.
template <class T, std::size_t N>
class semidefinite_elimination {
  using Number = number_t<T>;
  using Real = real_t<T>;

  block<Number, N> s_{};           ///< The rows of R so far, and the upper triangle of what is left.
  block<Number, N> regression_{};  ///< Column j: the coefficients of variable j on the pivots so far.
  Real variance_[N] = {};
  Real deviation_[N] = {};
  permutation<N> order_;

 public:
  constexpr status factor(const matrix<T, N>& a, Real tolerance, pivoted_cholesky_result<T, N>& result) {
    exponents<N> exponent{};
    if (!balance_variances(a, s_, exponent)) return status::not_positive_definite;
    for (std::size_t j = 0; j < N; ++j) {
      variance_[j] = max(real(s_[j][j]), Real(1));  // Only a zero is below 1.
      deviation_[j] = sqrt(variance_[j]);
    }

    std::size_t k = 0;
    for (; k < N; ++k) {
      bring_least_explained(k);
      const Real noise = rounding_noise(k);
      if (!looks_semidefinite(k, max(max(tolerance, rank_tolerance<T, N>), 2 * noise)))
        return status::not_positive_definite;
      if (share(k) <= max(tolerance, noise)) break;
      eliminate(k);
    }
    result.order = order_;
    result.rank = k;
    return restore(
        result.r,
        [&](std::size_t i, std::size_t j) { return i < k && i <= j ? s_[i][j] + Number{} : Number{}; },
        [&](std::size_t /*i*/, std::size_t j) { return exponent[order_[j]]; });
  }

 private:
  [[nodiscard]] constexpr Real share(std::size_t j) const { return real(s_.at[j][j]) / variance_[j]; }

  /// The earliest wins a tie.
  constexpr void bring_least_explained(std::size_t k) {
    std::size_t q = k;
    for (std::size_t j = k + 1; j < N; ++j) q = share(q) < share(j) ? j : q;
    if (q == k) return;
    for (std::size_t i = 0; i < k; ++i) {
      exchange(s_.at[i][k], s_.at[i][q]);
      exchange(regression_.at[i][k], regression_.at[i][q]);
    }
    for (std::size_t i = k + 1; i < q; ++i) {
      const Number kept = s_.at[k][i];
      s_.at[k][i] = conj(s_.at[i][q]);
      s_.at[i][q] = conj(kept);
    }
    for (std::size_t j = q + 1; j < N; ++j) exchange(s_.at[k][j], s_.at[q][j]);
    s_.at[k][q] = conj(s_.at[k][q]);
    exchange(s_.at[k][k], s_.at[q][q]);
    exchange(variance_[k], variance_[q]);
    exchange(deviation_[k], deviation_[q]);
    order_.swap(k, q);
  }

  /// What rounding A's entries can do to any share that is left, by the formula of `cholesky`.
  [[nodiscard]] constexpr Real rounding_noise(std::size_t k) const {
    Real most = 1;
    for (std::size_t j = k; j < N; ++j) {
      Real blur = deviation_[j];
      for (std::size_t i = 0; i < k; ++i) blur += largest_part(regression_.at[i][j]) * deviation_[i];
      most = max(most, blur / deviation_[j]);
    }
    return epsilon<Real> * most * most;
  }

  /// In a semidefinite matrix no share is negative, and no correlation left is above the largest share.
  [[nodiscard]] constexpr bool looks_semidefinite(std::size_t k, Real slack) const {
    const Real ceiling = max(share(k), Real(0)) + slack;
    for (std::size_t i = k; i < N; ++i) {
      if (share(i) < -slack) return false;
      for (std::size_t j = i + 1; j < N; ++j)
        if (abs2(s_.at[i][j]) > abs2(ceiling) * variance_[i] * variance_[j]) return false;
    }
    return true;
  }

  constexpr void eliminate(std::size_t k) {
    assume(k < N);
    const Real root = sqrt(real(s_.at[k][k]));
    s_.at[k][k] = from_real<Number>(root);
    for (std::size_t j = k + 1; j < N; ++j) {
      const Number entry = s_.at[k][j] = s_.at[k][j] / root;
      const Number coefficient = regression_.at[k][j] = entry / root;
      for (std::size_t i = 0; i < k && i < N; ++i)  // At -O1, GCC does not see that k < N.
        regression_.at[i][j] = regression_.at[i][j] - regression_.at[i][k] * coefficient;
      for (std::size_t i = k + 1; i <= j; ++i) s_.at[i][j] = s_.at[i][j] - conj(s_.at[k][i]) * entry;
    }
  }
};

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The Cholesky factor of a semidefinite matrix. It stops once the pivots leave no variable more than
/// `tolerance` of its own variance, or more than rounding noise. A matrix that is indefinite beyond that, in
/// whatever units its rows are, is `not_positive_definite`.
template <scalar T, std::size_t N, std::size_t C>
constexpr pivoted_cholesky_result<T, N> pivoted_cholesky(const matrix<T, N, C>& a,
                                                         real_t<T> tolerance = rank_tolerance<T, N>) {
  static_assert(detail::square<N, C>());
  pivoted_cholesky_result<T, N> result{};
  result.status = detail::hermitian_status(a);
  if (result.status == status::ok) result.status = detail::check_tolerance(tolerance);
  if (result.status == status::ok)
    result.status =
        detail::semidefinite_elimination<T, N>{}.factor(a, detail::min(tolerance, real_t<T>(1)), result);
  detail::conclude(result, result.status);
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
