// The singular value decomposition A = U Σ Vᴴ of an R × C matrix.
#pragma once

#include <permeig/factor/row_qr.hpp>
#include <permeig/kernel/admit.hpp>
#include <permeig/kernel/emit.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/singular/bidiagonal_qr.hpp>
#include <permeig/singular/one_sided_jacobi.hpp>
#include <permeig/singular/result.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

template <>
struct singular_solver<method::automatic> : singular_solver_defaults {
  template <class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run([[maybe_unused]] method::automatic options,
                               singular_workspace<Number, N, WithVectors>& work) {
    if constexpr (has_direct_svd<Number, N>) {
      return singular_solver<method::direct>::run({}, work);
    } else {
      return singular_solver<method::tridiagonal_qr>::run({options.max_iterations}, work);
    }
  }
};

/// Turns rows of `left` and `right` into a pair of vectors for |value|: v with the sign rule, and u to match.
template <std::size_t R, std::size_t C, class Number, class PutU, class PutV>
constexpr void emit_pair(const Number* left, const real_t<Number>& value, const Number* right, PutU put_u,
                         PutV put_v) {
  const Number phase = emit_vector<C>(right, put_v) * copysign(real_t<Number>(1), value);
  PERMEIG_UNROLL(8)
  for (std::size_t i = 0; i < R; ++i) put_u(i, conj(left[i]) * phase + from_real<Number>(0));
}

/// Scales back, sorts and fixes the signs. No branch depends on the values.
template <std::size_t K, class Real, class Left, class Right, class Result>
constexpr status finish_svd(const Real* values, const Left& left, const Right& right,
                            const scaling<Real>& scale, Result& result) {
  constexpr std::size_t rows = Result::rows, columns = Result::columns;
  const Real ceiling = scale.ceiling();
  if (!in_range<K>(values, ceiling)) return status::overflow;
  Real keys[K];
  for (std::size_t j = 0; j < K; ++j) keys[j] = -abs(values[j]);
  const permutation<K> places = sorted_places<K>(keys);
  for (std::size_t j = 0; j < K; ++j) {
    const std::size_t place = places.indices[j];
    result.values[place] = min(abs(values[j]), ceiling) * scale.outward;
    if constexpr (has_factors<Result>)
      emit_pair<rows, columns>(left[j], values[j], right[j], column_writer(result.u, place),
                               column_writer(result.v, place));
  }
  if constexpr (has_factors<Result>) {
    for (std::size_t j = K; j < result.u.columns; ++j) emit_vector<rows>(left[j], column_writer(result.u, j));
    for (std::size_t j = K; j < result.v.columns; ++j)
      emit_vector<columns>(right[j], column_writer(result.v, j));
  }
  return status::ok;
}

/// How many vectors the result holds for the longer side.
template <class Result>
constexpr std::size_t long_vectors() {
  if constexpr (has_factors<Result>) {
    return Result::rows < Result::columns ? decltype(Result::v)::columns : decltype(Result::u)::columns;
  } else {
    return Result::rows < Result::columns ? Result::rows : Result::columns;
  }
}

/// For finite A. The tall one of A and Aᴴ is reduced to a square, unless it is one and needs no pivoting.
template <class T, std::size_t R, std::size_t C, class Method, class Result>
constexpr status factor_svd(const matrix<T, R, C>& a, real_t<T> largest, const Method& options,
                            Result& result) {
  using Number = number_t<T>;
  using chosen = singular_solver<Method>;
  constexpr std::size_t k = R < C ? R : C, l = R < C ? C : R;
  constexpr int target = chosen::relative ? range<real_t<T>>::summable - std::bit_width(l / 128) : 0;
  const auto scale = scaling_for<target>(largest);
  const auto entry = [&](std::size_t i, std::size_t j) { return load(a.data()[i * C + j]) * scale.inward; };

  singular_workspace<Number, k, has_factors<Result>> work;
  if constexpr (padded<Number, k> > k) work = {};
  outcome ended;
  status verdict{};
  if constexpr (R == C && !chosen::relative) {
    for (std::size_t i = 0; i < R; ++i)
      for (std::size_t j = 0; j < C; ++j) work.a.at[i][j] = entry(i, j);
    ended = chosen::run(options, work);
    verdict = finish_svd<k>(work.values, work.left, work.right, scale, result);
  } else {
    block<Number, long_vectors<Result>(), l> side{};
    for (std::size_t i = 0; i < k; ++i)
      for (std::size_t j = 0; j < l; ++j) side.at[i][j] = R < C ? entry(i, j) : conj(entry(j, i));
    const row_qr<Number, k, l, chosen::relative ? pivoting::complete : pivoting::none> factors(side, work.a);
    ended = chosen::run(options, work);
    if constexpr (has_factors<Result>) {
      factors.lengthen(work.left, side);
      factors.unpivot(work.right);
    }
    if constexpr (R < C) {
      verdict = finish_svd<k>(work.values, work.right, side, scale, result);
    } else {
      verdict = finish_svd<k>(work.values, side, work.right, scale, result);
    }
  }
  result.iterations = ended.iterations;
  return verdict == status::ok ? ended.status : verdict;
}

template <class Result, class T, std::size_t R, std::size_t C, class Method>
PERMEIG_FLATTEN constexpr Result decompose_svd(const matrix<T, R, C>& a, const Method& options) {
  static_assert(R <= largest_order || C <= largest_order, "permeig: the shorter side must be at most 128.");
  static_assert(singular_solver<Method>::template check_shape<T, R, C>());
  Result result{};
  const real_t<T> largest = largest_part(a.data(), R * C);
  conclude(result, is_finite(largest) ? factor_svd(a, largest, options, result) : status::not_finite);
  return result;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The thin decomposition of a matrix of any shape and rank.
template <scalar T, std::size_t R, std::size_t C, svd_method Method = method::automatic>
constexpr svd_result<T, R, C> svd(const matrix<T, R, C>& a, const Method& how = {}) {
  return detail::decompose_svd<svd_result<T, R, C>>(a, how);
}

/// The same with square U and V.
template <scalar T, std::size_t R, std::size_t C, svd_method Method = method::automatic>
constexpr full_svd_result<T, R, C> full_svd(const matrix<T, R, C>& a, const Method& how = {}) {
  return detail::decompose_svd<full_svd_result<T, R, C>>(a, how);
}

/// The values that `svd` gives, without the cost of the vectors.
template <scalar T, std::size_t R, std::size_t C, svd_method Method = method::automatic>
constexpr svdvals_result<T, R, C> svdvals(const matrix<T, R, C>& a, const Method& how = {}) {
  return detail::decompose_svd<svdvals_result<T, R, C>>(a, how);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
