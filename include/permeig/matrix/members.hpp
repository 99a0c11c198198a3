// The members of results by name, for showing them and for `conclude`.
#pragma once

#include <permeig/platform/macros.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A `std::optional`, known by its shape so that only `control.hpp` needs that header.
template <class Member>
concept optional_member = requires(const Member& x) {
  x.has_value();
  *x;
};

/// Calls `visit(name, member)` for each member that a result of ours may have, but its status.
template <class Result, class Visit>
constexpr void for_each_member(Result& r, Visit visit) {
  if constexpr (requires { r.value; }) visit("value", r.value);
  if constexpr (requires { r.sign; }) visit("sign", r.sign);
  if constexpr (requires { r.u; }) visit("u", r.u);
  if constexpr (requires { r.values; }) visit("values", r.values);
  if constexpr (requires { r.v; }) visit("v", r.v);
  if constexpr (requires { r.unitary; }) visit("unitary", r.unitary);
  if constexpr (requires { r.positive; }) visit("positive", r.positive);
  if constexpr (requires { r.diagonal; }) visit("diagonal", r.diagonal);
  if constexpr (requires { r.off_diagonal; }) visit("off_diagonal", r.off_diagonal);
  if constexpr (requires { r.current; }) visit("current", r.current);
  if constexpr (requires { r.vectors; }) visit("vectors", r.vectors);
  if constexpr (requires { r.lower; }) visit("lower", r.lower);
  if constexpr (requires { r.upper; }) visit("upper", r.upper);
  if constexpr (requires { r.t; }) visit("t", r.t);
  if constexpr (requires { r.q; }) visit("q", r.q);
  if constexpr (requires { r.r; }) visit("r", r.r);
  if constexpr (requires { r.a; }) visit("a", r.a);
  if constexpr (requires { r.b; }) visit("b", r.b);
  if constexpr (requires { r.gain; }) visit("gain", r.gain);
  if constexpr (requires { r.cost; }) visit("cost", r.cost);
  if constexpr (requires { r.covariance; }) visit("covariance", r.covariance);
  if constexpr (requires { r.proven; }) visit("proven", r.proven);
  if constexpr (requires { r.boxes; }) visit("boxes", r.boxes);
  if constexpr (requires { r.fails_at; }) visit("fails_at", r.fails_at);
  if constexpr (requires { r.order; }) visit("order", r.order);
  if constexpr (requires { r.rank; }) visit("rank", r.rank);
  if constexpr (requires { r.error; }) visit("error", r.error);
  if constexpr (requires { r.errors; }) visit("errors", r.errors);
  if constexpr (requires { r.permutations; }) visit("permutations", r.permutations);
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
