// Turns a failed status into a failed build, or a stopped program.
#pragma once

#include <permeig/matrix/status.hpp>
#include <permeig/platform/builtins.hpp>

namespace permeig {

// These are not constexpr, so reaching one stops the build, and the compiler prints its name.
namespace detail::inline PERMEIG_BUILD::required_ok_but_status_is {
PERMEIG_ANYWHERE inline void not_finite() { trap(); }
PERMEIG_ANYWHERE inline void not_symmetric() { trap(); }
PERMEIG_ANYWHERE inline void not_positive_definite() { trap(); }
PERMEIG_ANYWHERE inline void overflow() { trap(); }
PERMEIG_ANYWHERE inline void not_converged() { trap(); }
PERMEIG_ANYWHERE inline void singular() { trap(); }
PERMEIG_ANYWHERE inline void not_certified() { trap(); }
PERMEIG_ANYWHERE inline void size_mismatch() { trap(); }
PERMEIG_ANYWHERE inline void invalid_argument() { trap(); }
PERMEIG_ANYWHERE inline void not_stabilizable() { trap(); }
}  // namespace detail::inline PERMEIG_BUILD::required_ok_but_status_is

inline namespace PERMEIG_BUILD {

/// Returns `result` if its status is `ok`. Otherwise it stops the build with the status's name in constant
/// evaluation, and the program at run time.
template <result_with_status Result>
constexpr Result ok_or_stop(const Result& result) {
  namespace stop = detail::required_ok_but_status_is;
  switch (result.status) {
    case status::ok: break;
    case status::not_finite: stop::not_finite(); break;
    case status::not_symmetric: stop::not_symmetric(); break;
    case status::not_positive_definite: stop::not_positive_definite(); break;
    case status::overflow: stop::overflow(); break;
    case status::not_converged: stop::not_converged(); break;
    case status::singular: stop::singular(); break;
    case status::not_certified: stop::not_certified(); break;
    case status::size_mismatch: stop::size_mismatch(); break;
    case status::invalid_argument: stop::invalid_argument(); break;
    case status::not_stabilizable: stop::not_stabilizable(); break;
  }
  return result;
}

/// The same, but always in constant evaluation.
template <result_with_status Result>
[[nodiscard]] consteval Result require(const Result& result) {
  return permeig::ok_or_stop(result);
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
