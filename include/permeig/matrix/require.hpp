// Turns a failed status into a failed build.
#pragma once

#include <permeig/matrix/status.hpp>

namespace permeig {

// These are not constexpr, so reaching one stops the build, and the compiler prints its name.
namespace detail::inline PERMEIG_BUILD::required_ok_but_status_is {
inline void not_finite() {}
inline void not_symmetric() {}
inline void not_positive_definite() {}
inline void overflow() {}
inline void not_converged() {}
inline void singular() {}
inline void not_certified() {}
inline void size_mismatch() {}
inline void invalid_argument() {}
}  // namespace detail::inline PERMEIG_BUILD::required_ok_but_status_is

inline namespace PERMEIG_BUILD {

/// Returns `result` if its status is `ok`, and otherwise stops the build with the status's name.
template <result_with_status Result>
[[nodiscard]] consteval Result require(const Result& result) {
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
  }
  return result;
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig
