// Printing to streams, and so in the failure messages of Catch2 and GoogleTest.
// The stream's precision and width apply to each number.
#pragma once

#include <permeig/permeig.hpp>

#include <permeig/platform/enter.hpp>

#include <ostream>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Prints {item(0), item(1), …}, padding each item to `width`.
template <class Item>
void print_list(std::ostream& out, std::streamsize width, std::size_t count, Item item) {
  out.width(0);
  out << '{';
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) out << ", ";
    out.width(width);
    out << item(i);
  }
  out << '}';
}

template <class Element, std::size_t N>
struct printable_array {
  std::array<Element, N> elements;

  friend std::ostream& operator<<(std::ostream& out, const printable_array& x) {
    print_list(out, out.width(), N, [&x](std::size_t i) { return x.elements[i]; });
    return out;
  }
};

template <class Value>
const Value& printable(const Value& x) {
  return x;
}

template <class Element, std::size_t N>
printable_array<Element, N> printable(const std::array<Element, N>& x) {
  return {x};
}

template <class Optional>
struct printable_optional {
  const Optional& x;

  friend std::ostream& operator<<(std::ostream& out, const printable_optional& shown) {
    return shown.x.has_value() ? out << printable(*shown.x) : out << "none";
  }
};

template <optional_member Optional>
printable_optional<Optional> printable(const Optional& x) {
  return {x};
}

template <class Value>
concept streamable = requires(std::ostream& out, const Value& x) { out << printable(x); };

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Lets a `std::array` be printed: `out << printed(result.values)`.
template <std::copyable Element, std::size_t N>
[[nodiscard]] detail::printable_array<Element, N> printed(const std::array<Element, N>& x) {
  return {x};
}

inline std::ostream& operator<<(std::ostream& out, status s) { return out << to_string(s); }

/// In braces, as a matrix is written in code, and one row a line.
template <scalar T, std::size_t R, std::size_t C>
std::ostream& operator<<(std::ostream& out, const matrix<T, R, C>& a) {
  const std::streamsize width = out.width(0);
  for (std::size_t i = 0; i < R; ++i) {
    out << (i == 0 ? "{" : ",\n ");
    detail::print_list(out, width, C, [&](std::size_t j) { return a(i, j); });
  }
  return out << '}';
}

template <scalar T, std::size_t N>
std::ostream& operator<<(std::ostream& out, const vec<T, N>& x) {
  return out << printed(x);
}

inline std::ostream& operator<<(std::ostream& out, const count_range& count) {
  return out << printed(std::array{count.at_least, count.at_most});
}

template <std::size_t N>
std::ostream& operator<<(std::ostream& out, const permutation<N>& p) {
  detail::print_list(out, out.width(), N, [&p](std::size_t i) { return p[i]; });
  return out;
}

template <scalar T, std::size_t N>
std::ostream& operator<<(std::ostream& out, const eigvalsh_result<T, N>& result) {
  return out << printed(result.values) << " (" << result.status << ')';
}

/// The values and the status, and below them the vectors as columns.
template <scalar T, std::size_t N>
std::ostream& operator<<(std::ostream& out, const eigh_result<T, N>& result) {
  const std::streamsize width = out.width();
  out << eigvalsh_result<T, N>{result.values, result.iterations, result.status} << '\n';
  out.width(width);
  return out << result.vectors;
}

/// Pairs {lower, upper}, and the status. The digits are rounded to nearest, so they are not the proof.
template <real_scalar Real, std::size_t N>
std::ostream& operator<<(std::ostream& out, const enclosure<Real, N>& bounds) {
  detail::print_list(out, out.width(), N,
                     [&](std::size_t i) { return printed(std::array{bounds.lower[i], bounds.upper[i]}); });
  return out << " (" << bounds.status << ')';
}

/// Any other result: a line for each member, with its name. A lone `.value` needs none.
template <result_with_status Result>
  requires(!requires(Result r) { r.value; } || detail::streamable<decltype(Result::value)>)
std::ostream& operator<<(std::ostream& out, const Result& result) {
  const std::streamsize width = out.width(0);
  int members = 0;
  detail::for_each_member(result, [&members](const char* /*name*/, const auto& /*member*/) { ++members; });
  const bool lone = members == 1 && requires { result.value; };
  detail::for_each_member(result, [&]<class Member>(const char* name, const Member& member) {
    constexpr bool is_matrix = requires { Member::rows; };
    if (!lone) out << name << (is_matrix ? ":\n" : ": ");
    out.width(width);
    out << detail::printable(member) << (lone ? ' ' : '\n');
  });
  return out << '(' << result.status << ')';
}

}  // namespace PERMEIG_BUILD
}  // namespace permeig

#include <permeig/platform/leave.hpp>
