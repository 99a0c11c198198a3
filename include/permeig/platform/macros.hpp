// The compiler's and the processor's features, as private macros. `leave.hpp` removes them again, so this
// file may be included more than once.
#if !defined(PERMEIG_GNU)

// Whether the extensions of GCC and Clang are used. Compilers that only pose as GCC get ISO C++.
#if !defined(PERMEIG_PORTABLE) && !defined(__NVCC__) && !defined(__EDG__) && \
    (defined(__GNUC__) || defined(__clang__))
#define PERMEIG_GNU 1
#define PERMEIG_PRAGMA(text) _Pragma(#text)
#define PERMEIG_FLATTEN [[gnu::flatten]]
#define PERMEIG_FLATTEN_LAMBDA __attribute__((flatten))
#define PERMEIG_NOINLINE [[gnu::noinline]]
#define PERMEIG_COLD [[gnu::cold]]
#define PERMEIG_RESTRICT __restrict
#else
#define PERMEIG_GNU 0
#define PERMEIG_FLATTEN
#define PERMEIG_FLATTEN_LAMBDA
#define PERMEIG_NOINLINE
#define PERMEIG_COLD
#define PERMEIG_RESTRICT
#endif

// Constant evaluation charges for a call even to `std::is_constant_evaluated`.
#if PERMEIG_GNU
#define PERMEIG_AT_COMPILE_TIME __builtin_is_constant_evaluated()
#else
#define PERMEIG_AT_COMPILE_TIME std::is_constant_evaluated()
#endif

// Opens a block whose sums must stay as they are written. Clang has flags that reorder them and define no
// macro.
#if PERMEIG_GNU && defined(__clang__)
#define PERMEIG_AS_WRITTEN PERMEIG_PRAGMA(clang fp reassociate(off))
#else
#define PERMEIG_AS_WRITTEN
#endif

#if defined(__SANITIZE_ADDRESS__)
#define PERMEIG_SANITISED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define PERMEIG_SANITISED
#endif
#endif

// A function that is not constexpr needs this to be called from a CUDA kernel.
#if defined(__CUDA__) || defined(__CUDACC__)
#define PERMEIG_ANYWHERE __attribute__((host, device))
#else
#define PERMEIG_ANYWHERE
#endif

// So does a deduction guide, before Clang 22.
#if defined(__CUDA__) && __clang_major__ < 22
#define PERMEIG_GUIDE PERMEIG_ANYWHERE
#else
#define PERMEIG_GUIDE
#endif

// C++26 computes the message of a static assertion. Newer Clangs do so in earlier modes too, as an extension.
#if __cpp_static_assert >= 202306L && __cplusplus > 202302L
#define PERMEIG_ASSERT_SAYING(condition, computed, fixed) static_assert(condition, computed)
#define PERMEIG_COMPUTES_MESSAGES
#elif __cpp_static_assert >= 202306L && PERMEIG_GNU && defined(__clang__)
#define PERMEIG_ASSERT_SAYING(condition, computed, fixed)       \
  PERMEIG_PRAGMA(clang diagnostic push)                         \
  PERMEIG_PRAGMA(clang diagnostic ignored "-Wc++26-extensions") \
  static_assert(condition, computed);                           \
  PERMEIG_PRAGMA(clang diagnostic pop) static_assert(true)
#define PERMEIG_COMPUTES_MESSAGES
#else
#define PERMEIG_ASSERT_SAYING(condition, computed, fixed) static_assert(condition, fixed)
#endif

// The processor. Device code sees the host's macros too, and x87 arithmetic is not that of the SSE registers.
#if defined(__CUDA_ARCH__) || defined(_M_ARM64EC)
#elif defined(__SSE2_MATH__) || defined(_M_X64)
#define PERMEIG_X86
#elif (defined(__aarch64__) && defined(__ARM_NEON)) || defined(_M_ARM64)
#define PERMEIG_ARM64
#elif defined(__arm__) && defined(__ARM_FP)
#define PERMEIG_ARM32
#elif defined(__riscv_flen) && defined(__riscv_fsqrt)
#define PERMEIG_RISCV
#endif

// Size against speed. With -Os nothing is unrolled or inlined against the compiler's judgement. Otherwise
// short inner loops are unrolled, and so are the smallest kernels. Larger ones are if there are vector
// registers: a processor without them is taken to be short of flash.
#if PERMEIG_GNU && !defined(__OPTIMIZE_SIZE__)
#define PERMEIG_UNROLL(count) PERMEIG_PRAGMA(GCC unroll count)
#else
#define PERMEIG_UNROLL(count)
#endif

#if (defined(PERMEIG_X86) || defined(PERMEIG_ARM64)) && !defined(__OPTIMIZE_SIZE__)
#define PERMEIG_UNROLLED_ORDER 16
#define PERMEIG_UNROLL_WITH_VECTORS PERMEIG_UNROLL(16)
#define PERMEIG_FLATTEN_WITH_VECTORS PERMEIG_FLATTEN
#else
#if defined(__OPTIMIZE_SIZE__)
#define PERMEIG_UNROLLED_ORDER 0
#else
#define PERMEIG_UNROLLED_ORDER 6
#endif
#define PERMEIG_FLATTEN_WITH_VECTORS
#define PERMEIG_UNROLL_WITH_VECTORS
#endif

// Clang's `flatten` reaches only one call deep, so what must be unrolled into SIMD code asks for it too.
#if PERMEIG_GNU && defined(__clang__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define PERMEIG_INLINE __attribute__((always_inline))
#else
#define PERMEIG_INLINE
#endif

// With SVE of a fixed width, GCC 12 drops the stores to an array that is shorter than a register and is read
// by a vectorised loop. And GCC uses Helium unasked, although it flushes subnormals. So does Clang, which no
// header can stop.
#if defined(__GNUC__) && !defined(__clang__) &&                                          \
    ((defined(__ARM_FEATURE_SVE_BITS) && __ARM_FEATURE_SVE_BITS > 0 && __GNUC__ < 14) || \
     (defined(__ARM_FEATURE_MVE) && (__ARM_FEATURE_MVE & 2) != 0))
#define PERMEIG_STOPS_VECTORISER
#endif

#include <permeig/platform/build.hpp>

#endif
