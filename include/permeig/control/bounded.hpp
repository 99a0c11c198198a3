// Algebra on blocks for iterations that may diverge. While all entries are `bounded`, a product of three
// cannot overflow.
#pragma once

#include <permeig/kernel/rows/rows.hpp>
#include <permeig/kernel/rows/twofold.hpp>
#include <permeig/number/scaling.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Number, std::size_t R, std::size_t C>
constexpr auto largest_entry(const block<Number, R, C>& a) {
  decltype(largest_part(nearest(Number{}))) largest = 0;
  for (std::size_t i = 0; i < R; ++i)
    for (std::size_t j = 0; j < C; ++j) largest = max(largest, largest_part(nearest(a.at[i][j])));
  return largest;
}

/// Whether all entries are below 2^High.
template <int High, class Number, std::size_t R, std::size_t C>
constexpr bool all_below(const block<Number, R, C>& a) {
  using Real = decltype(largest_entry(a));
  if constexpr (std::same_as<real_t<Number>, Real>) {
    return rows<Number, C>::template all_within<range<Real>::of_zero, High, R>(a.at);
  } else {
    return largest_entry(a) < two_to<Real, High>;
  }
}

template <class Block, class... More>
constexpr bool bounded(const Block& a, const More&... more) {
  constexpr int high = range<decltype(largest_entry(a))>::cubable;
  return all_below<high>(a) && (all_below<high>(more) && ...);
}

/// out ← out + f A
template <class Number, std::size_t R, std::size_t C>
constexpr void add_multiple(block<Number, R, C>& out, std::type_identity_t<real_t<Number>> f,
                            const block<Number, R, C>& a) {
  PERMEIG_UNROLL_WITH_VECTORS
  for (std::size_t i = 0; i < R; ++i) rows<Number, C>::add_multiple(out.at[i], from_real<Number>(f), a.at[i]);
}

/// out ← A, and returns it. For a whole block, GCC would pick a string instruction that is slow to start.
template <class Number, std::size_t N>
constexpr block<Number, N>& assign(block<Number, N>& out, const block<Number, N>& a) {
  PERMEIG_UNROLL_WITH_VECTORS
  for (std::size_t i = 0; i < N; ++i) rows<Number, N>::copy(out.at[i], a.at[i]);
  return out;
}

/// out ← A B. `out` may be A, but not B.
template <class Number, std::size_t N>
constexpr void set_product(block<Number, N>& out, const block<Number, N>& a, const block<Number, N>& b) {
  rows<Number, N>::template multiply<false>(out, a, b);
}

/// out ← out + A B, likewise.
template <class Number, std::size_t N, std::size_t C>
constexpr void add_product(block<Number, N, C>& out, const block<Number, N>& a,
                           const block<Number, N, C>& b) {
  if constexpr (C == N) {
    rows<Number, N>::template multiply<true>(out, a, b);
  } else {
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t k = 0; k < N; ++k) rows<Number, C>::add_multiple(out.at[i], a.at[i][k], b.at[k]);
  }
}

/// The same by rows, which skip the zeros of A and round each sum only once.
template <class Real, std::size_t N, std::size_t C>
constexpr void add_product(block<twofold<Real>, N, C>& out, const block<twofold<Real>, N>& a,
                           const block<twofold<Real>, N, C>& b) {
  using long_row = twofold_row<Real, C>;
  long_row of_b[N];
  for (std::size_t k = 0; k < N; ++k) of_b[k] = long_row::of(b.at[k]);
  for (std::size_t i = 0; i < N; ++i) {
    long_row sum = long_row::of(out.at[i]);
    for (std::size_t k = 0; k < N; ++k) sum.add_multiple(a.at[i][k], of_b[k]);
    for (std::size_t j = 0; j < C; ++j) out.at[i][j] = sum[j];
  }
}

template <class Real, std::size_t N>
constexpr void set_product(block<twofold<Real>, N>& out, block<twofold<Real>, N> a,
                           const block<twofold<Real>, N>& b) {
  add_product(out = {}, a, b);
}

enum class symmetry { none, definite };

/// Overwrites each B with W⁻¹B by Gauss and Jordan's elimination, which destroys W. False unless that is
/// `bounded`, and unless W is definite if it is said to be. Nothing else is checked, so it is for iterations
/// that correct themselves. W and B must be no larger than products of two.
template <symmetry Kind, class Real, std::size_t N, std::size_t... C>
constexpr bool eliminate(block<Real, N>& w, block<Real, N, C>&... b) {
  constexpr int high = range<Real>::cubable;
  for (std::size_t k = 0; k < N; ++k) {
    const std::size_t best = place_of_largest(k, N, [&](std::size_t i) { return w.at[i][k]; });
    assume(best < N);
    const std::size_t p = Kind == symmetry::definite ? k : best;
    const Real pivot = w.at[p][k];
    Real column[N];
    PERMEIG_UNROLL_WITH_VECTORS
    for (std::size_t i = 0; i < N; ++i) column[i] = w.at[i][k];
    if (!is_between<range<Real>::negligible, 2 * high + 8>(Kind == symmetry::definite ? pivot : abs(pivot)) ||
        !is_within<range<Real>::of_zero, 2 * high + 8>(largest_part(column, N)))
      return false;
    column[p] = column[k];

    const auto clear_column = [&]<std::size_t Width>(block<Real, N, Width>& x) {
      using ops = rows<Real, Width>;
      if (!ops::template all_within<range<Real>::of_zero, high>(x.at + p, 0, pivot)) return false;
      row<Real, Width> leading;
      ops::divide(leading, x.at[p], pivot);
      ops::copy(x.at[p], x.at[k]);
      PERMEIG_UNROLL_WITH_VECTORS
      for (std::size_t i = 0; i < N; ++i) ops::subtract_multiple(x.at[i], column[i], leading);
      ops::copy(x.at[k], leading);
      return true;
    };
    if (!clear_column(w) || !(clear_column(b) && ...)) return false;
  }
  return (bounded(b) && ...);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
