// `std::formatter`, where the standard library has it, for each type that `io.hpp` gives a `formatting`.
#pragma once

#include <permeig/platform/macros.hpp>

#include <version>

namespace permeig::detail {

/// Has the type `item`, whose format specification applies, and `print(sink, x)`.
template <class Value>
struct formatting {};

template <class Value>
concept formatted = requires { typename formatting<Value>::item; };

template <class Value>
inline constexpr bool has_formatter = false;

}  // namespace permeig::detail

#if defined(__cpp_lib_format)

#include <format>

template <class Value>
  requires std::is_default_constructible_v<std::formatter<Value, char>>
inline constexpr bool permeig::detail::has_formatter<Value> = true;

template <permeig::detail::formatted Value>
struct std::formatter<Value, char> {
  /// A program's own formatter lacks this, and so is used for a result that lies inside another value.
  using permeig_layout = permeig::detail::formatting<Value>;

  /// A range takes its elements' specification after a second colon, so that is allowed.
  constexpr auto parse(std::format_parse_context& context) {
    if (context.begin() != context.end() && *context.begin() == ':') context.advance_to(context.begin() + 1);
    return each_.parse(context);
  }

  template <class Context>
  auto format(const Value& x, Context& context) const {
    permeig_layout::print(sink<Context>{each_, context}, x);
    return context.out();
  }

 private:
  using item_type = typename permeig_layout::item;

  template <class Context>
  struct sink {
    const std::formatter<item_type, char>& each;
    Context& context;

    void text(const char* characters) const {
      context.advance_to(std::format_to(context.out(), "{}", characters));
    }

    template <class Item>
    void item(const Item& x) const {
      if constexpr (requires { x.imag(); }) {
        text("(");
        item(x.real());
        text(",");
        item(x.imag());
        text(")");
      } else if constexpr (std::floating_point<Item> || std::same_as<Item, item_type>) {
        context.advance_to(each.format(static_cast<item_type>(x), context));
      } else if constexpr (requires { typename std::formatter<Item, char>::permeig_layout; }) {
        std::formatter<Item, char>::permeig_layout::print(*this, x);
      } else {
        context.advance_to(std::format_to(context.out(), "{}", x));
      }
    }
  };

  std::formatter<item_type, char> each_;
};

#endif

// A `vec` is a range too, whose own formatter would be as good a match.
#if defined(__cpp_lib_format_ranges)
template <permeig::detail::formatted Value>
  requires std::ranges::input_range<Value> && std::same_as<Value, std::remove_cvref_t<Value>>
inline constexpr std::range_format std::format_kind<Value> = std::range_format::disabled;
#endif
