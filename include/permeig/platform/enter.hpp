// Opens each public header, and `leave.hpp` closes it. Between them our private macros are defined, and those
// of <complex.h>, windows.h and Arduino.h that would break us or the standard library are set aside.

// A missing file is the one error that ends a compilation. After #error, thousands of lines would follow.
#if (defined(_MSVC_LANG) ? _MSVC_LANG : __cplusplus) < 202002L
#include "permeig needs C++20: pass -std=c++20 to GCC 11 or later or to Clang, or std:c++20 to MSVC"
#endif

#define PERMEIG_ENTERED
#pragma push_macro("I")
#pragma push_macro("abs")
#pragma push_macro("max")
#pragma push_macro("min")
#pragma push_macro("round")
#undef I
#undef abs
#undef max
#undef min
#undef round

#include <permeig/platform/macros.hpp>

// With SVE of a fixed width, GCC 12 drops the stores to an array that is shorter than a register and is read
// by a vectorised loop.
#if defined(__ARM_FEATURE_SVE_BITS) && __ARM_FEATURE_SVE_BITS > 0 && !defined(__clang__) && __GNUC__ < 14
#define PERMEIG_PUSHED_OPTIONS
#pragma GCC push_options
#pragma GCC optimize("no-tree-loop-vectorize")
#endif
