// Eigenvectors of any square matrix, from its Schur form.
#pragma once

#include <permeig/factor/row_qr.hpp>
#include <permeig/general/schur_form.hpp>
#include <permeig/kernel/emit.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The adjoint of an eigenvector of B for t(k, k), by back substitution. Some entry is 1 or more.
///
/// Where that value is repeated, the divisor is rounding noise. If the dividend is too, the vector need not
/// lean towards the earlier one. If not, the value is defective, and the vector turns parallel to it. The
/// slow poles of a graded matrix are no noise, down to the size of its `lightest` place.
template <class Real, std::size_t N>
constexpr row<complex<Real>, N> schur_vector(const triangular_form<Real, N>& form, std::size_t k,
                                             Real lightest) {
  using Number = complex<Real>;
  const auto& t = form.t.at;
  const Number value = conj(t[k][k]);
  const Real least_gap = epsilon<Real> * largest_part(value) + drop_below<Real>;
  const Real noise = 4 * epsilon<Real> * (lightest + largest_part(value));
  Number x[N] = {};
  x[k] = {1, 0};
  for (std::size_t i = k; i-- > 0;) {
    const Number sum = rows<Number, N>::inner(t[i], x, i + 1, k + 1), gap = value - conj(t[i][i]);
    if (largest_part(gap) < noise && largest_part(sum) < noise) continue;
    x[i] = divide(sum, largest_part(gap) < least_gap ? Number{least_gap, 0} : gap);
    if (const Real size = largest_part(x[i]); size > 1024)
      for (std::size_t j = i; j <= k; ++j) x[j] = x[j] * invert_power_of_two(binade(size));
  }
  return rows<Number, N>::combine(x, form.basis, 0, k + 1);
}

/// Takes the adjoint of a vector of B to that of a vector of A.
template <class Real, std::size_t N>
constexpr void undo_similarity(const similarity<N>& s, row<complex<Real>, N> y, complex<Real>* x) {
  if (s.changes_units) equilibrate_in_units<N>(y.at, [&s](std::size_t i) { return s.unit[i]; });
  for (std::size_t i = 0; i < N; ++i) x[s.order.indices[i]] = y.at[i];
}

/// Sets column j to the unit vector whose adjoint is along x, with the sign rule. The vector of a real
/// eigenvalue of a real matrix is real but for a phase, so only that part is kept.
template <class Real, std::size_t N, class Out>
constexpr void emit_unit_vector(complex<Real> (&x)[N], bool is_real, matrix<Out, N>& vectors, std::size_t j) {
  Real re2 = 0, im2 = 0;
  for (const complex<Real>& entry : x) {
    re2 += entry.re * entry.re;
    im2 += entry.im * entry.im;
  }
  const Real inverse = 1 / sqrt(is_real ? max(re2, im2) : re2 + im2);
  if (is_real) {
    Real part[N];
    for (std::size_t i = 0; i < N; ++i) part[i] = if_less(re2, im2, x[i].im, x[i].re) * inverse;
    emit_vector<N>(part,
                   [&vectors, j](std::size_t i, Real entry) { vectors.data()[i * N + j] = Out(entry, 0); });
  } else {
    for (complex<Real>& entry : x) entry = entry * inverse;
    emit_vector<N>(x, column_writer(vectors, j));
  }
}

/// Balancing makes errors small in its own units. This holds a pair to half its limit in those of the caller.
template <class T, std::size_t N>
class pair_check {
  using Real = real_t<T>;
  using Number = complex<Real>;

  const T* a_;
  Real inward_;
  Real allowed2_ = 0;

  [[nodiscard]] constexpr number_t<T> entry(std::size_t i, std::size_t j) const {
    return load(a_[i * N + j]) * inward_;
  }

 public:
  constexpr explicit pair_check(const matrix<T, N>& a)
      : a_(a.data()), inward_(scaling_for(largest_part(a_, N * N)).inward) {
    for (std::size_t k = 0; k < N * N; ++k) allowed2_ += abs2(entry(0, k));
    allowed2_ = abs2(epsilon<Real>) * (64 * N * N * allowed2_ + 1);  // The 1 is for a subnormal value.
  }

  template <class Out>
  [[nodiscard]] constexpr bool passes(const Out& value, const matrix<Out, N>& vectors, std::size_t j) const {
    Number x[N];
    for (std::size_t i = 0; i < N; ++i) x[i] = load(vectors.data()[i * N + j]);
    Real residual2 = 0;
    for (std::size_t i = 0; i < N; ++i) {
      Number sum = -(load(value) * inward_) * x[i];
      for (std::size_t k = 0; k < N; ++k) sum = sum + entry(i, k) * x[k];
      residual2 += abs2(sum);
    }
    return residual2 <= allowed2_;
  }

  /// Sets x to the adjoint of the vector that A − λ I shrinks most, or nearly: with pivoting, the last column
  /// of Q in (A − λ I)ᴴ = Q R.
  PERMEIG_NOINLINE constexpr void find_null_vector(const Number& value, Number (&x)[N]) const {
    block<Number, N> shifted{}, r{};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        shifted.at[i][j] = as_complex(entry(i, j)) - value * (i == j ? inward_ : 0);
    const row_qr<Number, N, N, pivoting::complete> factors(shifted, r);
    r = {};
    r.at[0][N - 1] = {1, 0};
    block<Number, 1, N> last;
    factors.lengthen(r, last);
    for (std::size_t i = 0; i < N; ++i) x[i] = last.at[0][i];
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
