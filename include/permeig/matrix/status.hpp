// The one error mechanism, for compile time and run time.
#pragma once

#include <permeig/platform/macros.hpp>

#include <concepts>

namespace permeig {

/// How a call ended. A decomposition that has `not_converged` holds its best estimate. Any other failure
/// comes with NaNs.
enum class [[nodiscard]] status : unsigned {
  ok,
  not_finite,             ///< The input holds a NaN or an infinity.
  not_symmetric,          ///< Some |a(i,j) − conj(a(j,i))| exceeds √ε · max|a|, or a triangle is unfilled.
  not_positive_definite,  ///< Definiteness is needed and absent, to working precision.
  overflow,               ///< A result lies beyond the scalar's range.
  not_converged,          ///< The iteration cap was reached.
  singular,               ///< An inverse is needed and absent, to working precision.
  not_certified,          ///< Nothing can be proven from this decomposition or arithmetic.
  size_mismatch,          ///< A span has the wrong length.
  invalid_argument,       ///< A list of indices is no permutation, or a tolerance is negative.
  not_stabilizable,       ///< No gain does what was asked, to working precision.
};

inline namespace PERMEIG_BUILD {

/// The enumerator's name, such as "not_finite".
[[nodiscard]] constexpr const char* to_string(status s) {
  switch (s) {
    case status::ok: return "ok";
    case status::not_finite: return "not_finite";
    case status::not_symmetric: return "not_symmetric";
    case status::not_positive_definite: return "not_positive_definite";
    case status::overflow: return "overflow";
    case status::not_converged: return "not_converged";
    case status::singular: return "singular";
    case status::not_certified: return "not_certified";
    case status::size_mismatch: return "size_mismatch";
    case status::invalid_argument: return "invalid_argument";
    case status::not_stabilizable: return "not_stabilizable";
  }
  return "unknown";
}

}  // namespace PERMEIG_BUILD

/// Anything with a `.status`.
template <class Result>
concept result_with_status = std::same_as<decltype(Result::status), status>;

/// The result of a call that yields one thing.
template <std::copyable Value>
struct [[nodiscard]] checked {
  Value value{};
  permeig::status status{};
};

}  // namespace permeig
