// Keeps the code of files that were built with different flags apart.
//
// The linker keeps one copy of each inline function, so a file built for any x86-64 could be given the AVX or
// the -ffast-math copy of another. Every function therefore has the flags that shape it in its name:
//
// - Functions, and all of `detail`, are in an inline namespace `PERMEIG_BUILD`, which is named for the flags.
// - Public types stay outside, so that such files can pass them to each other. Their member functions are
//   marked `PERMEIG_PER_BUILD`.
//
// This file is part of `macros.hpp`.

#define PERMEIG_JOIN(a, b, c, d, e, f) PERMEIG_JOIN_OF(a, b, c, d, e, f)
#define PERMEIG_JOIN_OF(a, b, c, d, e, f) a##b##c##d##e##f

#if defined(_MSC_VER) && !defined(__clang__)

// A macro that is not defined joins the name as it is spelt.
#define PERMEIG_BUILD PERMEIG_JOIN(for_, __AVX__, __AVX2__, __AVX512F__, _M_FP_CONTRACT, _M_FP_FAST)

#else

// PERMEIG_BIT(MACRO) is 1 if the macro is defined as 1, and otherwise 0.
#define PERMEIG_BIT(macro) PERMEIG_BIT_OF(macro)
#define PERMEIG_BIT_OF(value) PERMEIG_SECOND(PERMEIG_SHIFT_##value, 0, 0)
#define PERMEIG_SHIFT_1 0, 1
#define PERMEIG_SECOND(...) PERMEIG_SECOND_OF(__VA_ARGS__)
#define PERMEIG_SECOND_OF(first, second, ...) second
#define PERMEIG_BITS(a, b, c, d, e, f) \
  PERMEIG_JOIN(PERMEIG_BIT(a), PERMEIG_BIT(b), PERMEIG_BIT(c), PERMEIG_BIT(d), PERMEIG_BIT(e), PERMEIG_BIT(f))

// The instructions that a compiler may choose by itself for code like ours.
#if defined(__x86_64__) || defined(__i386__)
#define PERMEIG_TARGET                                                                                     \
  PERMEIG_JOIN(x86_, PERMEIG_BITS(__SSE_MATH__, __SSE2_MATH__, __SSE2__, __SSE3__, __SSSE3__, __SSE4_1__), \
               PERMEIG_BITS(__SSE4_2__, __SSE4A__, __AVX__, __AVX2__, __FMA__, __FMA4__),                  \
               PERMEIG_BITS(__XOP__, __POPCNT__, __LZCNT__, __BMI__, __BMI2__, __TBM__),                   \
               PERMEIG_BITS(__MOVBE__, __GFNI__, __APX_F__, __AVX10_2__, __AVX512F__, __AVX512VL__),       \
               PERMEIG_BITS(__AVX512DQ__, __AVX512BW__, __AVX512CD__, __AVX512VBMI__, __AVX512VBMI2__,     \
                            __AVX512FP16__))
#elif defined(__aarch64__)
#define PERMEIG_TARGET                                                                                    \
  PERMEIG_JOIN(arm64_, __ARM_ARCH, _,                                                                     \
               PERMEIG_BITS(__ARM_NEON, __ARM_FEATURE_COMPLEX, __ARM_FEATURE_SHA3, __ARM_FEATURE_SVE,     \
                            __ARM_FEATURE_SVE2, __ARM_FEATURE_DOTPROD),                                   \
               PERMEIG_BITS(__ARM_FEATURE_CSSC, __ARM_FEATURE_MOPS, __ARM_FEATURE_FRINT,                  \
                            __ARM_FEATURE_FP16_SCALAR_ARITHMETIC, __ARM_FEATURE_RCPC, __ARM_FEATURE_SME), \
               __ARM_FEATURE_SVE_BITS)
#elif defined(__arm__)
#define PERMEIG_TARGET                                                                     \
  PERMEIG_JOIN(arm_, __ARM_ARCH, _, __ARM_FP,                                              \
               PERMEIG_BITS(__thumb2__, __ARM_NEON, __ARM_FEATURE_FMA, __ARM_FEATURE_IDIV, \
                            __ARM_FEATURE_DSP, __ARM_FEATURE_NUMERIC_MAXMIN),              \
               __ARM_FEATURE_MVE)
#elif defined(__riscv)
#define PERMEIG_TARGET \
  PERMEIG_JOIN(riscv_, __riscv_flen, __riscv_v_min_vlen, __riscv_zba, __riscv_zbb, __riscv_zbs)
#else
#define PERMEIG_TARGET \
  PERMEIG_BITS(_ARCH_PWR8, _ARCH_PWR9, _ARCH_PWR10, __VSX__, __wasm_simd128__, __loongarch_asx)
#endif

#define PERMEIG_BUILD                                                                                       \
  PERMEIG_JOIN(for_, PERMEIG_TARGET, _, PERMEIG_GNU, _,                                                     \
               PERMEIG_BITS(__FAST_MATH__, __FINITE_MATH_ONLY__, __ASSOCIATIVE_MATH__, __RECIPROCAL_MATH__, \
                            __NO_SIGNED_ZEROS__, __ROUNDING_MATH__))

#endif

#if PERMEIG_GNU && !defined(_MSC_VER)
#define PERMEIG_QUOTE(name) PERMEIG_QUOTE_OF(name)
#define PERMEIG_QUOTE_OF(name) #name
#define PERMEIG_PER_BUILD [[gnu::abi_tag(PERMEIG_QUOTE(PERMEIG_BUILD))]]
#else
#define PERMEIG_PER_BUILD
#endif

// For members that do no arithmetic. The options of `enter.hpp` would otherwise make each `a(i, j)` a call.
#if PERMEIG_GNU && defined(PERMEIG_STOPS_VECTORISER)
#define PERMEIG_ACCESSOR [[gnu::always_inline]]
#else
#define PERMEIG_ACCESSOR PERMEIG_PER_BUILD
#endif
