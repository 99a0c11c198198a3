// Included ahead of everything, this shows permeig the predefined macros of MSVC alone. The standard headers
// come first, because they do need to know that the compiler is Clang.
#pragma once

#include <boost/hana.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cfloat>
#include <cmath>
#include <complex>
#include <cstring>
#include <optional>
#include <span>
#include <string_view>

#undef __clang__
#undef __GNUC__
#undef __SSE2_MATH__
#undef __x86_64__

// MSVC gives the standard in _MSVC_LANG, and leaves this one at C++98.
#pragma clang diagnostic ignored "-Wbuiltin-macro-redefined"
#undef __cplusplus
#define __cplusplus 199711L
