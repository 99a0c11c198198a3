// A row of sums with twice the digits. Its high and low parts lie apart, so that compilers can vectorise it.
#pragma once

#include <permeig/kernel/block.hpp>
#include <permeig/number/twofold.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Real, std::size_t N>
struct twofold_row {
  row<Real, N> high, low;

  static constexpr twofold_row of(const Real* plain) {
    twofold_row x{};
    for (std::size_t j = 0; j < N; ++j) x.high.at[j] = plain[j];
    return x;
  }

  static constexpr twofold_row of(const twofold<Real>* entries) {
    twofold_row x{};
    for (std::size_t j = 0; j < N; ++j) x.set(j, entries[j]);
    return x;
  }

  [[nodiscard]] constexpr twofold<Real> operator[](std::size_t j) const {
    return typename twofold<Real>::sum(high.at[j], low.at[j]);
  }

  constexpr void set(std::size_t j, const twofold<Real>& x) {
    high.at[j] = x.high;
    low.at[j] = x.low;
  }

  /// Adds f · x, which must be another row.
  constexpr void add_multiple(const twofold<Real>& factor, const twofold_row& x) {
    const Real f = factor.high, f_low = factor.low;
    if (f == 0) return;
    Real* PERMEIG_RESTRICT const own = high.at;
    Real* PERMEIG_RESTRICT const own_low = low.at;
    for (std::size_t j = 0; j < padded<Real, N>; ++j) {
      doubled<Real, Real> sum{own[j], own_low[j] + (f * x.low.at[j] + f_low * x.high.at[j])};
      sum.add_product(f, x.high.at[j]);
      own[j] = sum.high;
      own_low[j] = sum.low;
    }
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
