// A permutation and a change of units that leave the eigenvalues as they are, and make them easier to find.
//
// Let w(i, j) = log |a(i, j)| weigh the edge from i to j. No change of units moves the largest mean μ of a
// cycle, so that is a floor under the largest weight, and the paths in w − μ give units that reach it. They
// cannot stall on a long chain, as Osborne's iteration does. But they level only the heaviest cycles, so that
// iteration then does the rest.
#pragma once

#include <permeig/permute/sort.hpp>
#include <permeig/units/equilibrate.hpp>
#include <permeig/units/paths.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// B(i, j) = A(order[i], order[j]) · 2^(unit[j] − unit[i] − size_at(i, j)) is block upper triangular, with
/// diagonal blocks that cannot be split further. Its entries are at most about 1, and each of those blocks
/// reaches that: QR steps never mix one with the entries outside it, so it can have a scale of its own.
template <std::size_t N>
struct similarity {
  permutation<N> order{};
  exponents<N> unit{};
  std::uint8_t block[N] = {};  ///< Equal for the places of one diagonal block.
  int size = 0;
  exponents<N> sunk{};  ///< How far each place's block lies below that size.
  int grading = 0;      ///< How far the lightest place lies below that size, with its row and column.
  bool changes_units = false;

  [[nodiscard]] constexpr bool splits() const { return block[N - 1] != 0; }

  [[nodiscard]] constexpr int size_at(std::size_t i, std::size_t j) const {
    return block[i] == block[j] ? size - sunk[i] : size;
  }

  [[nodiscard]] constexpr bool stands_alone(std::size_t i) const {
    return (i == 0 || block[i - 1] != block[i]) && (i + 1 == N || block[i + 1] != block[i]);
  }

  template <class T>
  constexpr void apply(const matrix<T, N>& a, detail::block<number_t<T>, N>& b) const {
    const bool uniform = !changes_units && !splits();
    for (std::size_t i = 0; i < N; ++i) {
      const T* const source = a.data() + order.indices[i] * N;
      clear(b.at[i]);
      for (std::size_t j = 0; j < N; ++j)
        b.at[i][j] =
            times_two_to(load(source[order.indices[j]]), uniform ? -size : unit[j] - unit[i] - size_at(i, j));
    }
  }
};

/// `graded` units are balanced, and then tilted to keep small eigenvalues.
enum class units { kept, balanced, graded, halfway_to_graded };

template <std::size_t N>
class balancer {
  /// Units that differ by no more than this many steps are not worth changing.
  static constexpr int slack = 2 * steps_per_binade;
  static constexpr int none = paths<N>::none;

  int weight_[N][N];
  paths<N> paths_;

 public:
  /// For finite A.
  template <class T>
  constexpr explicit balancer(const matrix<T, N>& a) {
    weigh_entries(a, weight_, none);
  }

  constexpr similarity<N> choose(units policy) {
    const int mean = largest_cycle_mean();
    find_paths(mean);
    similarity<N> s;
    const int largest = heaviest(s, 0, N);
    s.size = exists(largest) ? binade_of(largest) : 0;

    // A place reaches more places than any in a later block.
    int keys[N];
    for (std::size_t i = 0; i < N; ++i) {
      keys[i] = static_cast<int>(paths_.block_of(i));
      for (std::size_t j = 0; j < N; ++j) keys[i] -= paths_.reaches(i, j) ? int{N} : 0;
    }
    s.order = ascending_order<N>(keys);
    for (std::size_t i = 1; i < N; ++i)
      s.block[i] = static_cast<std::uint8_t>(s.block[i - 1] +
                                             (keys[s.order.indices[i]] != keys[s.order.indices[i - 1]]));
    if (policy != units::kept) balance(s, mean, policy);
    put_heavy_first(s);
    size_blocks(s);
    return s;
  }

  /// Units that level a signal, which enters each place with the weight `source`. An edge multiplies it by
  /// its entry, over the largest of the diagonal entry where it ends, 2^μ, and the weight `damping`. A block
  /// that it never reaches is balanced.
  constexpr similarity<N> level_signal(int (&source)[N], int damping) {
    similarity<N> s = choose(units::balanced);
    damping = larger(damping, largest_cycle_mean());
    int strongest = none;
    for (std::size_t pass = 0; pass < N; ++pass)
      for (std::size_t i = 0; i < N; ++i)
        for (std::size_t j = 0; j < N && exists(source[i]); ++j) {
          source[j] = larger(source[j], source[i] + weight_[i][j] - larger(weight_[j][j], damping));
          strongest = larger(strongest, source[j]);
        }
    for (std::size_t i = 0; i < N; ++i)
      if (const int level = source[s.order.indices[i]]; exists(level))
        s.unit[i] = binade_of(strongest - level);
    s.changes_units = true;
    s.size = binade_of(heaviest(s, 0, N));
    size_blocks(s);
    return s;
  }

 private:
  static constexpr bool exists(int steps) { return paths<N>::exists(steps); }

  /// Of an entry of B, but for its size.
  [[nodiscard]] constexpr int weight(const similarity<N>& s, std::size_t i, std::size_t j) const {
    return weight_[s.order.indices[i]][s.order.indices[j]] + (s.unit[j] - s.unit[i]) * steps_per_binade;
  }

  /// Among the places [first, end).
  [[nodiscard]] constexpr int heaviest(const similarity<N>& s, std::size_t first, std::size_t end) const {
    int top = none;
    for (std::size_t i = first; i < end; ++i)
      for (std::size_t j = first; j < end; ++j) top = larger(top, weight(s, i, j));
    return top;
  }

  constexpr void size_blocks(similarity<N>& s) const {
    for (std::size_t first = 0, end = 0; s.splits() && first < N; first = end) {
      while (end < N && s.block[end] == s.block[first]) ++end;
      const int top = heaviest(s, first, end);
      for (std::size_t i = first; i < end; ++i) s.sunk[i] = exists(top) ? s.size - binade_of(top) : 0;
    }
  }

  /// Karp's formula, from the heaviest walks of each length, rounded up. The diagonal has no say.
  constexpr int largest_cycle_mean() {
    auto& walk = paths_.at;  // Row k: those of k + 1 edges that end at each place.
    for (std::size_t k = 0; k < N; ++k) {
      for (int& each : walk[k]) each = none;
      for (std::size_t i = 0; i < N; ++i) {
        const int before = k == 0 ? 0 : walk[k - 1][i], kept = walk[k][i];
        paths<N>::extend(walk[k], before, weight_[i]);
        walk[k][i] = kept;
      }
    }
    int mean = none;
    for (std::size_t j = 0; j < N; ++j) {
      if (!exists(walk[N - 1][j])) continue;
      int least = walk[N - 1][j] / int{N};
      for (std::size_t k = 1; k < N; ++k)
        least = lesser(least, (walk[N - 1][j] - walk[k - 1][j]) / static_cast<int>(N - k));
      mean = larger(mean, least + 1);
    }
    return exists(mean) ? mean : 0;
  }

  constexpr void find_paths(int mean) {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) paths_.at[i][j] = i == j ? 0 : weight_[i][j] - mean;
    paths_.find();
  }

  /// Osborne's iteration: each place in turn gets the unit that makes its row as heavy as its column.
  ///
  /// That alone leaves the slow poles in a block that is far from normal, since it makes the links between
  /// light places as heavy as those to heavy ones. So an entry counts over a root of the size of the place
  /// at its other end. The effect adds up along a chain, so the root is that of the longest.
  ///
  /// The reduction to Hessenberg form mixes the places that it finds in one column, which drowns a slow one
  /// beside a fast one. So if the units are `graded`, a diagonal entry that outweighs every cycle counts for
  /// most of that excess too, and light places get lighter rows. The fractions are those that lose fewest
  /// slow poles.
  constexpr void level_places(const similarity<N>& s, int mean, bool graded, int (&x)[N]) const {
    constexpr int root = larger(int{N} - 1, 1);
    int size[N];  // The heaviest entry in the row and the column.
    for (int& each : size) each = mean;
    bool moved = true;
    for (std::size_t sweep = 0; moved && sweep < 4 * N; ++sweep) {
      moved = false;
      for (std::size_t i = 0; i < N; ++i) {
        const std::size_t p = s.order.indices[i];
        int row = none, column = none, top = weight_[p][p];
        for (std::size_t j = 0; j < N; ++j) {
          if (j == i || s.block[j] != s.block[i]) continue;
          const std::size_t q = s.order.indices[j];
          const int out = weight_[p][q] + x[j] - x[i], in = weight_[q][p] + x[i] - x[j];
          const int other = size[j] / root + (graded ? larger(0, weight_[q][q] - mean) / 4 * 3 : 0);
          row = larger(row, out - other);
          column = larger(column, in - other);
          top = larger(top, larger(out, in));
        }
        const bool tilted = larger(row - column, column - row) > steps_per_binade;
        moved = moved || tilted || larger(top - size[i], size[i] - top) > steps_per_binade;
        if (tilted) x[i] += (row - column) / 2;
        size[i] = top;
      }
    }
    int largest = none;
    for (const int each : size) largest = larger(largest, each);
    for (std::size_t i = 0; graded && i < N; ++i) x[i] += s.stands_alone(i) ? 0 : (largest - size[i]) / 8;
  }

  /// How far each place would lead the reduction to Hessenberg form into the light ones. From its first
  /// place, that follows the large entries of each column, and mixes whatever it meets together. So a place
  /// scores its own depth, and half the worst score that its column leads to.
  constexpr void score_starts(const similarity<N>& s, const int (&depth)[N], int (&score)[N]) const {
    for (int pass = 0; pass < 3; ++pass)
      for (std::size_t j = 0; j < N; ++j) {
        int top = none, worst = 0;
        for (std::size_t i = 0; i < N; ++i)
          top = i != j && s.block[i] == s.block[j] ? larger(top, weight(s, i, j)) : top;
        for (std::size_t i = 0; i < N; ++i)
          if (i != j && s.block[i] == s.block[j] && weight(s, i, j) > top - 12 * steps_per_binade)
            worst = larger(worst, score[i]);
        score[j] = depth[j] * steps_per_binade + worst / 2;
      }
  }

  /// Within each block. QR steps run from the top down, and keep the small values of a matrix that is graded
  /// that way. Places within a factor 4 of the heaviest keep their order, but the best start goes first.
  constexpr void put_heavy_first(similarity<N>& s) const {
    int depth[N], score[N], keys[N];
    for (std::size_t i = 0; i < N; ++i) {
      int top = none;
      for (std::size_t j = 0; j < N; ++j)
        if (s.block[j] == s.block[i]) top = larger(top, larger(weight(s, i, j), weight(s, j, i)));
      depth[i] = larger(exists(top) ? s.size - binade_of(top) : 0, 1);
      s.grading = larger(s.grading, depth[i] > 1 ? depth[i] : 0);
      score[i] = depth[i] * steps_per_binade;
      keys[i] = s.block[i] * (1 << 20) + depth[i];
    }
    if (s.grading == 0) return;
    score_starts(s, depth, score);
    for (std::size_t first = 0, end = 0; first < N; first = end) {
      std::size_t best = first;
      for (; end < N && s.block[end] == s.block[first]; ++end) best = score[end] < score[best] ? end : best;
      keys[best] -= depth[best];
    }
    const permutation<N> sorted = ascending_order<N>(keys);
    const similarity<N> before = s;
    for (std::size_t i = 0; i < N; ++i) {
      s.order.indices[i] = before.order.indices[sorted.indices[i]];
      s.unit[i] = before.unit[sorted.indices[i]];
    }
  }

  constexpr void balance(similarity<N>& s, int mean, units policy) const {
    int x[N];
    for (std::size_t i = 0; i < N; ++i) x[i] = paths_.centre(s.order.indices[i]);
    level_places(s, mean, policy != units::balanced, x);
    int spread = 0;
    for (int& each : x) {
      if (policy == units::halfway_to_graded) each /= 2;
      spread = larger(spread, larger(each, -each));
    }
    if (spread <= slack / 2 && !s.splits()) return;
    for (std::size_t i = 0; i < N; ++i)
      s.unit[i] = spread <= slack / 2 ? 0 : binade_of(x[i] + steps_per_binade / 2);

    // What lies between the blocks has no say in the eigenvalues, and must not dwarf them.
    int top = none;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) top = s.block[i] == s.block[j] ? larger(top, weight(s, i, j)) : top;
    if (!exists(top)) return;
    for (std::size_t first = 0, end = 0; first < N; first = end) {
      int excess = 0;
      for (; end < N && s.block[end] == s.block[first]; ++end)
        for (std::size_t i = 0; i < first; ++i) excess = larger(excess, weight(s, i, end) - top - slack);
      for (std::size_t j = first; j < end; ++j) s.unit[j] -= binade_of(excess);
    }
    s.size = binade_of(top);
    for (const int unit : s.unit) s.changes_units = s.changes_units || unit != 0;
  }
};

/// Whether any place reaches any other by two entries within a factor 8 of the largest off the diagonal. Then
/// no permutation splits A, and its units are within a factor 4 of the best. At N = 2 they hardly matter.
template <class T, std::size_t N>
constexpr bool is_evidently_balanced(const matrix<T, N>& a) {
  static_assert(N < 32);
  using Real = real_t<T>;
  const T* const x = a.data();
  Real largest = 0;
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < i; ++j)
      largest = max(largest, max(largest_part(load(x[i * N + j])), largest_part(load(x[j * N + i]))));
  const Real light = largest * two_to<Real, (N == 2 ? -12 : -3)>;

  std::uint32_t from[N] = {}, into[N] = {};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      const std::uint32_t heavy = i == j || largest_part(load(x[i * N + j])) > light;
      from[i] |= heavy << j;
      into[j] |= heavy << i;
    }
  unsigned apart = 0;
  for (const std::uint32_t start : from)
    for (const std::uint32_t end : into) apart += (start & end) == 0;
  return apart == 0;
}

template <class T, std::size_t N>
PERMEIG_NOINLINE constexpr similarity<N> search_similarity(const matrix<T, N>& a, units policy) {
  return balancer<N>(a).choose(policy);
}

/// For finite A.
template <class T, std::size_t N>
constexpr similarity<N> similarity_for(const matrix<T, N>& a, units policy) {
  if constexpr (N < 32)
    if (is_evidently_balanced(a)) return {.size = exponent_of(largest_part(a.data(), N * N))};
  return search_similarity(a, policy);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
