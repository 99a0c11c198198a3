// Keeping eigenvectors continuous from one solve to the next.
#pragma once

#include <permeig/hermitian/result.hpp>
#include <permeig/kernel/block.hpp>
#include <permeig/matrix/norms.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Whether ‖GᴴG − I‖_F < 1/4, so that G can be followed.
template <class T, std::size_t N>
constexpr bool is_nearly_unitary(const matrix<T, N>& guess) {
  using Real = real_t<T>;
  const T* const g = guess.data();
  if (const Real largest = largest_part(g, N * N); !is_finite(largest) || largest > 2) return false;
  Real skew2 = 0;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j <= i; ++j) {
      auto sum = from_real<number_t<T>>(i == j ? -1 : 0);
      for (std::size_t k = 0; k < N * N; k += N) sum = sum + conj(load(g[k + i])) * load(g[k + j]);
      skew2 += Real(i == j ? 1 : 2) * abs2(sum);
    }
  return skew2 < Real(1) / 16;
}

/// |x|ᵀ|A| |x| · inward for column j of `vectors`. Rounding A can move that eigenvalue by ε times this.
template <class T, std::size_t N>
constexpr real_t<T> rounding_weight(const matrix<T, N>& a, real_t<T> inward, const matrix<T, N>& vectors,
                                    std::size_t j) {
  real_t<T> sum = 0;
  for (std::size_t p = 0; p < N; ++p)
    for (std::size_t q = 0; q < N; ++q)
      sum += largest_part(load(a(p, q))) * inward * largest_part(load(vectors(p, j))) *
             largest_part(load(vectors(q, j)));
  return sum;
}

/// Eigenvalues count as repeated if they differ by this many times what rounding can do to them.
template <class Real, std::size_t N>
inline constexpr Real repeat_width = 8 * permeig::sqrt(Real(N)) * epsilon<Real>;

/// Moves the eigenpairs of a result to where a nearly unitary guess has them, with its signs or phases.
/// The vectors of a repeated eigenvalue become the basis of their space that is nearest to the guess.
template <class T, std::size_t N>
class follower {
  using Real = real_t<T>;
  using Number = number_t<T>;

  const T* guess_;
  T* v_;
  Real* values_;
  std::uint8_t cluster_[N] = {};  ///< Equal for the vectors of one repeated eigenvalue.

 public:
  /// The values must ascend. `repeated(i, j)` says whether rounding alone could have split two of them.
  template <class Repeated>
  constexpr follower(const matrix<T, N>& guess, eigh_result<T, N>& result, Repeated repeated)
      : guess_(guess.data()), v_(result.vectors.data()), values_(result.values.data()) {
    for (std::size_t j = 1, first = 0; j < N; ++j) {
      std::size_t i = first;
      while (i < j && repeated(i, j)) ++i;
      if (i < j) first = j;
      cluster_[j] = static_cast<std::uint8_t>(first);
    }
  }

  constexpr void follow() {
    // A guessed vector that lies mostly in one eigenspace is placed first. The rest take what is left.
    bool settled[N] = {};
    for (const Real needed : {half<Real>, Real(-1)})
      for (std::size_t place = 0; place < N; ++place)
        if (!settled[place]) settled[place] = fill(place, settled, needed);

    // With M = VᴴG within a cluster, the nearest basis makes M Hermitian and positive. Givens rotations make
    // it triangular, which settles any reflection, and is already right to second order in the turn.
    constexpr unsigned most_sweeps = 16;
    for (unsigned sweep = 0; sweep < most_sweeps; ++sweep) {
      bool turned = false;
      for (std::size_t p = 0; p < N; ++p) {
        for (std::size_t q = p + 1; q < N; ++q)
          if (cluster_[p] == cluster_[q]) turned = turn(p, q, sweep == 0) || turned;
        align_phase(p);
      }
      if (!turned) break;
    }
  }

 private:
  /// vⱼᴴ g_place
  [[nodiscard]] constexpr Number overlap(std::size_t j, std::size_t place) const {
    Number sum{};
    for (std::size_t k = 0; k < N * N; k += N) sum = sum + conj(load(v_[k + j])) * load(guess_[k + place]);
    return sum;
  }

  /// Brings to this place the nearest free vector of the eigenspace that holds most of the guessed one,
  /// unless that share is `needed` or less.
  constexpr bool fill(std::size_t place, const bool* settled, Real needed) {
    if (abs2(overlap(place, place)) > half<Real>) return true;
    Real share[N] = {};
    for (std::size_t j = 0; j < N; ++j) share[cluster_[j]] += abs2(overlap(j, place));
    std::size_t best = place;
    for (std::size_t j = 0; j < N; ++j) {
      const bool better = cluster_[j] == cluster_[best] ? abs2(overlap(j, place)) > abs2(overlap(best, place))
                                                        : share[cluster_[j]] > share[cluster_[best]];
      if (better && !settled[j]) best = j;
    }
    if (share[cluster_[best]] <= needed) return false;
    exchange(values_[place], values_[best]);
    exchange(cluster_[place], cluster_[best]);
    for (std::size_t k = 0; k < N * N; k += N) exchange(v_[k + place], v_[k + best]);
    return true;
  }

  /// (v_p, v_q) ← (α v_p + β v_q, conj(α) v_q − conj(β) v_p), to bring v_p nearest to its guess or, unless
  /// `first_only`, both together. Returns whether another sweep is called for.
  constexpr bool turn(std::size_t p, std::size_t q, bool first_only) {
    Number alpha = overlap(p, p), beta = overlap(q, p);
    if (!first_only) {
      alpha = alpha + conj(overlap(q, q));
      beta = beta - conj(overlap(p, q));
    }
    if (abs2(beta) <= abs2(epsilon<Real>)) return first_only;
    const Real length = sqrt(abs2(alpha) + abs2(beta));
    alpha = alpha / length;
    beta = beta / length;
    for (std::size_t k = 0; k < N * N; k += N) {
      const Number x = load(v_[k + p]), y = load(v_[k + q]);
      v_[k + p] = store<T>(alpha * x + beta * y);
      v_[k + q] = store<T>(conj(alpha) * y - conj(beta) * x);
    }
    return first_only || abs2(beta) > epsilon<Real>;
  }

  constexpr void align_phase(std::size_t place) {
    const Number product = overlap(place, place);
    if (abs2(product) <= epsilon<Real>) return;
    const Number phase = product / sqrt(abs2(product));
    for (std::size_t k = 0; k < N * N; k += N) v_[k + place] = store<T>(load(v_[k + place]) * phase);
  }
};

/// Follows a guess at the vectors of A. Eigenvalues are judged by the entries that their vectors meet, so
/// small ones in their own units stay apart. No method that is fast resolves less than 2 ε ‖A‖₂, and mixing
/// vectors across more than 8 √N ε ‖A‖_F could break the limit on the residual.
template <class T, std::size_t N>
constexpr void follow(const matrix<T, N>& a, const matrix<T, N>& guess, eigh_result<T, N>& result) {
  using Real = real_t<T>;
  const Real radius = largest_part(result.values.data(), N);
  const Real inward = scaling_for(radius).inward;
  Real size2 = 0;
  for (const Real value : result.values) size2 += abs2(value * inward);
  const Real widest = repeat_width<Real, N> * sqrt(size2);
  const Real floor = 2 * epsilon<Real> * (radius * inward) + N * smallest_subnormal<Real> * inward;
  follower(guess, result, [&](std::size_t i, std::size_t j) {
    const Real gap = result.values[j] * inward - result.values[i] * inward;
    if (gap <= floor || gap > widest) return gap <= floor;
    const Real weight =
        max(rounding_weight(a, inward, result.vectors, i), rounding_weight(a, inward, result.vectors, j));
    return gap <= floor + repeat_width<Real, N> * weight;
  }).follow();
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
