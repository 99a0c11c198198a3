// The Cholesky factor of A ± x xᴴ from that of A, by plane rotations. They mix only numbers of one column, so
// units do not matter.
#pragma once

#include <permeig/factor/cholesky.hpp>
#include <permeig/kernel/rotation.hpp>
#include <permeig/matrix/vec.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// The rotation that takes (x, y) to (length, 0), for x > 0 and numbers of any size. It sets x to that
/// length.
template <class Number>
constexpr rotation<Number> gather_into(real_t<Number>& x, const Number& y) {
  const auto [inward, outward] = scaling_for(max(x, largest_part(y)));
  const real_t<Number> own = x * inward, length = sqrt(abs2(own) + abs2(y * inward));
  x = length * outward;
  return {own / length, conj(y) * inward / length};
}

/// [R; xᴴ] has the new matrix as its Gram matrix, and rotations gather its last row into the others.
template <class T, std::size_t N>
constexpr status add_row(matrix<T, N>& factor, number_t<T> (&row)[N]) {
  for (std::size_t k = 0; k < N; ++k) {
    T* const r = factor.data() + k * N;
    real_t<T> pivot = real(load(r[k]));
    const rotation<number_t<T>> g = gather_into(pivot, row[k]);
    r[k] = T(pivot);
    for (std::size_t j = k + 1; j < N; ++j) {
      number_t<T> entry = load(r[j]);
      g.apply(entry, row[j]);
      r[j] = store<T>(entry + number_t<T>{});  // Not −0.
    }
  }
  return status::ok;
}

/// Overwrites xᴴ with pᴴ, where Rᴴp = x, and returns 1 − ‖p‖², which is the ratio of the new determinant to
/// the old. Rounding R moves that by ε |p|ᵀ|R| |R⁻¹p|, and if it is lost in that, the result is zero.
template <class T, std::size_t N>
constexpr real_t<T> share_left(const matrix<T, N>& factor, number_t<T> (&p)[N]) {
  using Real = real_t<T>;
  Real inward[N], left = 1, noise = 0;
  const auto r = [&](std::size_t i, std::size_t j) { return load(factor.data()[i * N + j]) * inward[j]; };
  for (std::size_t j = 0; j < N; ++j) {
    Real largest = largest_part(p[j]);
    for (std::size_t i = 0; i <= j; ++i) largest = max(largest, largest_part(load(factor.data()[i * N + j])));
    inward[j] = scaling_for(largest).inward;
    number_t<T> sum = p[j] * inward[j];
    for (std::size_t i = 0; i < j; ++i) sum = sum - p[i] * r(i, j);
    if (largest_part(sum) >= real(r(j, j))) return 0;
    left -= abs2(p[j] = sum / real(r(j, j)));
  }
  number_t<T> z[N];
  for (std::size_t i = N; i-- > 0;) {
    number_t<T> sum = conj(p[i]);
    Real size = 0;
    for (std::size_t j = i + 1; j < N; ++j) {
      const number_t<T> term = r(i, j) * z[j];
      sum = sum - term;
      size += largest_part(term);
    }
    if (largest_part(sum) >= real(r(i, i)) * two_to<Real, range<Real>::summable_at_length>) return 0;
    z[i] = sum / real(r(i, i));
    noise += largest_part(p[i]) * (size + largest_part(sum));
  }
  return left > 2 * (N + 2) * epsilon<Real> * noise ? left : 0;
}

/// The rotations that gather the unit vector (p, √(1 − ‖p‖²)) into its last place take [R; 0] to [R′; xᴴ]
/// (Saunders).
template <class T, std::size_t N>
constexpr status remove_row(matrix<T, N>& factor, number_t<T> (&p)[N]) {
  real_t<T> gathered = sqrt(share_left(factor, p));
  if (gathered == 0) return status::not_positive_definite;
  number_t<T> last[N] = {};
  for (std::size_t k = N; k-- > 0;) {
    T* const r = factor.data() + k * N;
    const rotation<number_t<T>> g = gather_into(gathered, conj(p[k]));
    for (std::size_t j = k; j < N; ++j) {
      number_t<T> entry = load(r[j]);
      g.apply(last[j], entry);
      r[j] = store<T>(entry + number_t<T>{});
    }
    if (is_zero(load(r[k]))) return status::not_positive_definite;  // It has underflowed.
  }
  return status::ok;
}

/// Checks the input, and leaves room for each column to grow to its length.
template <class T, std::size_t N, class Change>
constexpr cholesky_result<T, N> change_factor(const cholesky_result<T, N>& given, const std::array<T, N>& x,
                                              Change change) {
  using Real = real_t<T>;
  constexpr int room = range<Real>::highest - range<Real>::summable;
  cholesky_result<T, N> result = given;
  const auto run = [&] {
    if (given.status != status::ok) return given.status;
    if (!all_finite(given.r.entries) || !all_finite(x)) return status::not_finite;
    number_t<T> row[N];
    exponents<N> lowered{};
    for (std::size_t j = 0; j < N; ++j) {
      Real largest = largest_part(load(x[j]));
      for (std::size_t i = 0; i < N; ++i) {
        if (i > j && !is_zero(load(given.r(i, j)))) return status::invalid_argument;
        largest = max(largest, largest_part(load(given.r(i, j))));
      }
      lowered[j] = largest < two_to<Real, range<Real>::summable> ? 0 : room;
      const Real factor = lowered[j] == 0 ? 1 : two_to<Real, -room>;
      for (std::size_t i = 0; i < j; ++i) result.r(i, j) = store<T>(load(given.r(i, j)) * factor);
      result.r(j, j) = T(real(load(given.r(j, j))) * factor);
      if (real(load(result.r(j, j))) <= 0) return status::not_positive_definite;
      row[j] = conj(load(x[j])) * factor;
    }
    if (const status verdict = change(result.r, row); verdict != status::ok) return verdict;
    return restore(
        result.r, [&](std::size_t i, std::size_t j) { return load(result.r(i, j)); },
        [&](std::size_t /*i*/, std::size_t j) { return lowered[j]; });
  };
  conclude(result, run());
  return result;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The factor of A + x xᴴ from `cholesky(a)`, whose failure it passes on, in O(N²).
template <scalar T, std::size_t N>
constexpr cholesky_result<T, N> cholesky_update(const cholesky_result<T, N>& factor,
                                                const std::type_identity_t<std::array<T, N>>& x) {
  return detail::change_factor(factor, x, [](auto& r, auto& row) { return detail::add_row(r, row); });
}

/// The same for A − x xᴴ. It is `not_positive_definite` if rounding cannot tell that from a matrix that is
/// not.
template <scalar T, std::size_t N>
constexpr cholesky_result<T, N> cholesky_downdate(const cholesky_result<T, N>& factor,
                                                  const std::type_identity_t<std::array<T, N>>& x) {
  return detail::change_factor(factor, x, [](auto& r, auto& row) { return detail::remove_row(r, row); });
}

template <scalar T, std::size_t N>
void cholesky_update(const cholesky_result<T, N>&, detail::wrong_update<T, N>);
template <scalar T, std::size_t N>
void cholesky_downdate(const cholesky_result<T, N>&, detail::wrong_update<T, N>);

}  // namespace PERMEIG_BUILD
}  // namespace permeig
