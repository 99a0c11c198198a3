// How every call ends. A failed result holds only NaNs and a rank of zero, so that it cannot pass for an
// answer. The one exception is a decomposition that has `not_converged`, which keeps its best estimate.
#pragma once

#include <permeig/matrix/matrix.hpp>
#include <permeig/matrix/members.hpp>
#include <permeig/matrix/status.hpp>
#include <permeig/number/complex.hpp>

#include <array>
#include <cstddef>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A scalar, or each one in a vector or a matrix. Counts and permutations stay as they are.
template <class Member>
constexpr void make_nan(Member& x) {
  if constexpr (scalar<Member>) {
    x = store<Member>(map_parts(number_t<Member>{}, [](auto zero) { return not_a_number<decltype(zero)>; }));
  } else if constexpr (requires { x.entries; }) {
    make_nan(x.entries);
  } else if constexpr (requires { requires scalar<typename Member::value_type>; }) {
    for (auto& entry : x) make_nan(entry);
  }
}

/// Whether a decomposition with this status holds numbers.
constexpr bool has_estimate(status s) { return s == status::ok || s == status::not_converged; }

template <class Result>
constexpr void conclude(Result& result, status ended) {
  constexpr bool is_decomposition = requires { result.values; } || requires { result.t; };
  result.status = ended;
  if (is_decomposition ? has_estimate(ended) : ended == status::ok) return;
  for_each_member(result, [](const char* /*name*/, auto& member) { make_nan(member); });
  if constexpr (requires { result.rank; }) result.rank = 0;
}

/// For a call that ends before it has a result.
template <class Result>
constexpr Result failed(status why) {
  Result result{};
  conclude(result, why);
  return result;
}

/// For a call whose result is one matrix or vector, all of which `fill(matrix)` writes unless it returns a
/// failure.
template <class Matrix, class Fill>
constexpr checked<Matrix> checked_matrix(Fill fill) {
  using start = std::conditional_t<(requires { Matrix::rows; }), unfilled, Matrix>;
  checked<Matrix> result{Matrix(start{}), status::ok};
  conclude(result, fill(result.value));
  return result;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
