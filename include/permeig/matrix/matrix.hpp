// The fixed-size matrix.
#pragma once

#include <permeig/matrix/contract.hpp>
#include <permeig/number/scalar.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace permeig {
namespace detail {

struct unfilled {
  explicit unfilled() = default;
};

/// Never satisfied: it is there for its name, which compilers print.
template <class... Entry>
concept each_row_has_braces_of_its_own = false;

}  // namespace detail

/// An R × C matrix, row-major, zero unless it is given entries. With real T it can be a template argument.
template <class T, std::size_t R, std::size_t C = R>
struct matrix {
  // Assertions rather than constraints, so that the compiler's first message gives the cause.
  static_assert(detail::entry_type<T>,
                "permeig: entries must be float, double, long double or std::complex of those.");
  static_assert(R > 0 && C > 0, "permeig: a matrix must have at least one row and one column.");

  using value_type = T;
  static constexpr std::size_t rows = R;
  static constexpr std::size_t columns = C;

  std::array<T, R * C> entries;

  PERMEIG_ACCESSOR constexpr matrix() noexcept : entries{} {}

  /// For the library's own results. On a microcontroller, zeros that nothing reads can cost as much as the
  /// rest.
  PERMEIG_PER_BUILD constexpr explicit matrix(detail::unfilled /*tag*/) {}

  /// From rows in braces: `{{1, 2}, {3, 4}}`.
  template <std::size_t... Lengths>
    requires(sizeof...(Lengths) > 0)
  PERMEIG_PER_BUILD constexpr matrix(const T (&... given)[Lengths]) {
    static_assert(sizeof...(Lengths) == R, "permeig: the braces must hold one list for each row.");
    static_assert(((Lengths == C) && ...),
                  "permeig: each row in braces must have one entry for each column.");
    T* next = data();
    for (const T* source : {static_cast<const T*>(given)...})
      for (std::size_t j = 0; j < C; ++j) *next++ = source[j];
  }

  /// Flat braces would not show where a row ends, so they are only here to be refused with a reason.
  template <class... Entry>
    requires detail::each_row_has_braces_of_its_own<Entry...>
  explicit matrix(const Entry&... flat) = delete;

  /// From a C array `T[R][C]`. Its type is deduced so that braces, which may be ragged, never match.
  template <std::same_as<T[R][C]> Array>
  PERMEIG_PER_BUILD constexpr matrix(const Array& given)
      : matrix([&](std::size_t i, std::size_t j) { return given[i][j]; }) {}

  /// From an array of rows.
  template <std::same_as<std::array<std::array<T, C>, R>> Array>
  PERMEIG_PER_BUILD constexpr matrix(const Array& given)
      : matrix([&](std::size_t i, std::size_t j) { return given[i][j]; }) {}

  /// From a function of (row, column).
  template <std::invocable<std::size_t, std::size_t> Function>
    requires(!requires { Function::rows; }) &&
            std::constructible_from<T, std::invoke_result_t<Function, std::size_t, std::size_t>>
  PERMEIG_PER_BUILD constexpr explicit matrix(Function entry) {
    T* next = data();
    for (std::size_t i = 0; i < R; ++i)
      for (std::size_t j = 0; j < C; ++j) *next++ = static_cast<T>(entry(i, j));
  }

  /// From a matrix of another precision, or a complex matrix from a real one.
  template <scalar Other>
    requires std::constructible_from<T, Other>
  PERMEIG_PER_BUILD constexpr explicit matrix(const matrix<Other, R, C>& other)
      : matrix([&](std::size_t i, std::size_t j) { return other(i, j); }) {}

  // A temporary cannot be written to, or `submatrix<3, 3>(f, 0, 3) = b` would compile and do nothing.
  matrix(const matrix&) = default;
  matrix& operator=(const matrix&) & = default;

  [[nodiscard]] PERMEIG_PER_BUILD static constexpr matrix identity() {
    return matrix([](std::size_t i, std::size_t j) { return real_t<T>(i == j ? 1 : 0); });
  }

  [[nodiscard]] PERMEIG_ACCESSOR constexpr T& operator()(std::size_t i, std::size_t j) & {
    return data()[offset(i, j)];
  }
  [[nodiscard]] PERMEIG_ACCESSOR constexpr const T& operator()(std::size_t i, std::size_t j) const& {
    return data()[offset(i, j)];
  }

  /// `a[i, j]`, from C++23 on. As packs, these can be declared in C++20 too.
  template <std::convertible_to<std::size_t>... Index>
    requires(sizeof...(Index) == 2 && !(std::floating_point<Index> || ...))
  [[nodiscard]] PERMEIG_ACCESSOR constexpr T& operator[](Index... place) & {
    return (*this)(static_cast<std::size_t>(place)...);
  }
  template <std::convertible_to<std::size_t>... Index>
    requires(sizeof...(Index) == 2 && !(std::floating_point<Index> || ...))
  [[nodiscard]] PERMEIG_ACCESSOR constexpr const T& operator[](Index... place) const& {
    return (*this)(static_cast<std::size_t>(place)...);
  }

  [[nodiscard]] PERMEIG_ACCESSOR constexpr T* data() { return entries.data(); }
  [[nodiscard]] PERMEIG_ACCESSOR constexpr const T* data() const { return entries.data(); }

  /// A copy. It is const, so that assigning to it does not compile.
  [[nodiscard]] PERMEIG_PER_BUILD constexpr const std::array<T, C> row(std::size_t i) const {
    std::array<T, C> copy{};
    for (std::size_t j = 0; j < C; ++j) copy[j] = (*this)(i, j);
    return copy;
  }

  [[nodiscard]] PERMEIG_PER_BUILD constexpr const std::array<T, R> column(std::size_t j) const {
    std::array<T, R> copy{};
    for (std::size_t i = 0; i < R; ++i) copy[i] = (*this)(i, j);
    return copy;
  }

  PERMEIG_PER_BUILD constexpr void set_row(std::size_t i, const std::array<T, C>& values) & {
    for (std::size_t j = 0; j < C; ++j) (*this)(i, j) = values[j];
  }

  PERMEIG_PER_BUILD constexpr void set_column(std::size_t j, const std::array<T, R>& values) & {
    for (std::size_t i = 0; i < R; ++i) (*this)(i, j) = values[i];
  }

  [[nodiscard]] PERMEIG_PER_BUILD friend constexpr bool operator==(const matrix& a, const matrix& b) {
    for (std::size_t k = 0; k < R * C; ++k)
      if (a.data()[k] != b.data()[k]) return false;
    return true;
  }

 private:
  PERMEIG_ACCESSOR static constexpr std::size_t offset(std::size_t i, std::size_t j) {
    if (i >= R || j >= C) detail::index_is_out_of_range();
    return i * C + j;
  }
};

template <scalar T, std::size_t R, std::size_t C>
PERMEIG_GUIDE matrix(const T (&)[R][C]) -> matrix<T, R, C>;

template <scalar T, std::size_t R, std::size_t C>
PERMEIG_GUIDE matrix(const std::array<std::array<T, C>, R>&) -> matrix<T, R, C>;

}  // namespace permeig
