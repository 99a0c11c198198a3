// What is left of far larger numbers keeps their rounding errors, as the highest derivative in a stiff plant
// does after its transient. These watch the squarings for that. All sizes are weights.
#pragma once

#include <permeig/control/squaring.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// For each entry of an exponential, the size whose rounding is its error. A squaring takes an error E to
/// E F + F E. So an entry that has sunk below its peak passes that on along its row and its column, and any
/// error lasts while one of its places does. Off the diagonal, it doubles while both are near 1. Between an
/// integrator or an input and a place at f, it grows by 1 + f, which is about 2 √f.
template <class Number, std::size_t N>
class transient {
  using Plain = decltype(nearest(Number{}));
  using Real = real_t<Plain>;
  static constexpr int none = weightless / 4;

  int now_[N][N], peak_[N][N];
  bool watching_;

 public:
  /// Unless it is `watching`, it takes no time and finds nothing.
  constexpr explicit transient(bool watching) : watching_(watching) {
    for (std::size_t i = 0; watching && i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) now_[i][j] = peak_[i][j] = i == j ? 0 : none;
  }

  /// Follows each squaring, with the weight of each entry.
  template <class Weight>
  constexpr void note(Weight weight) {
    if (!watching_) return;
    const transient before = *this;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        now_[i][j] = larger(none, weight(i, j));
        const int first = before.now_[i][i], second = before.now_[j][j];
        const int low = lesser(0, lesser(first, second)), high = larger(first, second);
        const int doubled = (high == 0 ? low / 2 : low) + (i == j ? 0 : steps_per_binade);
        peak_[i][j] = larger(now_[i][j], peak_[i][j] + larger(doubled, high));
      }
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) {
        const int peak = before.peak_[i][j];
        for (std::size_t k = 0; peak > before.now_[i][j] && k < N; ++k) {
          peak_[i][k] = larger(peak_[i][k], peak + before.now_[j][k]);
          peak_[k][j] = larger(peak_[k][j], peak + before.now_[k][i]);
        }
      }
  }

  /// The entry, or its peak less `margin` if that is larger.
  [[nodiscard]] constexpr int gross(std::size_t i, std::size_t j, int margin) const {
    return larger(now_[i][j], peak_[i][j] - margin);
  }

  /// Whether the errors of the peaks are more than rounding beside the largest entry, in the caller's units.
  /// The columns after the states' are inputs, each with a unit of its own, so each is judged alone.
  [[nodiscard]] constexpr bool has_cost_digits(const exponents<N>& unit, std::size_t states) const {
    const int allowed = std::same_as<Number, Plain>
                            ? weight_of(static_cast<Real>(4 * static_cast<int>(states)))
                            : weight_of(Real(8 * N) / epsilon<Real>);
    for (std::size_t first = 0, end = states; watching_ && end <= N; first = end++) {
      int highest = none, largest = range<Real>::lowest * steps_per_binade;
      for (std::size_t i = 0; i < states; ++i)
        for (std::size_t j = first; j < end; ++j) {
          const int scale = (unit[i] - unit[j]) * steps_per_binade;
          highest = larger(highest, scale + peak_[i][j]);
          largest = larger(largest, scale + now_[i][j]);
        }
      if (highest - largest > allowed) return true;
    }
    return false;
  }
};

/// What each variance would be if nothing cancelled in W ← W + F W Fᴴ. Its rounding errors are those of that.
template <class Number, std::size_t N>
class gross_variances {
  static constexpr int none = weightless / 4;

  transient<Number, N> peaks_{true};
  int size_[N];
  int repeated_[N];  ///< An error made over a short step is in the sum once for each such step.

 public:
  constexpr gross_variances() {
    for (std::size_t k = 0; k < N; ++k) size_[k] = repeated_[k] = none;
  }

  /// Comes before each doubling. The errors of F enter W once and not squared, so its peaks have a margin.
  constexpr void note(const exponential<Number, N>& f, const block<Number, N>& w) {
    constexpr int margin = weight_of(16.0F * N) / 2;
    peaks_.note([&f](std::size_t i, std::size_t j) { return f.weight(i, j); });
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
