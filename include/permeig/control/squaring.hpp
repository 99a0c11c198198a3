// e^A as the Taylor polynomial of A / 2ˢ, squared s times.
//
// Where a diagonal entry is near 1, only its distance from 1 is held. So a slow mode loses nothing in the
// squarings that a fast one needs.
#pragma once

#include <permeig/control/bounded.hpp>
#include <permeig/factor/qr_step.hpp>
#include <permeig/units/balance.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Taylor's polynomial has `stride`² terms, and takes 2 (stride − 1) products (Paterson and Stockmeyer). Its
/// error is rounding up to a norm of `reach`.
template <class Real>
struct taylor {
  static constexpr int digits = limits<Real>::digits;
  static constexpr std::size_t stride = digits <= 24 ? 3 : 4, degree = stride * stride;
  static constexpr Real reach = Real(0.75) * two_to<Real, (digits <= 53 ? 0 : (38 - digits) / 16)>;

  /// 1 / (k + 1)!
  static constexpr std::array<Real, degree> coefficients() {
    std::array<Real, degree> inverses{};
    Real k = 0, factorial = 1;
    for (Real& each : inverses) each = 1 / (factorial *= ++k);
    return inverses;
  }
};

/// The units and the number of squarings for a finite A.
template <class T, std::size_t N>
struct squaring_plan {
  using Real = real_t<T>;

  exponents<N> unit{};
  bool changes_units = false;
  int squarings = 0;

  /// A zero may hide a chain of N places, whose far end only the N-th power reaches. To get each entry right,
  /// and not only the large ones, that counts as a norm of N.
  constexpr explicit squaring_plan(const matrix<T, N>& a, bool has_chain = false) {
    int size = 0;
    Real norm = 0;
    if (largest_part(a.data(), N * N) <= 8) [[likely]] {
      norm = largest_column_sum([&a](std::size_t i, std::size_t j) { return load(a.data()[i * N + j]); });
    } else {
      size = choose_units(a);
      norm = largest_column_sum([&](std::size_t i, std::size_t j) { return entry(a, i, j, -size); });
    }
    unsigned zeros = 0;
    for (const T& each : a.entries) zeros += is_zero(load(each));
    if (has_chain || zeros > 0 || changes_units) norm += times_two_to(Real(N - 1), -size);
    squarings = larger(0, exponent_of(norm / taylor<Real>::reach) + 1 + size);
  }

  /// Of A · 2^exponent, in these units.
  [[nodiscard]] constexpr number_t<T> entry(const matrix<T, N>& a, std::size_t i, std::size_t j,
                                            int exponent) const {
    return times_two_to(load(a.data()[i * N + j]),
                        changes_units ? unit.data()[j] - unit.data()[i] + exponent : exponent);
  }

 private:
  template <class Entry>
  static constexpr Real largest_column_sum(Entry entry) {
    Real sums[N] = {};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) sums[j] += sum_of_parts(entry(i, j));
    return largest_part(sums, N);
  }

  /// With a diagonal of at least 1, a nilpotent matrix has units too. Returns the exponent of its entries.
  PERMEIG_NOINLINE constexpr int choose_units(const matrix<T, N>& a) {
    const matrix<Real, N> sizes(
        [&a](std::size_t i, std::size_t j) { return max(largest_part(load(a(i, j))), Real(i == j)); });
    const similarity<N> s = similarity_for(sizes, units::balanced);
    for (std::size_t i = 0; i < N; ++i) unit[s.order[i]] = s.unit[i];
    changes_units = s.changes_units;
    return s.size;
  }
};

/// out ← out + A B for entries of any size. False if it overflows.
template <class Number, std::size_t N, std::size_t C>
constexpr bool add_product_in_range(block<Number, N, C>& out, const block<Number, N>& a,
                                    const block<Number, N, C>& b) {
  using Plain = decltype(nearest(Number{}));
  constexpr int safe = range<real_t<Plain>>::squarable;
  if (all_below<safe>(out) && all_below<safe>(a) && all_below<safe>(b)) [[likely]] {
    add_product(out, a, b);
    return true;
  }
  const auto exponent = [](const Number& x) {
    return is_zero(nearest(x)) ? range<real_t<Plain>>::of_zero : exponent_of(largest_part(nearest(x)));
  };
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < C; ++j) {
      int top = exponent(out.at[i][j]);
      for (std::size_t k = 0; k < N; ++k) top = larger(top, exponent(a.at[i][k]) + exponent(b.at[k][j]));
      Number sum = times_two_to(out.at[i][j], -top);
      for (std::size_t k = 0; k < N; ++k) {
        const int own = exponent(a.at[i][k]);
        sum = sum + times_two_to(a.at[i][k], -own) * times_two_to(b.at[k][j], own - top);
      }
      if (!fits(nearest(sum), top)) return false;
      out.at[i][j] = times_two_to(sum, top);
    }
  return true;
}

/// The matrix (J + F) · 2^exponent, where J is diagonal with zeros and ones. `Number` is plain or twofold.
template <class Number, std::size_t N>
class exponential {
  using Plain = decltype(nearest(Number{}));
  using Real = real_t<Plain>;

  /// Far less than a mode's share in the place where it is largest.
  static constexpr Real noticeable = Real(1) / (8 * N);

  block<Number, N> f_{};
  int age_[N] = {};        ///< The squarings since each place left J, or zero if it has not.
  Real own_rate_[N] = {};  ///< Each |Re a(i, i)| t, until that place leaves J.
  bool cancelled_ = false;

 public:
  int exponent = 0;  ///< Never positive.

  /// e^X, for X within `taylor::reach`.
  constexpr explicit exponential(const block<Number, N>& x) {
    constexpr std::size_t stride = taylor<Real>::stride;
    // Declared inside the loop, GCC 12 at -O1 would give these the same stack slot as the sum.
    constexpr auto coefficients = taylor<Real>::coefficients();
    block<Number, N> powers[stride];
    for (std::size_t i = 0; i < N; ++i) own_rate_[i] = abs(real(nearest(x.at[i][i])));
    assign(powers[0], x);
    for (std::size_t k = 1; k < stride; ++k) set_product(powers[k], powers[k - 1], x);
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t done = 0; done < stride; ++done) {
      const Real* const group = coefficients.data() + (stride - 1 - done) * stride;
      if (done > 0) set_product(f_, f_, powers[stride - 1]);
      for (std::size_t i = 0; i < N; ++i) {
        row<Number, N> sum;
        rows<Number, N>::copy(sum, f_.at[i]);
        PERMEIG_UNROLL(4)
        for (std::size_t k = stride; k > 0; --k)
          rows<Number, N>::add_multiple(sum, from_real<Number>(group[k - 1]), powers[k - 1].at[i]);
        rows<Number, N>::copy(f_.at[i], sum);
      }
    }
  }

  /// An entry of S = J + F.
  [[nodiscard]] constexpr Number operator()(std::size_t i, std::size_t j) const {
    return i == j && age_[i] == 0 ? f_.at[i][j] + real_t<Number>(1) : f_.at[i][j];
  }

  /// The matrix itself, for sums beside which its underflow does not matter.
  [[nodiscard]] constexpr block<Number, N> whole() const {
    block<Number, N> s = f_;
    for (std::size_t i = 0; i < N; ++i) {
      s.at[i][i] = (*this)(i, i);
      for (std::size_t j = 0; exponent < 0 && j < N; ++j) s.at[i][j] = times_two_to(s.at[i][j], exponent);
    }
    return s;
  }

  [[nodiscard]] constexpr int weight(std::size_t i, std::size_t j) const {
    return weight_of(nearest((*this)(i, j))) + exponent * steps_per_binade;
  }

  /// S² = J + (J F + F S). False if it overflows.
  constexpr bool square() {
    bool any_near_one = false;
    for (std::size_t i = 0; i < N; ++i) {
      if (age_[i] > 0 || size(f_.at[i][i]) > half<Real>) {
        f_.at[i][i] = (*this)(i, i);
        ++age_[i];
      }
      if (age_[i] == 0) own_rate_[i] *= 2;
      any_near_one |= age_[i] == 0;
    }
    if (!any_near_one && (exponent != 0 || all_below<range<Real>::lowest / 8>(f_))) normalize();

    block<Number, N> before, root;
    assign(root, assign(before, f_));
    for (std::size_t i = 0; i < N; ++i) {
      if (age_[i] == 0)
        root.at[i][i] = (*this)(i, i);
      else
        clear(f_.at[i]);
    }
    if (any_near_one && all_below<1>(before)) {  // Nothing is large, and the square is not small.
      add_product(f_, before, root);
      return true;
    }
    if (!add_product_in_range(f_, before, root)) return false;
    exponent = 2 * larger(exponent, range<Real>::of_zero);
    cancelled_ = cancelled_ || has_cancelled(root);
    return true;
  }

  /// Whether the squarings magnify rounding beyond what the problem itself would. Ask after each of them.
  ///
  /// Each doubles the error in the amplitude of a mode that lasts. If a place left 1 at its own rate, as
  /// where fast flows of heat balance, rounding that rate moves the amplitude as much, and only the last
  /// digits need saving. If other places drove it, as in a rotation or a control loop, rounding A may hardly
  /// move it.
  [[nodiscard]] constexpr bool has_too_few_digits() const {
    constexpr int few = 4, digits = limits<Real>::digits;
    if constexpr (std::same_as<Number, Plain>) {
      return cancelled_ || has_lasted(few, digits - 8);
    } else {
      return has_lasted(digits, digits);
    }
  }

 private:
  static constexpr Real size(const Number& x) { return largest_part(nearest(x)); }

  /// |x(i, j) x(j, i)|, which no units change. It stops short of overflow.
  static constexpr Real round_trip(const block<Number, N>& x, std::size_t i, std::size_t j) {
    constexpr Real ceiling = two_to<Real, range<Real>::squarable>;
    return min(size(x.at[i][j]), ceiling) * min(size(x.at[j][i]), ceiling);
  }

  /// What has decayed to nothing in these units may be large in the caller's.
  constexpr void normalize() {
    const scaling<Real> scale = scaling_for(largest_entry(f_));
    for (Number* const row : f_.at) rows<Number, N>::scale(row, scale.inward, 0);
    exponent += exponent_of(scale.outward);
  }

  /// Whether some place has left 1 more than so many squarings ago, and has neither decayed nor grown much.
  /// Its error is its share of the mode, doubled by each squaring, so in time even a small share counts.
  [[nodiscard]] constexpr bool has_lasted(int if_driven, int otherwise) const {
    for (std::size_t i = 0; exponent == 0 && i < N; ++i) {
      const int overdue = age_[i] - (own_rate_[i] < Real(0.25) ? if_driven : otherwise);
      if (overdue <= 0) continue;
      Real returned = 0;
      for (std::size_t j = 0; j < N; ++j) returned += round_trip(f_, i, j);
      const Real least = min(noticeable, times_two_to(Real(4), -overdue));
      if (returned > least && returned < two_to<Real, 16>) return true;
    }
    return false;
  }

  /// Whether the terms of the trace of the square were far larger than its entries. Then the matrix is far
  /// from normal.
  [[nodiscard]] constexpr bool has_cancelled(const block<Number, N>& root) const {
    constexpr Real share = Real(1) / (2 * N + 16);
    Real terms = 0, diagonal = 0;
    for (std::size_t i = 0; i < N; ++i) {
      diagonal = max(diagonal, size((*this)(i, i)));
      for (std::size_t j = 0; j < i; ++j) terms += round_trip(root, i, j);
    }
    return terms * share > diagonal && terms * share > largest_entry(f_);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
