// What GCC and Clang have built in, and the same in ISO C++. The built-in forms need no header, and cost
// constant evaluation less.
#pragma once

#include <permeig/platform/macros.hpp>

#include <cassert>
#include <cstddef>
#include <type_traits>

#if !PERMEIG_GNU
#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <limits>
#endif

namespace permeig::detail::inline PERMEIG_BUILD {

#if PERMEIG_GNU

template <class To, class From>
constexpr To bit_cast(From x) {
  return __builtin_bit_cast(To, x);
}

PERMEIG_ANYWHERE inline void copy_bytes(void* target, const void* source, std::size_t count) {
  __builtin_memcpy(target, source, count);
}

constexpr float abs(float x) { return __builtin_fabsf(x); }
constexpr double abs(double x) { return __builtin_fabs(x); }
constexpr long double abs(long double x) { return __builtin_fabsl(x); }

constexpr float copysign(float x, float sign) { return __builtin_copysignf(x, sign); }
constexpr double copysign(double x, double sign) { return __builtin_copysign(x, sign); }
constexpr long double copysign(long double x, long double sign) { return __builtin_copysignl(x, sign); }

// Templates, or Clang would warn of them under -ffast-math even where they are not used.
template <class Real>
constexpr bool is_nan_wide(Real x) {
  return __builtin_isnan(x);
}

template <class Real>
constexpr bool is_finite_wide(Real x) {
  return __builtin_isfinite(x);
}

PERMEIG_ANYWHERE inline void unreachable() { __builtin_unreachable(); }
PERMEIG_ANYWHERE inline void trap() { __builtin_trap(); }

#else

using std::bit_cast;

PERMEIG_ANYWHERE inline void copy_bytes(void* target, const void* source, std::size_t count) {
  std::memcpy(target, source, count);
}

/// Only its bits tell −0 from +0, and those of a `long double` cannot be read in constant evaluation.
template <std::floating_point Real>
constexpr bool has_minus_sign(Real x) {
  return x == 0 ? bit_cast<std::int32_t>(static_cast<float>(x)) < 0 : x < 0;
}

template <std::floating_point Real>
constexpr Real abs(Real x) {
  return std::is_constant_evaluated() ? (x < 0 ? -x : (x == 0 ? 0 : x)) : std::fabs(x);
}

template <std::floating_point Real>
constexpr Real copysign(Real x, Real sign) {
  return std::is_constant_evaluated() ? (has_minus_sign(sign) ? -abs(x) : abs(x)) : std::copysign(x, sign);
}

constexpr bool is_nan_wide(long double x) { return std::is_constant_evaluated() ? x != x : std::isnan(x); }

constexpr bool is_finite_wide(long double x) {
  constexpr long double largest = std::numeric_limits<long double>::max();
  return !is_nan_wide(x) && abs(x) <= largest;
}

PERMEIG_ANYWHERE inline void unreachable() {}

PERMEIG_ANYWHERE inline void trap() {
#if defined(__CUDA_ARCH__)
  asm volatile("trap;");
#else
  std::abort();
#endif
}

#endif

/// Whether the kernels check their preconditions: without NDEBUG, and either unoptimised or sanitised.
#if !defined(NDEBUG) && (!defined(__OPTIMIZE__) || defined(PERMEIG_SANITISED))
inline constexpr bool debug_build = true;
#else
inline constexpr bool debug_build = false;
#endif

/// States an invariant. A debug build stops if it fails. Any other need not warn of impossible indices.
constexpr void assume(bool invariant) {
  if (!invariant) debug_build ? trap() : unreachable();
}

/// Stops a program that was built without NDEBUG. On bare metal, `assert` would link stdio and the heap.
PERMEIG_ANYWHERE inline void fail_index_assertion() {
#if (defined(__unix__) || defined(__APPLE__) || defined(_WIN32)) && !defined(__CUDA_ARCH__)
  assert(false && "permeig: an index is out of range or repeated");
#elif !defined(NDEBUG)
  trap();
#endif
}

/// From version 12, GCC fuses the pattern of a complex product even under -ffp-contract=off, which changes
/// the bits.
#if (defined(__FMA__) || defined(__ARM_FEATURE_COMPLEX) || defined(__ARM_FEATURE_SVE)) && \
    defined(__GNUC__) && __GNUC__ >= 12
inline constexpr bool fuses_complex_products = true;
#else
inline constexpr bool fuses_complex_products = false;
#endif

/// x · y, hidden from that.
template <class Real>
constexpr Real lone_product(Real x, Real y) {
#if PERMEIG_GNU && __GNUC__ >= 12
  return __builtin_assoc_barrier(x * y);
#else
  if (std::is_constant_evaluated()) return x * y;
  const volatile Real product = x * y;
  return product;
#endif
}

/// In device code, nvcc makes the address of a constant a null pointer.
#if defined(__CUDA_ARCH__)
inline constexpr bool reads_constant_tables = false;
#else
inline constexpr bool reads_constant_tables = true;
#endif

/// Whether `PERMEIG_ASSERT_SAYING` shows its computed message.
#if defined(PERMEIG_COMPUTES_MESSAGES)
inline constexpr bool computes_messages = true;
#else
inline constexpr bool computes_messages = false;
#endif

/// Clang cuts a character array short in its messages, but prints a pack of characters in full.
#if defined(__clang__)
inline constexpr bool shortens_strings_in_messages = true;
#else
inline constexpr bool shortens_strings_in_messages = false;
#endif

}  // namespace permeig::detail::inline PERMEIG_BUILD
