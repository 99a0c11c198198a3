// The shifted QR iteration on a Hessenberg matrix. A real one takes its shifts in conjugate pairs, which
// keeps the arithmetic real (Francis).
#pragma once

#include <permeig/general/bulge.hpp>
#include <permeig/kernel/method.hpp>
#include <permeig/number/unroll.hpp>

namespace permeig {

namespace method {

/// The method of `eig`, `schur` and what is built on them.
struct hessenberg_qr {
  /// QR steps in all: by default 30 N, and at least 600. About 2 N are usual.
  unsigned max_iterations = default_cap;
};

}  // namespace method

namespace detail::inline PERMEIG_BUILD {

/// The eigenvalues of [a, b; c, d] are a + b c / z and d − b c / z, and the first has the vector (z, c). With
/// p = (a − d)/2, z is p ± √(p² + b c), whichever is larger, so the second is the one nearer to d.
template <class Number>
struct pair_roots {
  using Real = real_t<Number>;

  Number z{};
  Number farther{}, nearer{};
  Real imaginary = 0;  ///< If a real block has complex eigenvalues: they are `nearer` ± i times this.

  constexpr pair_roots() = default;

  constexpr pair_roots(const Number& a, const Number& b, const Number& c, const Number& d) {
    constexpr Real faint = two_to<Real, range<Real>::faint>;
    Number p = (a - d) * half<Real>, product = b * c;
    Real outward = 1;
    if (largest_part(p) < faint && largest_part(product) < faint * faint) [[unlikely]] {
      outward = faint;
      p = p / outward;
      product = (b / outward) * (c / outward);
    }
    const Number discriminant = p * p + product;
    if constexpr (is_complex<Number>) {
      const Number root = principal_root(discriminant);
      p = real_dot(p, root) < 0 ? p - root : p + root;
    } else if (discriminant < 0) {
      z = p * outward;
      farther = nearer = d + z;
      imaginary = sqrt(-discriminant) * outward;
      return;
    } else {
      p += copysign(sqrt(discriminant), p);
    }
    const Number move = abs2(p) < smallest_normal<Real> ? Number{} : quotient(product, p) * outward;
    z = p * outward;
    farther = a + move;
    nearer = d - move;
  }
};

/// A ← Qᴴ A Q, which is zero below its subdiagonal, and basis ← Qᴴ. The diagonal blocks of A stay apart.
template <bool WithBasis, class Number, std::size_t N>
constexpr void reduce_to_hessenberg(block<Number, N>& a, [[maybe_unused]] block<Number, N>& basis) {
  if constexpr (WithBasis) set_identity(basis);
  for (std::size_t k = 1; k + 1 < N; ++k) {
    const reflector<Number, N> g(a, k - 1, k, N);
    g.apply(a, k - 1, N);
    if constexpr (WithBasis) g.apply(basis);
    a.at[k][k - 1] = from_real<Number>(g.beta);
    for (std::size_t i = k + 1; i < N; ++i) a.at[i][k - 1] = {};
    g.apply_adjoint_from_right(a, 0, N);
  }
}

/// Takes H, with entries of about 1, to Schur form, and sets basis ← Qᴴ. Without `Whole`, only the diagonal
/// blocks of that form are right, and there is no basis.
template <class Number, std::size_t N, bool Whole>
class hessenberg_qr {
  using Real = real_t<Number>;
  static constexpr std::size_t bulge = is_complex<Number> ? 2 : 3;
  static constexpr unsigned patience = 6;  ///< Steps without a split, before the shifts are changed.

  block<Number, N>& h_;
  block<Number, N>& basis_;
  std::size_t first_ = 0, last_ = 0;  ///< The block at work.
  complex<Real> shift_{};
  Real noise_ = 0;  ///< A block that lingers need only split beside its largest entry.

 public:
  constexpr hessenberg_qr(block<Number, N>& a, block<Number, N>& basis) : h_(a), basis_(basis) {
    reduce_to_hessenberg<Whole>(a, basis);
  }

  constexpr outcome run(const method::hessenberg_qr& options) {
    const unsigned cap = step_cap(options.max_iterations, N < 20 ? 20 : N);
    unsigned steps = 0, stalled = 0;
    for (std::size_t end = N; end > 1;) {
      noise_ = stalled < 2 * patience ? 0 : epsilon<Real> * size_of_block();
      first_ = last_ = end - 1;
      while (first_ > 0 && !splits_before(first_)) --first_;
      if (first_ > 0) h_.at[first_][first_ - 1] = {};
      if (first_ + 1 >= last_) {
        if (first_ < last_) solve_pair();
        end = first_;
        stalled = 0;
      } else if constexpr (N > 2) {
        if (steps == cap) return {steps, status::not_converged};
        ++steps;
        step(++stalled);
      }
    }
    return {steps, status::ok};
  }

 private:
  /// Whether c can be dropped from [a, b; c, d]. It must be small beside a and d, and so must b c / (a − d),
  /// by which it moves them, beside the smaller (Ahues and Tisseur). So slow poles keep their digits.
  [[nodiscard]] constexpr bool splits_before(std::size_t k) const {
    const auto& h = h_.at;
    const Real a = largest_part(h[k - 1][k - 1]), c = largest_part(h[k][k - 1]), d = largest_part(h[k][k]);
    const Real floor = noise_ + drop_below<Real>;
    if (c > epsilon<Real> * (a + d) + floor) return false;
    if (c <= floor) return true;
    const Real inward = invert_power_of_two(binade(a + d));
    const Real gap = largest_part(h[k - 1][k - 1] - h[k][k]) * inward + 4 * epsilon<Real>;
    return c * inward * largest_part(h[k - 1][k]) <= epsilon<Real> * min(a, d) * gap;
  }

  [[nodiscard]] constexpr Real size_of_block() const {
    Real size = 0;
    for (std::size_t i = first_; i <= last_; ++i)
      for (std::size_t j = first_; j <= last_; ++j) size = max(size, largest_part(h_.at[i][j]));
    return size;
  }

  [[nodiscard]] constexpr pair_roots<Number> last_pair() const {
    const auto& h = h_.at;
    assume(0 < last_ && last_ < N);
    return {h[last_ - 1][last_ - 1], h[last_ - 1][last_], h[last_][last_ - 1], h[last_][last_]};
  }

  /// H ← G H Gᴴ, where G acts on the places from k on.
  template <std::size_t Size>
  constexpr void transform(const bulge_reflection<Number, Size>& g, std::size_t k) {
    assume(k <= N - Size && last_ < N);
    g.apply_to_rows(h_, k, k, Whole ? N : last_ + 1);
    g.apply_adjoint_to_columns(h_, k, Whole ? 0 : first_, (k + Size < last_ ? k + Size : last_) + 1);
    if constexpr (Whole) g.apply_to_whole_rows(basis_, k);
  }

  constexpr void solve_pair() {
    const pair_roots<Number> roots = last_pair();
    if (roots.imaginary > 0) return;
    if constexpr (Whole)
      transform(bulge_reflection<Number, 2>({{{roots.z}, {h_.at[last_][first_]}}}), first_);
    h_.at[first_][first_] = roots.farther;
    h_.at[last_][last_] = roots.nearer;
    h_.at[last_][first_] = {};
  }

  /// Wilkinson's shift, but for a block that lingers.
  ///
  /// That shift can lie midway between eigenvalues, as in a cycle, so now and then it is moved aside: by the
  /// weak link and by both last links in turn, in a new direction each time. It can also leap between two
  /// close ones and undo its own work, so in the end each shift is held for a few steps.
  constexpr void choose_shift(unsigned stalled) {
    constexpr unsigned held = 3, rarely = 4 * patience;
    const bool late = stalled > 2 * patience;
    if (late && stalled % held != 0) return;
    const pair_roots<Number> roots = last_pair();
    shift_ = {real(roots.nearer), is_complex<Number> ? imag(roots.nearer) : roots.imaginary};
    if (stalled % (late ? rarely : patience) != 0) return;

    assume(2 <= last_ && last_ < N);
    const unsigned attempt = late ? 2 + stalled / rarely : stalled / patience;
    complex<Real> aside{largest_part(h_.at[last_ - 1][last_ - 2]), 0};
    if (attempt % 2 == 0) aside.re += largest_part(h_.at[last_][last_ - 1]);
    for (unsigned turn = 0; turn <= attempt % 8; ++turn)
      aside = aside * complex<Real>{Real(0.875), Real(0.375)};
    shift_ = shift_ + aside;
  }

  /// The first column of H − σ I or, if H is real, of (H − σ I)(H − conj(σ) I).
  [[nodiscard]] constexpr bulge_reflection<Number, bulge> opening() const {
    const auto& h = h_.at;
    const std::size_t k = first_;
    assume(k < N - 2);
    if constexpr (is_complex<Number>) {
      return bulge_reflection<Number, 2>({{{h[k][k] - shift_}, {h[k + 1][k]}}});
    } else {
      // One factor of each product is scaled, so that a faint block does not underflow.
      const Real a = h[k][k] - shift_.re, d = h[k + 1][k + 1] - shift_.re, b = shift_.im;
      const Real inward = invert_power_of_two(binade(abs(a) + abs(b) + abs(h[k + 1][k])));
      const Real c = h[k + 1][k] * inward;
      return bulge_reflection<Number, 3>(
          {{{a * (a * inward) + b * (b * inward) + h[k][k + 1] * c}, {c * (a + d)}, {c * h[k + 2][k + 1]}}});
    }
  }

  /// Removes the bulge below h(k, k − 1), which makes one in the next column.
  template <std::size_t Size>
  constexpr void chase(std::size_t k) {
    assume(0 < k && k <= N - Size);
    block<Number, Size, 1> x;
    for (std::size_t i = 0; i < Size; ++i) {
      x.at[i][0] = h_.at[k + i][k - 1];
      h_.at[k + i][k - 1] = {};
    }
    const bulge_reflection<Number, Size> g(x);
    h_.at[k][k - 1] = from_real<Number>(g.beta);
    transform(g, k);
  }

  /// At N = 4 the block is one of three. Where flash is plentiful, a sweep for each keeps H in registers.
  constexpr void step(unsigned stalled) {
    if constexpr (N == 4 && long_steps_unrolled<Number, N>) {
      if (first_ == 1) return sweep(1, 3, stalled);
      return last_ == 2 ? sweep(0, 2, stalled) : sweep(0, 3, stalled);
    } else {
      sweep(first_, last_, stalled);
    }
  }

  PERMEIG_INLINE constexpr void sweep(std::size_t first, std::size_t last, unsigned stalled) {
    first_ = first;
    last_ = last;
    choose_shift(stalled);
    transform(opening(), first_);
    if constexpr (N > bulge)
      for (std::size_t k = first_ + 1; k + bulge <= last_ + 1; ++k) chase<bulge>(k);
    if constexpr (bulge == 3) chase<2>(last_ - 1);
  }
};

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
