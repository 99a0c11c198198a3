// Eigenvalues and eigenvectors of any square matrix.
#pragma once

#include <permeig/general/value_check.hpp>
#include <permeig/general/vectors.hpp>
#include <permeig/matrix/conclude.hpp>

#include <complex>

namespace permeig {

/// A V = V Λ. For real A, each value and its vector are exactly real, or have exact conjugates beside them.
template <scalar T, std::size_t N>
struct [[nodiscard]] eig_result {
  /// Ascending by real part, and then by imaginary part.
  std::array<std::complex<real_t<T>>, N> values{};
  /// Unit columns, with the sign rule of `eigh`. Those of a defective value may be parallel.
  matrix<std::complex<real_t<T>>, N> vectors{};
  unsigned iterations = 0;
  permeig::status status{};
};

/// The eigenvalues alone.
template <scalar T, std::size_t N>
struct [[nodiscard]] eigvals_result {
  std::array<std::complex<real_t<T>>, N> values{};
  unsigned iterations = 0;
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

/// Ordered by real and then imaginary part, without a branch.
template <class Real>
struct by_parts {
  complex<Real> x;

  friend constexpr bool operator<(const by_parts& a, const by_parts& b) {
    return static_cast<int>(a.x.re < b.x.re) + static_cast<int>(a.x.im < b.x.im) >
           static_cast<int>(b.x.re < a.x.re);
  }
};

/// Scales back and sorts the values of the form, and sets the place of each.
template <class T, std::size_t N, class Form, class Result>
constexpr void finish_values(const matrix<T, N>& a, const similarity<N>& s, const Form& form, Result& result,
                             permutation<N>& places) {
  using Real = real_t<T>;
  complex<Real> values[N];
  form.read_values(values);
  result.iterations += form.ended.iterations;
  result.status = form.ended.status;
  by_parts<Real> keys[N];
  for (std::size_t k = 0; k < N; ++k) {
    const int size = s.size_at(k, k);
    if (!fits(values[k], size)) return conclude(result, status::overflow);
    // One that stands alone is exactly an entry of A.
    keys[k].x =
        s.stands_alone(k) ? as_complex(load(a(s.order[k], s.order[k]))) : times_two_to(values[k], size);
  }
  places = sorted_places<N>(keys);
  for (std::size_t k = 0; k < N; ++k)
    result.values[places.indices[k]] = {keys[k].x.re + 0, keys[k].x.im + 0};  // Not −0.
}

/// For finite A. False if balancing has cost a value its fit in the caller's units.
template <class T, std::size_t N>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool find_values(const matrix<T, N>& a, units policy,
                                                        const method::hessenberg_qr& how,
                                                        eigvals_result<T, N>& result) {
  const similarity<N> s = similarity_for(a, policy);
  permutation<N> places;
  finish_values(a, s, schur_form<number_t<T>, N, false>(a, s, how), result, places);
  return !s.changes_units || result.status != status::ok || values_fit(a, s, result.values);
}

template <class Out, std::size_t N>
constexpr void conjugate_column(matrix<Out, N>& vectors, std::size_t source, std::size_t target) {
  Out* const v = vectors.data();
  for (std::size_t i = 0; i < N * N; i += N) v[i + target] = {v[i + source].real(), 0 - v[i + source].imag()};
}

/// A real 2 × 2 matrix has the vectors (z, c) and (b, −z) of `pair_roots`. False unless b and c are large
/// enough for those to be long.
template <class Real>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool find_two_pairs(const matrix<Real, 2>& a,
                                                           eig_result<Real, 2>& result) {
  const Real largest = largest_part(a.data(), 4);
  if (!moderate(largest) || min(abs(a(0, 1)), abs(a(1, 0))) <= largest / 1024) return false;
  const auto [inward, outward] = scaling_for(largest);
  const Real b = a(0, 1) * inward, c = a(1, 0) * inward;
  const pair_roots<Real> roots(a(0, 0) * inward, b, c, a(1, 1) * inward);
  const std::size_t farther = roots.imaginary > 0 || roots.nearer < roots.farther;
  result.values[farther] = {roots.farther * outward + 0, roots.imaginary * outward};
  result.values[1 - farther] = {roots.nearer * outward + 0, 0 - roots.imaginary * outward};

  complex<Real> first[] = {{roots.z, -roots.imaginary}, {c, 0}}, second[] = {{b, 0}, {-roots.z, 0}};
  emit_unit_vector(first, roots.imaginary == 0, result.vectors, farther);
  if (roots.imaginary == 0) {
    emit_unit_vector(second, true, result.vectors, 1 - farther);
  } else {
    conjugate_column(result.vectors, 1, 0);
  }
  return true;
}

/// For finite A. False if balancing has cost a value so much that no vector fits it in the caller's units.
template <class T, std::size_t N>
PERMEIG_FLATTEN_WITH_VECTORS constexpr bool find_pairs(const matrix<T, N>& a, units policy,
                                                       const method::hessenberg_qr& how,
                                                       eig_result<T, N>& result) {
  using Real = real_t<T>;
  const similarity<N> s = similarity_for(a, policy);
  const schur_form<number_t<T>, N, true> form(a, s, how);
  permutation<N> places;
  finish_values(a, s, form, result, places);
  if (!has_estimate(result.status)) return true;

  triangular_form<Real, N> triangular(form);
  triangular.share_one_scale(s);
  for (std::size_t k = 0; k < N; ++k) {
    const std::size_t j = places.indices[k];
    const bool is_real = !is_complex<T> && result.values[j].imag() == 0;
    complex<Real> x[N];
    undo_similarity(s, schur_vector(triangular, k, times_two_to(Real(1), -s.grading)), x);
    emit_unit_vector(x, is_real, result.vectors, j);
    if (s.changes_units && result.status == status::ok)
      if (const pair_check check(a); !check.passes(result.values[j], result.vectors, j)) {
        check.find_null_vector(load(result.values[j]), x);
        emit_unit_vector(x, is_real, result.vectors, j);
        if (!check.passes(result.values[j], result.vectors, j)) return false;
      }
    if (!is_complex<T> && !is_real && k + 1 < N) conjugate_column(result.vectors, j, places.indices[++k]);
  }
  return true;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The eigenvalues and right eigenvectors of any square matrix, in any units.
template <scalar T, std::size_t N, std::size_t C>
constexpr eig_result<T, N> eig(const matrix<T, N, C>& a, const method::hessenberg_qr& how = {}) {
  static_assert(detail::square<N, C>());
  eig_result<T, N> result{};
  if constexpr (real_scalar<T> && N == 2)
    if (detail::find_two_pairs(a, result)) return result;
  if (!detail::all_finite(a.entries)) {
    detail::conclude(result, status::not_finite);
  } else if (!detail::find_pairs(a, detail::units::graded, how, result)) {
    detail::find_pairs(a, detail::units::kept, how, result);
  }
  return result;
}

/// The same without the cost of the vectors.
template <scalar T, std::size_t N, std::size_t C>
constexpr eigvals_result<T, N> eigvals(const matrix<T, N, C>& a, const method::hessenberg_qr& how = {}) {
  static_assert(detail::square<N, C>());
  eigvals_result<T, N> result{};
  if (!detail::all_finite(a.entries)) {
    detail::conclude(result, status::not_finite);
  } else if (!detail::find_values(a, detail::units::graded, how, result)) {
    detail::find_values(a, detail::units::kept, how, result);
  }
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
