// What the compiler says of its floating-point arithmetic.
#pragma once

#include <permeig/platform/macros.hpp>

#include <cfloat>
#include <concepts>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Whether the compiler was allowed to rewrite formulas, or to assume that all numbers are finite.
template <class Real>
inline constexpr bool fast_math =
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || defined(_M_FP_FAST)
    true;
#else
    false;
#endif

/// Whether results are kept in a wider type, and rounded to `Real` only when the compiler happens to store
/// them. Method 1 widens to `double`, and 2, the x87's, to `long double`. 16 and 32 concern only narrower
/// types.
template <class Real>
inline constexpr bool has_excess_precision =
    !(FLT_EVAL_METHOD == 0 || FLT_EVAL_METHOD == 16 || FLT_EVAL_METHOD == 32 ||
      std::same_as<Real, long double> || (FLT_EVAL_METHOD == 1 && std::same_as<Real, double>));

}  // namespace permeig::detail::inline PERMEIG_BUILD
