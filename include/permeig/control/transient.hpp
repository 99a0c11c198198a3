// What is left of far larger numbers keeps their rounding errors, as the highest derivative in a stiff plant
// does after its transient. These watch the squarings for that. All sizes are weights.
#pragma once

#include <permeig/control/squaring.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The largest that each entry of an exponential has been. A squaring multiplies an error in (i, j) by the
/// entries (i, i) and (j, j), so a peak fades with the larger of those.
template <class Number, std::size_t N>
class transient {
  using Plain = decltype(nearest(Number{}));
  using Real = real_t<Plain>;
  static constexpr int none = weightless / 4;

  int now_[N][N], peak_[N][N];

 public:
  constexpr transient() {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) now_[i][j] = peak_[i][j] = i == j ? 0 : none;
  }

  /// Follows each squaring.
  constexpr void note(const exponential<Number, N>& e) {
    int fading[N];
    for (std::size_t i = 0; i < N; ++i) fading[i] = -larger(0, -now_[i][i]);
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        now_[i][j] = larger(none, weight_of(nearest(e(i, j))) + e.exponent * steps_per_binade);
        peak_[i][j] = larger(now_[i][j], peak_[i][j] + larger(fading[i], fading[j]));
      }
  }

  /// Whether the errors of the peaks are more than rounding beside the largest entry, in the caller's units.
  /// If a whole row or column has sunk, all its entries have lost as much.
  [[nodiscard]] constexpr bool has_cost_digits(const exponents<N>& unit) const {
    int of_row[N], of_column[N];
    for (std::size_t k = 0; k < N; ++k) {
      of_row[k] = sunk([k](const auto& x, std::size_t j) { return x[k][j]; });
      of_column[k] = sunk([k](const auto& x, std::size_t i) { return x[i][k]; });
    }
    int highest = none, largest = range<Real>::lowest * steps_per_binade;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        const int scale = (unit[i] - unit[j]) * steps_per_binade;
        highest = larger(highest, scale + larger(peak_[i][j], now_[i][j] + larger(of_row[i], of_column[j])));
        largest = larger(largest, scale + now_[i][j]);
      }
    return highest - largest > weight_of(Real(8 * N) / (std::same_as<Number, Plain> ? 1 : epsilon<Real>));
  }

 private:
  /// How far the largest entry of a row or column lies below its highest peak.
  template <class Entry>
  [[nodiscard]] constexpr int sunk(Entry entry) const {
    int highest = none, largest = none;
    for (std::size_t k = 0; k < N; ++k) {
      highest = larger(highest, entry(peak_, k));
      largest = larger(largest, entry(now_, k));
    }
    return highest - largest;
  }
};

/// What each variance would be if nothing cancelled in W ← W + F W Fᴴ. Its rounding errors are those of that.
template <std::size_t N>
class gross_variances {
  static constexpr int none = weightless / 4;

  int size_[N];

 public:
  constexpr gross_variances() {
    for (int& each : size_) each = none;
  }

  /// Comes before each doubling.
  template <class Number>
  constexpr void note(const block<Number, N>& f, const block<Number, N>& w) {
    int before[N];
    for (std::size_t k = 0; k < N; ++k)
      before[k] = size_[k] = larger(size_[k], weight_of(nearest(w.at[k][k])));
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t k = 0; k < N; ++k) {
        const int gain = 2 * larger(none, weight_of(nearest(f.at[i][k])));
        size_[i] = larger(size_[i], before[k] + gain + (i == k ? steps_per_binade : 0));
      }
  }

  template <class Number>
  [[nodiscard]] constexpr bool have_cancelled(const block<Number, N>& w) const {
    for (std::size_t i = 0; i < N; ++i)
      if (size_[i] > larger(none, weight_of(nearest(w.at[i][i]))) + weight_of(4.0F * N)) return true;
    return false;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
