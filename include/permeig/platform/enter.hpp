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

// GCC inlines no function with options of its own into one without, so the standard library stays outside.
#if defined(PERMEIG_STOPS_VECTORISER)
#include <array>
#include <bit>
#include <compare>
#include <optional>
#include <span>
#include <utility>
#if !defined(_GLIBCXX_HOSTED) || _GLIBCXX_HOSTED
#include <complex>
#endif
#pragma GCC push_options
#pragma GCC optimize("no-tree-loop-vectorize")
#if defined(__ARM_FEATURE_MVE)
#pragma GCC optimize("no-tree-slp-vectorize")
#endif
#endif
