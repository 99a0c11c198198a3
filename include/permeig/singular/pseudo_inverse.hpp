// What an SVD gives for a matrix of any shape: A⁺ = V Σ⁺ Uᴴ, the shortest solution, and the condition number.
// Each passes on the failure of the decomposition.
#pragma once

#include <permeig/linear/least_squares.hpp>
#include <permeig/linear/recompose.hpp>
#include <permeig/matrix/blocks.hpp>
#include <permeig/singular/result.hpp>

namespace permeig {

/// The result of `svd`, `full_svd` or `svdvals`.
template <class Result>
concept singular_values_result =
    std::same_as<Result, svd_result<typename Result::value_type, Result::rows, Result::columns>> ||
    std::same_as<Result, full_svd_result<typename Result::value_type, Result::rows, Result::columns>> ||
    std::same_as<Result, svdvals_result<typename Result::value_type, Result::rows, Result::columns>>;

/// That of `svd` or `full_svd`.
template <class Result>
concept singular_factors_result = singular_values_result<Result> && requires(Result result) { result.u; };

namespace detail::inline PERMEIG_BUILD {

template <class Svd>
inline constexpr real_t<typename Svd::value_type> svd_tolerance =
    rank_tolerance<typename Svd::value_type, (Svd::rows < Svd::columns ? Svd::columns : Svd::rows)>;

/// The rank counts the values above `tolerance` times the first.
template <class Svd, class Real>
constexpr status find_rank(const Svd& s, Real tolerance, std::size_t& rank) {
  if (s.status != status::ok) return s.status;
  if (!all_finite(s.values)) return status::not_finite;
  if (const status verdict = check_tolerance(tolerance); verdict != status::ok) return verdict;
  while (rank < s.values.size() && s.values[rank] > min(tolerance, Real(1)) * s.values[0]) ++rank;
  return status::ok;
}

/// Sets out(i, j) to the sum over k < rank of v(i, k) · entry(k, j) · 2^exponent(j) / σₖ. The entries must be
/// below 2²⁰. The reciprocals sit near the top of the range, where the smallest survive.
template <class Svd, class T, std::size_t K, class Entry, class Exponent>
constexpr status divide_by_values(const Svd& s, std::size_t rank, Entry entry, Exponent exponent,
                                  matrix<T, Svd::columns, K>& out) {
  using Real = real_t<T>;
  constexpr std::size_t count = Svd::rows < Svd::columns ? Svd::rows : Svd::columns;
  const int shift = rank == 0 ? 0 : range<Real>::summable_at_length - 6 + exponent_of(s.values[rank - 1]);
  matrix<T, count, K> divided;
  for (std::size_t k = 0; k < rank; ++k) {
    const int power = exponent_of(s.values[k]);
    const Real reciprocal = times_two_to(1 / times_two_to(s.values[k], -power), shift - power);
    for (std::size_t j = 0; j < K; ++j) divided(k, j) = store<T>(entry(k, j) * reciprocal);
  }
  const auto product = permeig::submatrix<Svd::columns, count>(s.v, 0, 0) * divided;
  return restore(
      out, [&](std::size_t i, std::size_t j) { return load(product(i, j)); },
      [&](std::size_t /*i*/, std::size_t j) { return exponent(j) - shift; });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The Moore–Penrose inverse. Values up to `tolerance` times the largest count as zero.
template <singular_factors_result Svd, class T = typename Svd::value_type>
constexpr pseudo_inverse_result<T, Svd::columns, Svd::rows> pseudo_inverse(
    const Svd& s, real_t<T> tolerance = detail::svd_tolerance<Svd>) {
  pseudo_inverse_result<T, Svd::columns, Svd::rows> result{};
  const auto u_adjoint = [&s](std::size_t k, std::size_t j) { return detail::conj(detail::load(s.u(j, k))); };
  status ended = detail::find_rank(s, tolerance, result.rank);
  if (ended == status::ok)
    ended = detail::divide_by_values(
        s, result.rank, u_adjoint, [](std::size_t /*j*/) { return 0; }, result.value);
  detail::conclude(result, ended);
  return result;
}

/// The shortest X that minimises ‖A X − B‖, with the rank of `pseudo_inverse`.
template <singular_factors_result Svd, std::size_t K, class T = typename Svd::value_type>
constexpr least_squares_result<matrix<T, Svd::columns, K>> least_squares(
    const Svd& s, const matrix<typename Svd::value_type, Svd::rows, K>& b,
    real_t<T> tolerance = detail::svd_tolerance<Svd>) {
  least_squares_result<matrix<T, Svd::columns, K>> result{};
  status ended = detail::find_rank(s, tolerance, result.rank);
  if (ended == status::ok && !detail::all_finite(b.entries)) ended = status::not_finite;
  if (ended == status::ok) {
    detail::block<detail::number_t<T>, Svd::rows, K> right;
    const detail::exponents<K> size = detail::equilibrate_columns(b, right);
    const auto projected = [&](std::size_t k, std::size_t j) {
      detail::number_t<T> sum{};
      for (std::size_t i = 0; i < Svd::rows; ++i)
        sum = sum + detail::conj(detail::load(s.u(i, k))) * right[i][j];
      return sum;
    };
    ended = detail::divide_by_values(
        s, result.rank, projected, [&size](std::size_t j) { return size[j]; }, result.value);
  }
  detail::conclude(result, ended);
  return result;
}

template <singular_factors_result Svd, class T = typename Svd::value_type,
          detail::vector_of<T, Svd::rows> Right = std::array<T, Svd::rows>>
constexpr least_squares_result<detail::vector_like<Right, T, Svd::columns>> least_squares(
    const Svd& s, const Right& b, real_t<T> tolerance = detail::svd_tolerance<Svd>) {
  const auto fit = least_squares(s, detail::as_column(b), tolerance);
  return {fit.value.entries, fit.rank, fit.status};
}

/// The largest value over the smallest. It is `singular` if that is `tolerance` of the largest or less; after
/// `method::jacobi`, which finds it however small it is, pass 0.
template <singular_values_result Svd, class Real = real_t<typename Svd::value_type>>
constexpr checked<Real> condition_number(const Svd& s,
                                         std::type_identity_t<Real> tolerance = detail::svd_tolerance<Svd>) {
  std::size_t rank = 0;
  if (const status verdict = detail::find_rank(s, tolerance, rank); verdict != status::ok)
    return detail::failed<checked<Real>>(verdict);
  if (rank < s.values.size()) return detail::failed<checked<Real>>(status::singular);
  if (s.values.back() <= s.values[0] / detail::largest_finite<Real>)
    return detail::failed<checked<Real>>(status::overflow);
  return {s.values[0] / s.values.back(), status::ok};
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
