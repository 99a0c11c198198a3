// A reflection of two or three neighbouring places: the inner loop of the Hessenberg QR iteration.
#pragma once

#include <permeig/kernel/reflection.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The G of `reflector`, with G x = β e. Its first row is qᴴ, for q = x / β. Each other entry of a vector
/// then loses tᵢ = qᵢ / (1 − q₀) times the change in the first.
template <class Number, std::size_t Size>
class short_reflector {
  using Real = real_t<Number>;

  Number q_[Size] = {from_real<Number>(1)};
  Number t_[Size] = {};

 public:
  Real beta = 0;

  constexpr explicit short_reflector(const Number (&x)[Size]) {
    Real outward = 1;
    Real length2 = 0;
    for (std::size_t i = 0; i < Size; ++i) length2 += abs2(q_[i] = x[i]);
    if (length2 < smallest_normal<Real> / abs2(epsilon<Real>)) [[unlikely]] {
      outward = two_to<Real, range<Real>::tiny>;
      length2 = 0;
      for (Number& each : q_) length2 += abs2(each = each / outward);
      if (length2 == 0) {
        q_[0] = from_real<Number>(1);
        return;
      }
    }
    // β opposes x₀. The sign goes to x, so that nothing more waits for the root.
    const Real sign = -copysign(Real(1), real(q_[0])), length = sqrt(length2);
    for (Number& each : q_) each = each * sign;
    beta = length * (sign * outward);
    const Number lever = reciprocal(length - q_[0]);
    for (std::size_t i = 1; i < Size; ++i) t_[i] = q_[i] * lever;
    for (Number& each : q_) each = each / length;
  }

  /// A ← G A in the rows from k on, and the columns [from, to).
  template <std::size_t N>
  constexpr void apply_to_rows(block<Number, N>& a, std::size_t k, std::size_t from, std::size_t to) const {
    const short_reflector g = *this;  // A copy cannot alias A.
    for (std::size_t j = from; j < to; ++j) g.apply(a.at[k][j], a.at[k + 1][j], a.at[k + Size - 1][j]);
  }

  template <std::size_t N>
  constexpr void apply_to_whole_rows(block<Number, N>& a, std::size_t k) const {
    if constexpr (is_complex<Number>) {
      row<Number, N> sum;
      clear(sum.at);
      rows<Number, N>::add_multiple(sum.at, conj(q_[1]), a.at[k + 1]);
      rows<Number, N>::replace(a.at[k], conj(q_[0]), sum.at, 0, N);
      rows<Number, N>::add_multiple(a.at[k + 1], -t_[1], sum.at);
    } else {
      apply_to_rows(a, k, 0, std::is_constant_evaluated() ? N : padded<Number, N>);
    }
  }

  /// A ← A Gᴴ in the columns from k on, and the rows [from, to).
  template <std::size_t N>
  constexpr void apply_adjoint_to_columns(block<Number, N>& a, std::size_t k, std::size_t from,
                                          std::size_t to) const {
    short_reflector g = *this;
    if constexpr (is_complex<Number>) {
      for (std::size_t i = 0; i < Size; ++i) {
        g.q_[i] = conj(q_[i]);
        g.t_[i] = conj(t_[i]);
      }
    }
    for (std::size_t i = from; i < to; ++i) g.apply(a.at[i][k], a.at[i][k + 1], a.at[i][k + Size - 1]);
  }

 private:
  /// If there are only two places, z is y again, and is ignored.
  constexpr void apply(Number& x, Number& y, [[maybe_unused]] Number& z) const {
    if constexpr (is_complex<Number>) {
      // Written out, because constant evaluation charges for every call and statement.
      const Number fresh{(q_[0].re * x.re + q_[1].re * y.re) + (q_[0].im * x.im + q_[1].im * y.im),
                         (q_[0].re * x.im + q_[1].re * y.im) - (q_[0].im * x.re + q_[1].im * y.re)},
          change{fresh.re - x.re, fresh.im - x.im};
      y = {y.re - t_[1].re * change.re + t_[1].im * change.im,
           y.im - t_[1].re * change.im - t_[1].im * change.re};
      x = fresh;
    } else {
      const Number fresh = q_[0] * x + (Size == 3 ? q_[1] * y + q_[Size - 1] * z : q_[1] * y),
                   change = fresh - x;
      x = fresh;
      y -= t_[1] * change;
      z = Size == 3 ? z - t_[Size - 1] * change : z;
    }
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
