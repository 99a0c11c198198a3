// A real function of θ on the box [−1, 1]ᴾ, held as a polynomial and a bound on what that leaves out (a
// Taylor model). The result of an operation holds the exact result for all functions that its operands hold.
//
// All arithmetic goes through `sum`. docs/proofs.md derives its terms.
#pragma once

#include <permeig/matrix/vec.hpp>
#include <permeig/proof/monomials.hpp>
#include <permeig/proof/rounding.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// `raised`, for any formula in these proofs. Zero stays zero, so the caller must allow for a product that
/// underflows.
constexpr double rounded_outward(double x) { return x == 0 ? 0 : raised<(1 << 20)>(x); }

template <std::size_t P, std::size_t Order>
class taylor_model {
  static constexpr const auto& table = monomials<P, Order>;

 public:
  using enclosing_type = taylor_model;  ///< Makes it an `entry_type`.
  static constexpr std::size_t order = Order, count = monomial_table<P, Order>::count;
  /// No size exceeds this, so that a million products can be added.
  static constexpr double ceiling = two_to<double, range<double>::squarable>;

  double term[count] = {};
  double rest = 0;              ///< Bounds the distance from the polynomial to the function.
  double from[Order + 2] = {};  ///< Σ |term| over the degrees from d on, but for rounding.
  std::size_t degrees = 0;      ///< The terms of this degree and above are zero.
  /// Otherwise the function may be undefined or huge somewhere, and the polynomial is only a guess.
  bool holds = true;

  constexpr taylor_model() = default;

  template <class Builtin>
    requires std::integral<Builtin> || real_scalar<Builtin>
  constexpr taylor_model(Builtin x) {
    if constexpr (real_scalar<Builtin>) holds = is_finite(x) && is_below_ceiling(abs(x));
    if (!holds || x == Builtin{}) return;
    term[0] = static_cast<double>(x);
    from[0] = abs(term[0]);
    degrees = 1;
    if constexpr (std::numeric_limits<Builtin>::digits > limits<double>::digits)
      rest = raised<1>(epsilon<double> * from[0]);
  }

  /// Each number from `low` to `high`, which are finite, is its value at some θₚ.
  static constexpr taylor_model variable(std::size_t p, double low, double high) {
    if (const taylor_model end = max(-low, high); !end.holds) return end;
    taylor_model x = low / 2 + high / 2;
    x.term[1 + p] = rounded_outward(max(high - x.term[0], x.term[0] - low));
    x.measure(2);
    return x;
  }

  /// Every function of at most this magnitude.
  static constexpr taylor_model within(double bound) {
    taylor_model x;
    x.rest = bound;
    x.measure(0);
    return x;
  }

  /// The polynomial by itself, as an exact function.
  [[nodiscard]] constexpr taylor_model polynomial() const {
    taylor_model x = *this;
    x.rest = 0;
    x.holds = true;
    return x;
  }

  [[nodiscard]] constexpr double magnitude() const { return rounded_outward(from[0] + rest); }

  /// Bounds the distance from term[0].
  [[nodiscard]] constexpr double radius() const { return rounded_outward(from[1] + rest); }

  /// Follows each change to the terms, of which those from degree `used` on are zero.
  constexpr void measure(std::size_t used) {
    double total = 0;
    degrees = 0;
    for (std::size_t d = used; d-- > 0;) {
      for (std::size_t a = table.first[d], end = table.first[d + 1]; a < end; ++a)
        total += term[a] < 0 ? -term[a] : term[a];
      from[d] = total;
      degrees += total > 0;
    }
    holds = holds && total <= ceiling && rest <= ceiling;
    if (holds) return;
    if (total > ceiling) *this = {};
    rest = 0;
    holds = false;
  }

  /// A sum of products.
  class sum {
    taylor_model total_;
    double sizes_ = 0;  ///< Of all products that were rounded.
    int roundings_ = 0;
    std::size_t used_ = 0;

   public:
    constexpr sum& add(const taylor_model& first, const taylor_model& second) {
      total_.holds = total_.holds && first.holds && second.holds;
      if (first.from[0] + first.rest == 0 || second.from[0] + second.rest == 0) return *this;
      const taylor_model &x = first.degrees <= second.degrees ? first : second,
                         &y = first.degrees <= second.degrees ? second : first;
      for (std::size_t d = 0; d < x.degrees; ++d) {
        const std::size_t dropped = Order + 1 - d, kept = y.degrees < dropped ? y.degrees : dropped,
                          end = table.first[kept];
        for (std::size_t a = table.first[d]; a < table.first[d + 1]; ++a) {
          const double factor = x.term[a];
          if (factor == 0) continue;
          for (std::size_t b = 0; b < end; ++b) total_.term[table.product[a][b]] += factor * y.term[b];
          total_.rest += (factor < 0 ? -factor : factor) * y.from[dropped];
          ++roundings_;
        }
        if (used_ < d + kept) used_ = d + kept;
      }
      sizes_ += x.from[0] * y.from[0];
      total_.rest += x.rest * (y.from[0] + y.rest) + x.from[0] * y.rest + smallest_normal<double>;
      return *this;
    }

    constexpr operator taylor_model() const {
      taylor_model result = total_;
      result.rest = rounded_outward(result.rest + roundings_ * (epsilon<double> / 2) * sizes_);
      result.measure(used_);
      return result;
    }
  };

  // clang-format off
  friend constexpr taylor_model operator+(const taylor_model& x) { return x; }
  friend constexpr taylor_model operator-(const taylor_model& x) { return sum().add(-1, x); }
  friend constexpr taylor_model operator+(const taylor_model& x, const taylor_model& y) { return sum().add(1, x).add(1, y); }
  friend constexpr taylor_model operator-(const taylor_model& x, const taylor_model& y) { return sum().add(1, x).add(-1, y); }
  friend constexpr taylor_model operator*(const taylor_model& x, const taylor_model& y) { return sum().add(x, y); }
  friend constexpr taylor_model operator/(const taylor_model& x, const taylor_model& y) { return enclose_quotient(x, y); }
  friend constexpr taylor_model sqrt(const taylor_model& x) { return enclose_root(x); }
  // clang-format on

  constexpr taylor_model& operator+=(const taylor_model& y) { return *this = *this + y; }
  constexpr taylor_model& operator-=(const taylor_model& y) { return *this = *this - y; }
  constexpr taylor_model& operator*=(const taylor_model& y) { return *this = *this * y; }
  constexpr taylor_model& operator/=(const taylor_model& y) { return *this = *this / y; }

  // A model must not compare its numbers, because each stands for a whole range.
  friend bool operator==(const taylor_model&, const taylor_model&) = delete;
  friend bool operator<=>(const taylor_model&, const taylor_model&) = delete;

 private:
  template <class Real>
  static constexpr bool is_below_ceiling(Real x) {
    using Wide = std::common_type_t<Real, double>;
    return static_cast<Wide>(x) <= static_cast<Wide>(ceiling);
  }
};

template <std::size_t P, std::size_t Order, std::size_t R, std::size_t K, std::size_t C>
constexpr matrix<taylor_model<P, Order>, R, C> operator*(const matrix<taylor_model<P, Order>, R, K>& a,
                                                         const matrix<taylor_model<P, Order>, K, C>& b) {
  const auto *const left = a.data(), *const right = b.data();
  return matrix<taylor_model<P, Order>, R, C>([=](std::size_t i, std::size_t j) {
    typename taylor_model<P, Order>::sum total;
    for (std::size_t k = 0; k < K; ++k) total.add(left[i * K + k], right[k * C + j]);
    return total;
  });
}

template <std::size_t P, std::size_t Order, std::size_t R, std::size_t C>
constexpr std::array<taylor_model<P, Order>, R> operator*(const matrix<taylor_model<P, Order>, R, C>& a,
                                                          const std::array<taylor_model<P, Order>, C>& x) {
  return (a * as_column(x)).entries;
}

template <class T>
concept enclosing = entry_type<T> && !scalar<T>;

template <enclosing T, std::size_t R, std::size_t C>
constexpr matrix<T, R, C> polynomials(matrix<T, R, C> a) {
  for (T& each : a.entries) each = each.polynomial();
  return a;
}

/// The polynomials at θ = 0.
template <enclosing T, std::size_t N>
constexpr matrix<double, N> centre_of(const matrix<T, N>& a) {
  return matrix<double, N>([&a](std::size_t i, std::size_t j) { return a(i, j).term[0]; });
}

template <enclosing T, std::size_t N>
constexpr matrix<double, N> magnitudes_of(const matrix<T, N>& a) {
  return matrix<double, N>([&a](std::size_t i, std::size_t j) { return a(i, j).magnitude(); });
}

template <enclosing T, std::size_t N>
constexpr bool all_hold(const matrix<T, N>& a) {
  for (const T& each : a.entries)
    if (!each.holds) return false;
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
