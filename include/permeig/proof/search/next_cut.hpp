// The choices that decide only how many boxes a proof takes: the order of its polynomials, and where to go on
// when a box is not proven.
#pragma once

#include <permeig/general/eigenpairs.hpp>
#include <permeig/proof/family.hpp>
#include <permeig/proof/taylor_model.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A higher order saves boxes, but a product takes a multiplication for each monomial in twice the
/// parameters. These orders keep a sparse plant within the compilers' budgets.
constexpr std::size_t order_for(std::size_t parameters, std::size_t states) {
  const std::size_t least = parameters <= 5 ? 3 : 2, side = states < 4 ? 4 : states;
  std::size_t order = 8;
  while (order > least && count_monomials(2 * parameters, order) * side * side > 5000) --order;
  return order;
}

constexpr double middle_of(const interval& x) { return min(max(x.low / 2 + x.high / 2, x.low), x.high); }

/// Where the worst computed eigenvalue lies. `unclear` is within rounding of the boundary.
enum class standing { inside, unclear, outside };

template <std::size_t N, class Region>
constexpr standing standing_of(const matrix<double, N>& a, const Region& region) {
  const auto found = permeig::eigvals(a);
  if (found.status != status::ok) return standing::unclear;
  const auto [limit] = region;
  double worst = -largest_finite<double>, size = 0;
  for (const auto& value : found.values) {
    worst = max(worst, std::same_as<Region, left_of> ? value.real() : abs(load(value)));
    size = max(size, largest_part(load(value)));
  }
  if (worst >= limit) return standing::outside;
  return worst + size * two_to<double, -44> < limit ? standing::inside : standing::unclear;
}

template <std::size_t P>
struct next_cut {
  /// The corner at which the loop looks least stable, or the centre if it does not look stable there.
  std::array<double, P> worst{};
  std::size_t parameter = P;  ///< Or P, if the box is a point.
  bool upper_first = false;
  bool may_help = false;  ///< Even if an eigenvalue at `worst` is within rounding of the boundary.

  /// Lyapunov's P grows towards the boundary, and its highest terms are about what it leaves out. They say
  /// less about the remainder of the loop E, so if that is at fault, no parameter may fall far behind.
  template <std::size_t Order, std::size_t N>
  constexpr next_cut(const matrix<taylor_model<P, Order>, N>& e, const matrix<taylor_model<P, Order>, N>& p,
                     const std::array<interval, P>& box, const std::array<interval, P>& whole) {
    constexpr const auto& table = monomials<P, Order>;
    double weight[P] = {}, total = smallest_normal<double>;
    for (const auto& entry : p.entries)
      for (std::size_t a = table.first[Order]; a < table.count; ++a) {
        const double size = abs(entry.term[a]);
        total += size * Order;
        for (std::size_t k = 0; k < P; ++k) weight[k] += size * static_cast<double>(table.power[a][k]);
      }

    const bool looks_stable = p(0, 0).term[0] > 0, takes_turns = remainder_is_at_fault(e);
    double most = 0;
    for (std::size_t k = 0; k < P; ++k) {
      double slope = 0;
      for (std::size_t i = 0; i < N; ++i) slope += p(i, i).term[1 + k];
      worst[k] = !looks_stable ? middle_of(box[k]) : (slope < 0 ? box[k].low : box[k].high);
      if (half_width(box[k]) == 0) continue;
      const double share = half_width(box[k]) / half_width(whole[k]), part = weight[k] / total;
      const double score = takes_turns ? share * (part + 0.125) : part + share * epsilon<double>;
      if (score <= most) continue;
      most = score;
      parameter = k;
      upper_first = slope >= 0;
    }
    may_help = looks_stable || !all_hold(e);
  }

 private:
  static constexpr double half_width(const interval& x) { return x.high / 2 - x.low / 2; }

  /// With P near I, the diagonal of Q is about −2 times that of E, and its error twice E's remainder.
  template <class T, std::size_t N>
  static constexpr bool remainder_is_at_fault(const matrix<T, N>& e) {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j)
        if (32 * abs2(e(i, j).rest) > abs(e(i, i).term[0] * e(j, j).term[0])) return true;
    return !all_hold(e);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
