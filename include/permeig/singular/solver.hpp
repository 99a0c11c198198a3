// What a method of `svd` is. It sees only square matrices, since a QR step reduces any other to one.
#pragma once

#include <permeig/kernel/method.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// A method finds `a` scaled, and may destroy it. It leaves real values of any sign in any order and, if
/// vectors are wanted, their adjoints in rows: left · A · rightᴴ = diag(values).
template <class Number, std::size_t N, bool WithVectors>
struct singular_workspace {
  block<Number, N> a;
  block<Number, N> left, right;
  real_t<Number> values[N];
};

/// Specialised for each method, with `static outcome run(const Method&, singular_workspace&)`.
template <class Method>
struct singular_solver;

struct singular_solver_defaults {
  /// Whether the method keeps small values. Then A sits at the top of the range, and even a square one takes
  /// the QR step, with pivoting.
  static constexpr bool relative = false;

  template <class T, std::size_t R, std::size_t C>
  static constexpr bool check_shape() {
    return true;
  }
};

}  // namespace detail::inline PERMEIG_BUILD

/// `method::automatic`, `method::tridiagonal_qr`, `method::bisection`, `method::direct` or `method::jacobi`.
template <class Method>
concept svd_method = requires { detail::singular_solver<Method>::relative; };

}  // namespace permeig
