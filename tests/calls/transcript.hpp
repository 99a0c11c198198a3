// The numbers of many results in one flat list, which can be filled at compile time or at run time.
#pragma once

#include <permeig/permeig.hpp>

#include <bit>

namespace calls {

/// What fused multiply-adds may do to a field.
enum class fusing {
  keeps,    ///< A status, a rank or a truth value.
  rounds,   ///< Numbers that move by rounding, relative to the largest of them.
  changes,  ///< A count of steps, a tie or rounding noise itself.
};

struct field {
  const char* call = "";
  std::size_t end = 0;
  fusing effect{};
};

template <class Real, std::size_t Capacity>
struct transcript {
  Real numbers[Capacity] = {};
  field fields[200] = {};
  std::size_t count = 0;
  std::size_t field_count = 0;

  /// Appends each member of a result as a field.
  template <class Result>
  constexpr void add(const char* call, const Result& r, fusing effect = fusing::rounds) {
    const auto put = [&](const auto& x, fusing its_effect) {
      append(x);
      fields[field_count++] = {call, count, its_effect};
    };
    if constexpr (permeig::result_with_status<Result>) {
      put(static_cast<unsigned>(r.status), fusing::keeps);
      if constexpr (requires { r.rank; }) put(r.rank, fusing::keeps);
      if constexpr (requires { r.iterations; }) put(r.iterations, fusing::changes);
      if constexpr (requires { r.value; }) put(r.value, effect);
      if constexpr (requires { r.sign; }) put(r.sign, effect);
      if constexpr (requires { r.order; }) put(r.order, effect);
      if constexpr (requires { r.values; }) put(r.values, fusing::rounds);
      if constexpr (requires { r.vectors; }) put(r.vectors, effect);
      if constexpr (requires { r.u; }) put(r.u, effect);
      if constexpr (requires { r.v; }) put(r.v, effect);
      if constexpr (requires { r.unitary; }) put(r.unitary, effect);
      if constexpr (requires { r.positive; }) put(r.positive, fusing::rounds);
      if constexpr (requires { r.t; }) put(r.t, effect);
      if constexpr (requires { r.q; }) put(r.q, effect);
      if constexpr (requires { r.r; }) put(r.r, effect);
      if constexpr (requires { r.a; }) put(r.a, effect);
      if constexpr (requires { r.b; }) put(r.b, effect);
      if constexpr (requires { r.gain; }) put(r.gain, effect);
      if constexpr (requires { r.cost; }) put(r.cost, effect);
      if constexpr (requires { r.covariance; }) put(r.covariance, effect);
      if constexpr (requires { r.diagonal; }) put(std::array{r.diagonal}, effect);
      if constexpr (requires { r.off_diagonal; }) put(r.off_diagonal, effect);
      if constexpr (requires { r.current; }) put(r.current, effect);
      if constexpr (requires { r.errors; }) put(r.errors, effect);
      if constexpr (requires { r.lower; }) put(std::array{r.lower, r.upper}, fusing::rounds);
    } else {
      put(r, effect);
    }
  }

 private:
  template <class X>
  constexpr void append(const X& x) {
    if constexpr (permeig::complex_scalar<X>) {
      numbers[count++] = x.real();
      numbers[count++] = x.imag();
    } else if constexpr (std::is_arithmetic_v<X>) {
      numbers[count++] = static_cast<Real>(x);
    } else if constexpr (requires { x.entries; }) {
      append_all(x.entries);
    } else if constexpr (requires { x.indices; }) {
      append_all(x.indices);
    } else {
      append_all(x);
    }
  }

  template <class Range>
  constexpr void append_all(const Range& range) {
    for (const auto& x : range) append(x);
  }
};

/// Whether the numbers have the same bits or, with a tolerance, are that close beside the largest. It uses
/// nothing of the library, whose comparisons are under test.
template <class Real>
bool agree(const Real* expected, const Real* found, std::size_t count, Real tolerance) {
  using bytes = std::array<unsigned char, sizeof(Real)>;
  Real size = 0;
  for (std::size_t k = 0; k < count; ++k)
    if (const Real x = expected[k] < 0 ? -expected[k] : expected[k]; x > size) size = x;
  constexpr Real floor = std::numeric_limits<Real>::min();
  const Real allowed = tolerance * (size + floor);
  for (std::size_t k = 0; k < count; ++k) {
    const bool same = std::bit_cast<bytes>(expected[k]) == std::bit_cast<bytes>(found[k]);
    const Real error = found[k] - expected[k];
    if (!same && !(tolerance > 0 && -allowed <= error && error <= allowed)) return false;
  }
  return true;
}

/// Calls `report(call)` for each field that differs, and returns whether none does.
template <class Real, std::size_t Capacity, class Report>
bool compare(const transcript<Real, Capacity>& expected, const transcript<Real, Capacity>& found, bool fused,
             Report report) {
  constexpr Real rounding = 1000 * std::numeric_limits<Real>::epsilon();
  bool all = true;
  for (std::size_t k = 0, begin = 0; k < expected.field_count; begin = expected.fields[k++].end) {
    const field& next = expected.fields[k];
    if (fused && next.effect == fusing::changes) continue;
    const Real tolerance = fused && next.effect == fusing::rounds ? rounding : 0;
    if (agree(expected.numbers + begin, found.numbers + begin, next.end - begin, tolerance)) continue;
    report(next.call);
    all = false;
  }
  return all;
}

}  // namespace calls
