// How values are laid out as text, for streams and for `std::format` alike.
//
// A `Sink` has `text(string)`, and `item(x)` for a number, to which it applies its width and precision.
// A result inside another value is an item too, since a program may have its own way to print it.
#pragma once

#include <permeig/hermitian/result.hpp>
#include <permeig/matrix/members.hpp>
#include <permeig/matrix/vec.hpp>
#include <permeig/permute/permutation.hpp>
#include <permeig/proof/enclosure.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class Sink>
struct printer {
  Sink sink;

  template <class Value>
  void print(const Value& x) {
    if constexpr (optional_member<Value>) {
      x.has_value() ? print_part(*x) : sink.text("none");
    } else if constexpr (result_with_status<Value>) {
      print_members(x);
    } else {
      sink.item(x);
    }
  }

  template <class Element, std::size_t N>
  void print(const std::array<Element, N>& x) {
    list(N, [&x](std::size_t i) { return x[i]; });
  }

  template <class T, std::size_t N>
  void print(const vec<T, N>& x) {
    print(static_cast<const std::array<T, N>&>(x));
  }

  template <std::size_t N>
  void print(const permutation<N>& p) {
    list(N, [&p](std::size_t i) { return p[i]; });
  }

  /// In braces, as a matrix is written in code, and one row a line.
  template <class T, std::size_t R, std::size_t C>
  void print(const matrix<T, R, C>& a) {
    list(R, [&a](std::size_t i) { return a.row(i); }, ",\n ");
  }

  template <class T, std::size_t N>
  void print(const eigvalsh_result<T, N>& result) {
    print(result.values);
    end(" (", result.status);
  }

  /// The values and the status, and below them the vectors as columns.
  template <class T, std::size_t N>
  void print(const eigh_result<T, N>& result) {
    print(result.values);
    end(" (", result.status);
    sink.text("\n");
    print(result.vectors);
  }

  /// Pairs {lower, upper}, and the status. The digits are rounded to nearest, so they are not the proof.
  template <class Real, std::size_t N>
  void print(const enclosure<Real, N>& bounds) {
    list(N, [&bounds](std::size_t i) { return std::array{bounds.lower[i], bounds.upper[i]}; });
    end(" (", bounds.status);
  }

 private:
  template <class Part>
  void print_part(const Part& x) {
    if constexpr (result_with_status<Part>) {
      sink.item(x);
    } else {
      print(x);
    }
  }

  template <class Element>
  void list(std::size_t count, Element element, const char* between = ", ") {
    sink.text("{");
    for (std::size_t i = 0; i < count; ++i) {
      if (i > 0) sink.text(between);
      print_part(element(i));
    }
    sink.text("}");
  }

  void end(const char* opening, status ended) {
    for (const char* text : {opening, to_string(ended), ")"}) sink.text(text);
  }

  /// A line for each member, with its name. A lone `.value` needs none.
  template <class Result>
  void print_members(const Result& result) {
    int members = 0;
    for_each_member(result, [&members](const char* /*name*/, const auto& /*member*/) { ++members; });
    const bool lone = members == 1 && requires { result.value; };
    for_each_member(result, [&]<class Member>(const char* name, const Member& member) {
      constexpr bool is_matrix = requires { Member::rows; };
      if (!lone) sink.text(name);
      if (!lone) sink.text(is_matrix ? ":\n" : ": ");
      this->print_part(member);
      sink.text(lone ? " " : "\n");
    });
    end("(", result.status);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
