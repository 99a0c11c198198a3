// Householder reflections.
#pragma once

#include <permeig/kernel/rows/rows.hpp>
#include <permeig/matrix/contract.hpp>
#include <permeig/number/scaling.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The unitary H = I − τ u uᴴ that maps a vector x to β e, where e is the first unit vector of the range
/// [begin, end) and β is real: with the unit vector q = x / β, it has u = q − e and τ = 1 / (1 − q₀).
///
/// H's first row is qᴴ, and `apply` uses it as such. Forming that row as e − τ u₀ uᴴ cancels, and would
/// double the error of an iteration that applies many reflections.
template <class Number, std::size_t N>
struct reflector {
  using Real = real_t<Number>;

  row<Number, N> u_adjoint;  ///< uᴴ, zero outside the range.
  Number tau{};
  Number corner = from_real<Number>(1);  ///< conj(q₀), the first entry of H.
  Real beta{};
  std::size_t begin = 0;
  std::size_t end = 0;  ///< Equals `begin` if H is the identity.

  constexpr reflector() = default;

  /// For x = rows [first, last) of a column of `a`.
  template <std::size_t C>
  constexpr reflector(const block<Number, N, C>& a, std::size_t column, std::size_t first, std::size_t last)
      : begin(first), end(last) {
    assume(begin < end && end <= N && column < C);
    clear(u_adjoint.at);
    Number* const x = u_adjoint;
    x[begin] = conj(a.at[begin][column]);
    Real rest2 = is_complex<Number> ? abs2(imag(x[begin])) : 0;
    for (std::size_t i = begin + 1; i < end; ++i) rest2 += abs2(x[i] = conj(a.at[i][column]));
    build(rest2);
  }

  /// For xᴴ = `adjoint`[first, last) · factor.
  constexpr reflector(const Number* adjoint, std::size_t first, std::size_t last, Real factor = 1)
      : begin(first), end(last) {
    assume(begin < end && end <= N);
    clear(u_adjoint.at);
    for (std::size_t i = begin; i < end; ++i) u_adjoint.at[i] = adjoint[i] * factor;
    build(rest_squared());
  }

  /// Hᴴ = I − conj(τ) u uᴴ has the same form, with u turned by the phase conj(u₀) / u₀.
  [[nodiscard]] constexpr reflector adjoint() const {
    reflector h = *this;
    if (is_complex<Number> && begin != end) {
      assume(begin < end && end <= N);
      const Number phase = divide(conj(tau), tau);
      for (std::size_t i = begin + 1; i < end; ++i) h.u_adjoint[i] = phase * u_adjoint[i];
      h.u_adjoint[begin] = conj(u_adjoint[begin]);
      h.tau = conj(tau);
      h.corner = conj(corner);
    }
    return h;
  }

  /// A ← H A, where the rows that H mixes are zero outside the columns [from, to).
  template <std::size_t C>
  constexpr void apply(block<Number, N, C>& a, std::size_t from = 0, std::size_t to = C) const {
    apply_to<C>(a, from, to);
  }

  /// The same for any kind of block with C columns.
  template <std::size_t C, class Block>
  constexpr void apply_to(Block& a, std::size_t from, std::size_t to) const {
    using ops = rows<Number, C>;
    if (begin == end) return;
    assume(begin < end && end <= N);
    row<Number, C> sum = ops::combine(u_adjoint, a, begin + 1, end, from, to);
    ops::replace(a[begin], corner, sum, from, to);  // Leaves uᴴA in `sum`.
    for (std::size_t i = begin + 1; i < end; ++i)
      ops::add_multiple(a.at[i], -(tau * conj(u_adjoint.at[i])), sum.at, from, to);
  }

  /// A ← A Hᴴ, in the rows [from, to). Each is the adjoint of a column that `apply` would change.
  template <std::size_t R>
  constexpr void apply_adjoint_from_right(block<Number, R, N>& a, std::size_t from, std::size_t to) const {
    if (begin == end) return;
    assume(begin < end && end <= N);
    for (std::size_t i = from; i < to; ++i) {
      Number* const x = a.at[i];
      const Number old = x[begin];
      const Number fresh = rows<Number, N>::inner(u_adjoint.at, x, begin + 1, end) + conj(corner) * old;
      rows<Number, N>::add_multiple(x, -(conj(tau) * (fresh - old)), u_adjoint.at, begin, end);
      x[begin] = fresh;
    }
  }

 private:
  /// From xᴴ, which is in `u_adjoint`. Its squares must not overflow.
  constexpr void build(Real rest2) {
    Number* const x = u_adjoint;

    // H does not depend on the length of x, so a vector whose squares underflow is magnified.
    Real outward = 1;
    if (rest2 + abs2(real(x[begin])) < smallest_normal<Real> / abs2(epsilon<Real>)) [[unlikely]] {
      outward = magnify();
      rest2 = rest_squared();
    }

    const Real head = real(x[begin]);
    // An entry too small to square may still be large beside the rest of its own row.
    if (rest2 == 0 && is_along_axis()) {
      beta = head * outward;
      end = begin;
      return;
    }
    const Real length = -copysign(sqrt(abs2(head) + rest2), head);  // This sign keeps q₀ away from 1.
    beta = length * outward;
    for (std::size_t i = begin + 1; i < end; ++i) x[i] = x[i] / length;
    corner = x[begin] / length;
    tau = length * reciprocal(length - conj(x[begin]));  // It need not wait for q₀.
    x[begin] = corner - Real(1);
  }

  /// ‖x‖² less the square of the head's real part: what H has to remove.
  [[nodiscard]] constexpr Real rest_squared() const {
    Real sum = is_complex<Number> ? abs2(imag(u_adjoint.at[begin])) : 0;
    for (std::size_t i = begin + 1; i < end; ++i) sum += abs2(u_adjoint.at[i]);
    return sum;
  }

  [[nodiscard]] constexpr bool is_along_axis() const {
    for (std::size_t i = begin + 1; i < end; ++i)
      if (!is_zero(u_adjoint.at[i])) return false;
    return true;
  }

  /// Brings x near unit length, and returns the factor that undoes this.
  constexpr Real magnify() {
    Real largest = 0;
    for (std::size_t i = begin; i < end; ++i) largest = max(largest, largest_part(u_adjoint.at[i]));
    const auto scale = scaling_for(largest);
    for (std::size_t i = begin; i < end; ++i) u_adjoint.at[i] = u_adjoint.at[i] * scale.inward;
    return scale.outward;
  }
};

/// One step of Householder QR: zeroes column k below the diagonal in the leading height × width part of `a`.
template <class Number, std::size_t R, std::size_t C>
constexpr reflector<Number, R> eliminate_column(block<Number, R, C>& a, std::size_t k, std::size_t height = R,
                                                std::size_t width = C) {
  assume(k < height && height <= R);
  const reflector<Number, R> h(a, k, k, height);
  h.apply(a, k, width);
  a[k][k] = from_real<Number>(h.beta);
  for (std::size_t i = k + 1; i < height; ++i) a.at[i][k] = {};
  return h;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
