// What a singular value decomposition returns.
#pragma once

#include <permeig/matrix/matrix.hpp>
#include <permeig/matrix/status.hpp>

namespace permeig {

/// A = U Σ Vᴴ for an R × C matrix, with as many columns in U and V as there are values.
template <scalar T, std::size_t R, std::size_t C = R>
struct [[nodiscard]] svd_result {
  using value_type = T;
  static constexpr std::size_t rows = R, columns = C;

  matrix<T, R, (R < C ? R : C)> u{};
  std::array<real_t<T>, (R < C ? R : C)> values{};  ///< Descending.
  matrix<T, C, (R < C ? R : C)> v{};                ///< Its columns follow the sign rule of `eigh`.
  unsigned iterations = 0;
  permeig::status status{};
};

/// The same with square U and V. Their further columns span the null spaces of Aᴴ and A.
template <scalar T, std::size_t R, std::size_t C = R>
struct [[nodiscard]] full_svd_result {
  using value_type = T;
  static constexpr std::size_t rows = R, columns = C;

  matrix<T, R> u{};
  std::array<real_t<T>, (R < C ? R : C)> values{};
  matrix<T, C> v{};
  unsigned iterations = 0;
  permeig::status status{};
};

/// The singular values alone.
template <scalar T, std::size_t R, std::size_t C = R>
struct [[nodiscard]] svdvals_result {
  using value_type = T;
  static constexpr std::size_t rows = R, columns = C;

  std::array<real_t<T>, (R < C ? R : C)> values{};
  unsigned iterations = 0;
  permeig::status status{};
};

namespace detail::inline PERMEIG_BUILD {

template <class Result>
inline constexpr bool has_factors = requires(Result result) { result.u; };

}  // namespace detail::inline PERMEIG_BUILD
}  // namespace permeig
