// What is left of far larger numbers keeps their rounding errors, as the highest derivative in a stiff plant
// does after its transient. These watch the squarings for that. All sizes are weights.
#pragma once

#include <permeig/control/squaring.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// The largest that each entry of an exponential has been. A squaring multiplies an error in (i, j) by the
/// sum of the entries (i, i) and (j, j). So a peak fades as both of them do, and doubles while both are
/// near 1.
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
    int own[N], fading[N];
    for (std::size_t i = 0; i < N; ++i) {
      // In a mode that turns, the diagonal passes through zero, and errors come back by a round trip.
      int trip = 2 * none;
      for (std::size_t k = 0; k < N; ++k) trip = larger(trip, now_[i][k] + now_[k][i]);
      fading[i] = -larger(0, -trip / 2);
      own[i] = -larger(0, -now_[i][i]);
    }
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        now_[i][j] = larger(none, weight_of(nearest(e(i, j))) + e.exponent * steps_per_binade);
        const int most = larger(fading[i], fading[j]), least = -larger(-own[i], -own[j]);
        const int growth = i == j ? most : larger(most, least + steps_per_binade);
        peak_[i][j] = larger(now_[i][j], peak_[i][j] + growth);
      }
  }

  /// The entry, or its peak less `margin` if that is larger.
  [[nodiscard]] constexpr int gross(std::size_t i, std::size_t j, int margin) const {
    return larger(now_[i][j], peak_[i][j] - margin);
  }

  /// Whether the errors of the peaks are more than rounding. The columns after the states' are inputs, each
  /// with a unit of its own, so each is judged alone.
  [[nodiscard]] constexpr bool has_cost_digits(const exponents<N>& unit, std::size_t states) const {
    int worst = none;
    for (std::size_t first = 0, end = states; end <= N; first = end++)
      worst = larger(worst, loss(unit, states, first, end));
    return worst > weight_of(Real(8 * N) / (std::same_as<Number, Plain> ? 1 : epsilon<Real>));
  }

 private:
  /// How far the highest peak in these rows and columns lies above their largest entry, in the caller's
  /// units. If a whole row or column has sunk, all its entries have lost as much.
  [[nodiscard]] constexpr int loss(const exponents<N>& unit, std::size_t rows, std::size_t first,
                                   std::size_t end) const {
    int of_row[N] = {};
    for (std::size_t i = 0; i < rows; ++i) of_row[i] = sunk(i, i + 1, first, end);
    int highest = none, largest = range<Real>::lowest * steps_per_binade;
    for (std::size_t j = first; j < end; ++j) {
      const int of_column = sunk(0, rows, j, j + 1);
      for (std::size_t i = 0; i < rows; ++i) {
        const int scale = (unit[i] - unit[j]) * steps_per_binade;
        highest = larger(highest, scale + larger(peak_[i][j], now_[i][j] + larger(of_row[i], of_column)));
        largest = larger(largest, scale + now_[i][j]);
      }
    }
    return highest - largest;
  }

  /// How far the largest entry in these rows and columns lies below their highest peak.
  [[nodiscard]] constexpr int sunk(std::size_t top, std::size_t bottom, std::size_t first,
                                   std::size_t end) const {
    int highest = none, largest = none;
    for (std::size_t i = top; i < bottom; ++i)
      for (std::size_t j = first; j < end; ++j) {
        highest = larger(highest, peak_[i][j]);
        largest = larger(largest, now_[i][j]);
      }
    return highest - largest;
  }
};

/// What each variance would be if nothing cancelled in W ← W + F W Fᴴ. Its rounding errors are those of that.
template <class Number, std::size_t N>
class gross_variances {
  static constexpr int none = weightless / 4;

  transient<Number, N> peaks_;
  int size_[N];
  int repeated_[N];  ///< An error made over a short step is in the sum once for each such step.

 public:
  constexpr gross_variances() {
    for (std::size_t k = 0; k < N; ++k) size_[k] = repeated_[k] = none;
  }

  /// Comes before each doubling. The errors of F enter W once and not squared, so its peaks have a margin.
  constexpr void note(const exponential<Number, N>& f, const block<Number, N>& w) {
    constexpr int margin = weight_of(16.0F * N) / 2;
    peaks_.note(f);
    for (std::size_t k = 0; k < N; ++k) {
      size_[k] = larger(size_[k], weight_of(nearest(w.at[k][k])));
      repeated_[k] = larger(repeated_[k] + steps_per_binade, size_[k]);
    }
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t k = 0; k < N; ++k)
        size_[i] = larger(size_[i], repeated_[k] + 2 * peaks_.gross(i, k, margin));
  }

  /// A state that no noise reaches has a variance of zero, and has lost nothing.
  [[nodiscard]] constexpr bool have_cancelled(const block<Number, N>& w) const {
    for (std::size_t i = 0; i < N; ++i)
      if (size_[i] > larger(none / 2, weight_of(nearest(w.at[i][i]))) + weight_of(4.0F * N)) return true;
    return false;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
