// Lyapunov equations: AᴴP + P A = −Q in continuous time, and AᴴP A − P = −Q in discrete time.
//
// In the basis of the Schur form A is triangular, and the entries of P follow one from another (Bartels and
// Stewart).
#pragma once

#include <permeig/general/schur.hpp>
#include <permeig/matrix/algebra.hpp>
#include <permeig/matrix/norms.hpp>
#include <permeig/matrix/tolerance.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

enum class timing { continuous, discrete };

/// TᴴY + Y T = −C, or TᴴY T − one · Y = −C.
template <timing Time, class Real, std::size_t N>
class triangular_lyapunov {
  using Number = complex<Real>;
  using ops = rows<Number, N>;

  const block<Number, N>& t_;
  Real one_;

  /// The factor of y(i, j) in its own equation.
  [[nodiscard]] constexpr Number pivot(std::size_t i, std::size_t j) const {
    return Time == timing::continuous ? conj(t_.at[i][i]) + t_.at[j][j]
                                      : conj(t_.at[i][i]) * t_.at[j][j] - one_;
  }

 public:
  constexpr triangular_lyapunov(const block<Number, N>& t, Real one) : t_(t), one_(one) {}

  /// Whether rounding could make a pivot zero. A defective eigenvalue moves far more than the entries do, so
  /// each row's triangular system is tried on the right-hand side that grows fastest. Only the diagonal
  /// blocks count, each at its own size.
  [[nodiscard]] constexpr bool is_singular(const similarity<N>& s) const {
    Real size[N] = {};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = i; j < N && s.block[j] == s.block[i]; ++j)
        size[s.block[i]] = max(size[s.block[i]], largest_part(t_.at[i][j]));

    for (std::size_t i = 0; i < N; ++i) {
      Number y[N];
      for (std::size_t j = 0; j < N; ++j) {
        Number sum{};
        for (std::size_t k = j; k-- > 0 && s.block[k] == s.block[j];) sum = sum + y[k] * t_.at[k][j];
        const Real own = size[s.block[i]], other = size[s.block[j]];
        Real blur = own + other;
        if constexpr (Time == timing::discrete) {
          sum = sum * conj(t_.at[i][i]);
          blur = own * largest_part(t_.at[j][j]) + other * largest_part(t_.at[i][i]);
        }
        sum = sum + copysign(blur, sum.re);
        if (largest_part(pivot(i, j)) <=
            rank_tolerance<Real, N> / 2 * largest_part(sum) + smallest_normal<Real>)
          return true;
        y[j] = -divide(sum, pivot(i, j));
      }
    }
    return false;
  }

  /// Overwrites C with Y / 2^exponent, and returns that exponent, which keeps Y in range.
  constexpr int solve(block<Number, N>& y) const {
    constexpr int stride = highest_exponent<Real> / 4;
    constexpr Real ceiling = two_to<Real, highest_exponent<Real> - 30>, shrink = two_to<Real, -stride>;
    int exponent = 0;
    for (std::size_t i = 0; i < N; ++i) {
      row<Number, N> earlier{};
      for (std::size_t k = 0; k < i; ++k) ops::add_multiple(earlier.at, conj(t_.at[k][i]), y.at[k]);
      if constexpr (Time == timing::discrete) earlier = ops::combine(earlier.at, t_);
      ops::add_multiple(y.at[i], {1, 0}, earlier.at);

      for (std::size_t j = 0; j < N; ++j) {
        Number sum{};
        for (std::size_t k = 0; k < j; ++k) sum = sum + y.at[i][k] * t_.at[k][j];
        y.at[i][j] = y.at[i][j] + (Time == timing::discrete ? sum * conj(t_.at[i][i]) : sum);
        const Number divisor = largest_part(pivot(i, j)) < smallest_normal<Real>
                                   ? Number{smallest_normal<Real>, 0}
                                   : pivot(i, j);
        for (int turn = 0; turn < 8 && largest_part(y.at[i][j]) > ceiling * largest_part(divisor);
             ++turn, exponent += stride)
          for (auto& each : y.at)
            for (Number& entry : each) entry = entry * shrink;
        y.at[i][j] = -divide(y.at[i][j], divisor);
      }
    }
    return exponent;
  }
};

/// X ← U X Uᴴ
template <class Number, std::size_t N>
constexpr void change_basis(const block<Number, N>& u, block<Number, N>& x) {
  for (int side = 0; side < 2; ++side) {
    x = product(u, x);
    take_adjoint(x);
  }
}

/// C ← C + BᴴY + Y B, or its like in discrete time.
template <timing Time, class Real, std::size_t N>
constexpr void take_residual(const block<complex<Real>, N>& b_adjoint, Real one,
                             const block<complex<Real>, N>& y, block<complex<Real>, N>& c) {
  block<complex<Real>, N> first = y, second = y;
  if constexpr (Time == timing::continuous) {
    take_adjoint(second);
    first = product(b_adjoint, first);
    second = product(b_adjoint, second);
  } else {
    change_basis(b_adjoint, first);
  }
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      c.at[i][j] = c.at[i][j] + (first.at[i][j] +
                                 (Time == timing::continuous ? conj(second.at[j][i]) : y.at[i][j] * -one));
}

/// Solves for the B of a similarity, whose equation has D Q D and D P D in place of Q and P. Unless `judge`
/// is set, it is never `singular`.
template <timing Time, class T, std::size_t N>
constexpr status solve_lyapunov(const matrix<T, N>& a, const matrix<T, N>& q, const similarity<N>& s,
                                bool judge, const method::hessenberg_qr& how, matrix<T, N>& p) {
  using Real = real_t<T>;
  const schur_form<number_t<T>, N, true> schur(a, s, how);
  if (schur.ended.status != status::ok) return schur.ended.status;
  triangular_form<Real, N> form(schur);

  // In discrete time, the larger of T and I is brought to 1.
  const int size = Time == timing::continuous ? s.size : larger(s.size, 0);
  for (auto& each : form.t.at)
    for (complex<Real>& entry : each) entry = times_two_to(entry, s.size - size);
  const Real one = times_two_to(Real(1), -2 * larger(size, 0));
  const triangular_lyapunov<Time, Real, N> equation(form.t, one);
  if (judge && equation.is_singular(s)) return status::singular;

  const auto entry = [&](std::size_t i, std::size_t j) { return load(q(s.order[i], s.order[j])); };
  int exponent = weightless;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j)
      exponent =
          larger(exponent, size_exponent(entry(i, j)) + s.unit[i] + s.unit[j] - highest_exponent<Real> / 2);
  block<complex<Real>, N> c{}, b_adjoint{};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      c.at[i][j] = as_complex(times_two_to(entry(i, j), s.unit[i] + s.unit[j] - exponent));
      b_adjoint.at[j][i] =
          as_complex(conj(times_two_to(load(a(s.order[i], s.order[j])), s.unit[j] - s.unit[i] - size)));
    }

  const auto solve = [&](block<complex<Real>, N>& x) {
    change_basis(form.basis, x);
    const int grown = equation.solve(x);
    change_basis(adjoint_of(form.basis), x);
    return grown;
  };
  block<complex<Real>, N> y = c;
  const int grown = solve(y);
  exponent += grown - (Time == timing::continuous ? size : 2 * size);

  // The residual's errors are relative to each entry, so refinement reaches the entries that are small in
  // these units too, some digits further down with each step.
  constexpr int most_refinements = 6;
  bool settled = grown > 0;  // Then C is too small to be held beside Y.
  for (int step = 0; step < most_refinements && !settled; ++step) {
    block<complex<Real>, N> change = c;
    take_residual<Time>(b_adjoint, one, y, change);
    if (solve(change) != 0) break;
    settled = true;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        y.at[i][j] = y.at[i][j] + change.at[i][j];
        settled = settled && largest_part(change.at[i][j]) <= root_epsilon<Real> * largest_part(y.at[i][j]);
      }
  }

  const permutation<N> place = inverse(s.order);
  const auto solution = [&](std::size_t i, std::size_t j) {
    const complex<Real> x = y.at[place[i]][place[j]] + complex<Real>{};  // Not −0.
    if constexpr (is_complex<T>) {
      return x;
    } else {
      return x.re;
    }
  };
  return restore(p, solution, [&](std::size_t i, std::size_t j) {
    return exponent - s.unit[place[i]] - s.unit[place[j]];
  });
}

/// Whether the residual is rounding noise beside the sizes of the terms, in the caller's units.
template <timing Time, class T, std::size_t N>
constexpr bool solves_lyapunov(matrix<T, N> a, matrix<T, N> q, matrix<T, N> p) {
  using Real = real_t<T>;
  const auto normalize = [](matrix<T, N>& x) {
    const int exponent = exponent_of(largest_part(x.data(), N * N));
    static_cast<void>(scale_by_two_to(x.entries, -exponent));
    return exponent;
  };
  const int of_a = normalize(a), of_p = normalize(p), of_q = normalize(q);
  const int of_product = of_p + (Time == timing::continuous ? of_a : 2 * of_a);
  const int top = larger(larger(of_product, of_q), Time == timing::continuous ? of_q : of_p);
  const auto share = [top](int exponent) { return times_two_to(Real(1), exponent - top); };

  matrix<T, N> residual = q * share(of_q);
  Real size = frobenius_norm(a);
  if constexpr (Time == timing::continuous) {
    residual += (adjoint(a) * p + p * a) * share(of_product);
    size *= 2 * share(of_product);
  } else {
    residual += adjoint(a) * p * a * share(of_product) - p * share(of_p);
    size = size * size * share(of_product) + share(of_p);
  }
  return frobenius_norm(residual) <= rank_tolerance<T, N> * size * frobenius_norm(p);
}

/// Balancing can cost accuracy in the caller's units, and then P is found again without it.
template <timing Time, class T, std::size_t N>
constexpr checked<matrix<T, N>> lyapunov_in_any_units(const matrix<T, N>& a, const matrix<T, N>& q,
                                                      const method::hessenberg_qr& how) {
  return checked_matrix<matrix<T, N>>([&](matrix<T, N>& p) {
    if (!all_finite(a.entries) || !all_finite(q.entries)) return status::not_finite;
    const similarity<N> s = similarity_for(a, units::balanced);
    status verdict = solve_lyapunov<Time>(a, q, s, true, how, p);
    if (s.changes_units && verdict == status::ok && !solves_lyapunov<Time>(a, q, p))
      verdict = solve_lyapunov<Time>(a, q, similarity_for(a, units::kept), false, how, p);
    if (verdict == status::ok && is_exactly_hermitian(q)) p = hermitian_part(p);
    return verdict;
  });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// The P with AᴴP + P A = −Q, which is exactly Hermitian if Q is. It is `singular` if rounding cannot tell
/// some conj(λᵢ) + λⱼ from zero.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> lyapunov(const matrix<T, N, C>& a, const matrix<T, N, C>& q,
                                         const method::hessenberg_qr& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::lyapunov_in_any_units<detail::timing::continuous>(a, q, how);
}

/// The P with AᴴP A − P = −Q, likewise. It is `singular` if rounding cannot tell some conj(λᵢ) λⱼ from 1.
template <scalar T, std::size_t N, std::size_t C>
constexpr checked<matrix<T, N>> discrete_lyapunov(const matrix<T, N, C>& a, const matrix<T, N, C>& q,
                                                  const method::hessenberg_qr& how = {}) {
  static_assert(detail::square<N, C>());
  return detail::lyapunov_in_any_units<detail::timing::discrete>(a, q, how);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
