// Run-time square root and selection, spelled as instructions where the target is known.
//
// Left to itself, a compiler guards each square root with a library call that sets errno, and turns
// `a < b ? x : y` into a branch. The first costs flash. The second is mispredicted on real data, and makes
// the time of a solve depend on its input. The templates are the general forms; overloads replace them.
#pragma once

#include <permeig/platform/builtins.hpp>

#include <concepts>
#include <cstdint>

namespace permeig::detail::inline PERMEIG_BUILD::hardware {

template <class Real>
struct roots {
  Real first, second;
};

#if PERMEIG_GNU

template <class Real>
PERMEIG_ANYWHERE inline Real sqrt(Real x) {
  if constexpr (std::same_as<Real, float>) {
    return __builtin_sqrtf(x);
  } else if constexpr (std::same_as<Real, double>) {
    return __builtin_sqrt(x);
  } else {
    return __builtin_sqrtl(x);
  }
}

/// a < b ? x : y, without a branch.
template <class Real>
PERMEIG_ANYWHERE inline Real if_less(Real a, Real b, Real x, Real y) {
  unsigned less = a < b;
  asm("" : "+r"(less));  // The optimiser must not see that this is a truth value.
  if constexpr (sizeof(Real) <= sizeof(std::int64_t)) {
    using bits = std::conditional_t<sizeof(Real) == sizeof(std::int32_t), std::int32_t, std::int64_t>;
    const bits mask = -static_cast<bits>(less);
    return bit_cast<Real>((bit_cast<bits>(x) & mask) | (bit_cast<bits>(y) & ~mask));
  } else {
    const Real choices[] = {y, x};
    return choices[less];
  }
}

#else

template <class Real>
PERMEIG_ANYWHERE inline Real sqrt(Real x) {
  return std::sqrt(x);
}

/// ISO C++ has no way to forbid a branch.
template <class Real>
PERMEIG_ANYWHERE inline Real if_less(Real a, Real b, Real x, Real y) {
  return a < b ? x : y;
}

#endif

#if PERMEIG_GNU && defined(PERMEIG_X86)

// x ← op(x, y), in the encoding that the surrounding code uses.
#if defined(__AVX__)
#define PERMEIG_SSE(op, x, y) asm("v" op " {%2, %1, %0|%0, %1, %2}" : "=x"(x) : "x"(x), "x"(y))
#define PERMEIG_SSE_BLEND(suffix, mask, x, y) \
  asm("vblendvp" suffix " {%3, %2, %1, %0|%0, %1, %2, %3}" : "=x"(x) : "x"(y), "x"(x), "x"(mask))
#else
#define PERMEIG_SSE(op, x, y) asm(op " {%1, %0|%0, %1}" : "+x"(x) : "x"(y))
#define PERMEIG_SSE_BLEND(suffix, mask, x, y) \
  PERMEIG_SSE("andps", x, mask);              \
  PERMEIG_SSE("andnps", mask, y);             \
  PERMEIG_SSE("orps", x, mask)
#endif

// clang-format off
inline float sqrt(float x) { PERMEIG_SSE("sqrtss", x, x); return x; }
inline double sqrt(double x) { PERMEIG_SSE("sqrtsd", x, x); return x; }
inline float max(float a, float b) { PERMEIG_SSE("maxss", a, b); return a; }
inline double max(double a, double b) { PERMEIG_SSE("maxsd", a, b); return a; }
inline float min(float a, float b) { PERMEIG_SSE("minss", a, b); return a; }
inline double min(double a, double b) { PERMEIG_SSE("minsd", a, b); return a; }
// clang-format on

inline float if_less(float a, float b, float x, float y) {
  PERMEIG_SSE("cmpltss", a, b);
  PERMEIG_SSE_BLEND("s", a, x, y);
  return x;
}

inline double if_less(double a, double b, double x, double y) {
  PERMEIG_SSE("cmpltsd", a, b);
  PERMEIG_SSE_BLEND("d", a, x, y);
  return x;
}

template <class Floats>
Floats divide_lanes(Floats x, Floats y) {
  PERMEIG_SSE("divps", x, y);
  return x;
}

#if defined(__AVX__)
#define PERMEIG_ROOTS(suffix, x) asm("vsqrtp" suffix " %0, %0" : "+x"(x))
#else
#define PERMEIG_ROOTS(suffix, x) asm("sqrtp" suffix " %0, %0" : "+x"(x))
#endif

template <class Pack>
Pack sqrt_lanes(Pack x) {
  if constexpr (sizeof x[0] == sizeof(float)) {  // NOLINT(bugprone-branch-clone): it does not read assembly.
    PERMEIG_ROOTS("s", x);
  } else {
    PERMEIG_ROOTS("d", x);
  }
  return x;
}

/// Two roots for one turn of the divider, which is what the QR sweep waits for.
inline roots<float> square_roots(float x, float y) {
  using twice [[gnu::vector_size(16)]] = float;
  const twice both = sqrt_lanes(twice{x, y, x, y});
  return {both[0], both[1]};
}

inline roots<double> square_roots(double x, double y) {
  using pair [[gnu::vector_size(16)]] = double;
  const pair both = sqrt_lanes(pair{x, y});
  return {both[0], both[1]};
}

#undef PERMEIG_ROOTS
#undef PERMEIG_SSE
#undef PERMEIG_SSE_BLEND

#elif PERMEIG_GNU && defined(PERMEIG_ARM64)

// clang-format off
inline float sqrt(float x) { asm("fsqrt %s0, %s0" : "+w"(x)); return x; }
inline double sqrt(double x) { asm("fsqrt %d0, %d0" : "+w"(x)); return x; }
// clang-format on

template <class Pack>
Pack sqrt_lanes(Pack x) {
  if constexpr (sizeof x[0] == sizeof(float)) {
    asm("fsqrt %0.4s, %0.4s" : "+w"(x));
  } else {
    asm("fsqrt %0.2d, %0.2d" : "+w"(x));
  }
  return x;
}

#elif PERMEIG_GNU && defined(PERMEIG_RISCV)

// clang-format off
inline float sqrt(float x) { asm("fsqrt.s %0, %0" : "+f"(x)); return x; }
#if __riscv_flen >= 64
inline double sqrt(double x) { asm("fsqrt.d %0, %0" : "+f"(x)); return x; }
#endif
// clang-format on

#elif PERMEIG_GNU && defined(PERMEIG_ARM32)

// clang-format off
inline float sqrt(float x) { asm("vsqrt.f32 %0, %1" : "=t"(x) : "t"(x)); return x; }
#if __ARM_FP & 8
inline double sqrt(double x) { asm("vsqrt.f64 %P0, %P0" : "+w"(x)); return x; }
inline long double sqrt(long double x) { return static_cast<long double>(sqrt(static_cast<double>(x))); }
#endif
// clang-format on

// `vcmp` overwrites the flags of the FPSCR, which "cc" does not cover. GCC calls them "vfpcc". Clang has no
// name for them, so it takes the general form.
#if defined(__thumb2__) && !defined(__clang__)
inline float if_less(float a, float b, float x, float y) {
  asm("vcmp.f32 %1, %2\n\tvmrs APSR_nzcv, fpscr\n\tit mi\n\tvmovmi.f32 %0, %3"
      : "+t"(y)
      : "t"(a), "t"(b), "t"(x)
      : "cc", "vfpcc");
  return y;
}

// These overwrite a, which is usually a running extreme, and so save a copy.
inline float max(float a, float b) {
  asm("vcmp.f32 %1, %0\n\tvmrs APSR_nzcv, fpscr\n\tit pl\n\tvmovpl.f32 %0, %1"
      : "+t"(a)
      : "t"(b)
      : "cc", "vfpcc");
  return a;
}

inline float min(float a, float b) {
  asm("vcmp.f32 %0, %1\n\tvmrs APSR_nzcv, fpscr\n\tit pl\n\tvmovpl.f32 %0, %1"
      : "+t"(a)
      : "t"(b)
      : "cc", "vfpcc");
  return a;
}
#endif

#endif

template <class Real>
PERMEIG_ANYWHERE inline roots<Real> square_roots(Real x, Real y) {
  return {sqrt(x), sqrt(y)};
}

template <class Real>
PERMEIG_ANYWHERE inline Real max(Real a, Real b) {
  return if_less(b, a, a, b);
}

template <class Real>
PERMEIG_ANYWHERE inline Real min(Real a, Real b) {
  return if_less(a, b, a, b);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD::hardware
