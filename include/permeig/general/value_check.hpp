// Whether eigenvalues that were found in balanced units are also those of a matrix near A in the caller's.
// They may not be if A is nearly triangular, where balancing magnifies rounding errors below the diagonal.
#pragma once

#include <permeig/general/hessenberg_qr.hpp>
#include <permeig/units/balance.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// True only if H − λ I has a singular value below √N · noise, and nearly always if it is well below. H is
/// Hessenberg, with entries of about 1.
///
/// Rotations of the columns, from the last on, make H − λ I a triangle R. Each finished column serves at once
/// to solve R y = b, where b = ±noise is chosen to make y grow. It is enough that one entry of y reaches 1.
/// The noise dwindles a little from row to row, since equal entries of b could cancel exactly.
template <class Number, std::size_t N, class Real>
constexpr bool is_nearly_singular(const block<Number, N>& h, const complex<Real>& value, Real noise) {
  complex<Real> carried[N], sum[N] = {};
  for (std::size_t i = 0; i < N; ++i) carried[i] = as_complex(h.at[i][N - 1]);
  carried[N - 1] = carried[N - 1] - value;
  for (std::size_t j = N; j-- > 0;) {
    const Number below = j > 0 ? h.at[j][j - 1] : Number{};
    const Real pivot = sqrt(abs2(carried[j]) + abs2(below));
    const complex<Real> dividend = sum[j] + copysign(noise, sum[j].re);
    noise *= 1 - Real(0.7) / N;
    if (largest_part(dividend) >= pivot) return true;
    const complex<Real> y = dividend / pivot, c = carried[j] / pivot;
    const Number s = below / pivot;
    for (std::size_t i = 0; i < j; ++i) {
      const complex<Real> fresh = as_complex(h.at[i][j - 1]) - (i + 1 == j ? value : complex<Real>{});
      sum[i] = sum[i] - (conj(c) * carried[i] + conj(s) * fresh) * y;
      carried[i] = c * fresh - s * carried[i];
    }
  }
  return false;
}

/// Whether each value has some vector that fits it to half the limit on a pair.
template <class T, std::size_t N, class Value>
PERMEIG_NOINLINE constexpr bool values_fit(const matrix<T, N>& a, const similarity<N>& s,
                                           const std::array<Value, N>& values) {
  using Real = real_t<T>;
  const Real largest = largest_part(a.data(), N * N);
  int magnified = weightless;  // An error of 1 in a block of B is at most 2 to this in A.
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      if (s.block[i] == s.block[j]) magnified = larger(magnified, s.size_at(i, j) + s.unit[i] - s.unit[j]);
  if (magnified <= exponent_of(largest) + 3) return true;

  const Real inward = scaling_for(largest).inward;
  block<number_t<T>, N> h{};
  Real size2 = 0;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) size2 += abs2(h.at[i][j] = load(a(i, j)) * inward);
  reduce_to_hessenberg<false>(h, h);
  const Real noise = epsilon<Real> * sqrt(64 * N * size2 + 1);  // The 1 is for a subnormal value.
  for (const Value& value : values) {
    const bool mirrors_another = !is_complex<T> && value.imag() < 0;
    if (!mirrors_another && !is_nearly_singular(h, load(value) * inward, noise)) return false;
  }
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
