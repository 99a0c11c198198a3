// Printing to streams, and so in the failure messages of Catch2 and GoogleTest; and `std::format`.
// The precision and the width apply to each number.
#pragma once

#include <permeig/permeig.hpp>
#include <permeig/platform/hosted.hpp>

#include <permeig/platform/enter.hpp>

#include <permeig/platform/format.hpp>
#include <permeig/testing/print.hpp>

#include <ostream>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

struct stream_sink {
  std::ostream& out;
  std::streamsize width;

  void text(const char* characters) const { out << characters; }

  template <class Item>
  void item(const Item& x) const {
    out.width(width);
    out << x;
  }
};

template <class Value>
std::ostream& print_to(std::ostream& out, const Value& x) {
  printer<stream_sink>{{out, out.width(0)}}.print(x);
  return out;
}

template <class Element, std::size_t N>
struct printable_array {
  std::array<Element, N> elements;

  friend std::ostream& operator<<(std::ostream& out, const printable_array& x) {
    return print_to(out, x.elements);
  }
};

template <class Value>
inline constexpr bool is_array = false;
template <class Element, std::size_t N>
inline constexpr bool is_array<std::array<Element, N>> = true;

template <class Value>
concept streamable = is_array<Value> || requires(std::ostream& out, const Value& x) { out << x; };

struct origin_probe {};

/// A result of ours, and not a program's struct that merely has a status, most of whose members we cannot
/// see. The operator is declared below, so only argument-dependent lookup finds it.
template <class Result>
concept own_result = result_with_status<Result> && requires(const Result& x) { origin_probe{} % x; };

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

template <result_with_status Result>
void operator%(detail::origin_probe, const Result&);

/// Lets a `std::array` be printed: `out << printed(result.values)`.
template <std::copyable Element, std::size_t N>
[[nodiscard]] detail::printable_array<Element, N> printed(const std::array<Element, N>& x) {
  return {x};
}

inline std::ostream& operator<<(std::ostream& out, status s) { return out << to_string(s); }

template <scalar T, std::size_t R, std::size_t C>
std::ostream& operator<<(std::ostream& out, const matrix<T, R, C>& a) {
  return detail::print_to(out, a);
}

template <scalar T, std::size_t N>
std::ostream& operator<<(std::ostream& out, const vec<T, N>& x) {
  return detail::print_to(out, x);
}

inline std::ostream& operator<<(std::ostream& out, const count_range& count) {
  return detail::print_to(out, std::array{count.at_least, count.at_most});
}

template <std::size_t N>
std::ostream& operator<<(std::ostream& out, const permutation<N>& p) {
  return detail::print_to(out, p);
}

template <result_with_status Result>
  requires(!requires(Result r) { r.value; } || detail::streamable<decltype(Result::value)>)
std::ostream& operator<<(std::ostream& out, const Result& result) {
  return detail::print_to(out, result);
}

}  // namespace PERMEIG_BUILD

namespace detail {

/// The type of the numbers in a value, or of their real parts. Most of ours have it, or hold it, in their
/// first template argument.
template <class Value>
struct real_in {
  using type = std::conditional_t<scalar<Value> || std::integral<Value>, real_t<Value>, double>;
};

template <std::size_t N>
struct real_in<permutation<N>> : real_in<std::size_t> {};

template <>
struct real_in<count_range> : real_in<std::size_t> {};

template <>
struct real_in<status> {
  using type = const char*;
};

template <template <class, std::size_t...> class Holder, class First, std::size_t... Sizes>
struct real_in<Holder<First, Sizes...>> : real_in<First> {};

template <class T, std::size_t N>
struct real_in<vec<T, N>> : real_in<T> {};

/// Whether `std::format` can print it as a part of one of our values.
template <class Part>
inline constexpr bool formats_as_part = scalar<Part> || has_formatter<Part>;
template <class Element, std::size_t N>
inline constexpr bool formats_as_part<std::array<Element, N>> = formats_as_part<Element>;

template <class Value>
struct printed_numbers {
  using item = typename real_in<Value>::type;

  template <class Sink>
  static void print(Sink sink, const Value& x) {
    if constexpr (requires { x.elements; }) {
      printer<Sink>{sink}.print(x.elements);
    } else if constexpr (std::same_as<Value, count_range>) {
      printer<Sink>{sink}.print(std::array{x.at_least, x.at_most});
    } else {
      printer<Sink>{sink}.print(x);
    }
  }
};

template <scalar T, std::size_t R, std::size_t C>
struct formatting<matrix<T, R, C>> : printed_numbers<matrix<T, R, C>> {};

template <scalar T, std::size_t N>
struct formatting<vec<T, N>> : printed_numbers<vec<T, N>> {};

template <class Element, std::size_t N>
  requires formats_as_part<Element>
struct formatting<printable_array<Element, N>> : printed_numbers<printable_array<Element, N>> {};

template <std::size_t N>
struct formatting<permutation<N>> : printed_numbers<permutation<N>> {};

template <own_result Result>
  requires(!requires(Result r) { r.value; } || formats_as_part<decltype(Result::value)>)
struct formatting<Result> : printed_numbers<Result> {};

template <>
struct formatting<count_range> : printed_numbers<count_range> {};

template <>
struct formatting<status> {
  using item = const char*;

  static void print(const auto& sink, status s) { sink.item(to_string(s)); }
};

}  // namespace detail
}  // namespace permeig

#include <permeig/platform/leave.hpp>
