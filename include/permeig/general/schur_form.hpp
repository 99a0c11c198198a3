// The Schur form of a matrix in the order and the units of a similarity.
#pragma once

#include <permeig/general/hessenberg_qr.hpp>
#include <permeig/units/balance.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// T = basis · B · basisᴴ, for the B of a similarity.
template <class Number, std::size_t N, bool Whole>
struct schur_form {
  using Real = real_t<Number>;

  block<Number, N> t, basis;
  outcome ended;

  template <class T>
  constexpr schur_form(const matrix<T, N>& a, const similarity<N>& s, const method::hessenberg_qr& how) {
    s.apply(a, t);
    ended = hessenberg_qr<Number, N, Whole>(t, basis).run(how);
  }

  /// In a cycle with weak links, step after step rounds in the same way, and the errors add up. This is Gram
  /// and Schmidt's method.
  constexpr void orthonormalize() {
    for (std::size_t i = 0; i < N; ++i) {
      for (std::size_t k = 0; k < i; ++k)
        rows<Number, N>::add_multiple(basis.at[i], -rows<Number, N>::inner(basis.at[k], basis.at[i], 0, N),
                                      basis.at[k]);
      normalize<N>(basis.at[i]);
    }
  }

  /// The roots of the 2 × 2 block that begins at k. Their `imaginary` is zero if there is none.
  [[nodiscard]] constexpr pair_roots<Number> block_at(std::size_t k) const {
    if (is_complex<Number> || k + 1 >= N || is_zero(t.at[k + 1][k])) return {};
    return {t.at[k][k], t.at[k][k + 1], t.at[k + 1][k], t.at[k + 1][k + 1]};
  }

  /// Of a conjugate pair, the one above the real axis comes first.
  constexpr void read_values(complex<Real>* values) const {
    for (std::size_t k = 0; k < N; ++k) {
      values[k] = as_complex(t.at[k][k]);
      if (const pair_roots<Number> pair = block_at(k); pair.imaginary > 0) {
        values[k] = {real(pair.nearer), pair.imaginary};
        values[k + 1] = conj(values[k]);
        ++k;
      }
    }
  }
};

/// The same with the 2 × 2 blocks made triangular too, in complex numbers.
template <class Real, std::size_t N>
struct triangular_form {
  block<complex<Real>, N> t, basis;

  template <class Number>
  constexpr explicit triangular_form(const schur_form<Number, N, true>& form) {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < padded<complex<Real>, N>; ++j) {
        t.at[i][j] = j < N ? as_complex(form.t.at[i][j]) : complex<Real>{};
        basis.at[i][j] = j < N ? as_complex(form.basis.at[i][j]) : complex<Real>{};
      }
    if constexpr (!is_complex<Number> && N > 1) {
      for (std::size_t k = 0; k + 1 < N; ++k) {
        const pair_roots<Real> pair = form.block_at(k);
        if (pair.imaginary == 0) continue;
        const bulge_reflection<complex<Real>, 2> g(
            {{{complex<Real>{pair.z, pair.imaginary}}, {t.at[k + 1][k]}}});
        g.apply_to_rows(t, k, k, N);
        g.apply_adjoint_to_columns(t, k, 0, k + 2);
        g.apply_to_whole_rows(basis, k);
        t.at[k][k] = {pair.nearer, pair.imaginary};
        t.at[k + 1][k] = {};
        t.at[k + 1][k + 1] = conj(t.at[k][k]);
        ++k;
      }
    }
  }

  /// Brings the diagonal blocks to the scale of the rest.
  constexpr void share_one_scale(const similarity<N>& s) {
    for (std::size_t i = 0; s.splits() && i < N; ++i)
      for (std::size_t j = i; j < N && s.block[j] == s.block[i]; ++j)
        t.at[i][j] = times_two_to(t.at[i][j], -s.sunk[i]);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
