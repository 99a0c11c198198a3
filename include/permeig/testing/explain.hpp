// Seeing compile-time values when a static_assert fails.
#pragma once

#include <permeig/matrix/matrix.hpp>
#include <permeig/matrix/members.hpp>
#include <permeig/matrix/status.hpp>
#include <permeig/number/complex.hpp>
#include <permeig/permute/permutation.hpp>

#include <utility>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// Writes values as text, in constant evaluation.
class text_writer {
  char* next_;

  constexpr void put(char c) { *next_++ = c; }

  constexpr void decimal(unsigned long long x) {
    unsigned long long unit = 1;
    while (x / unit >= 10) unit *= 10;
    for (; unit > 0; unit /= 10) put(static_cast<char>('0' + x / unit % 10));
  }

  constexpr void list(std::size_t count, auto element) {
    put('{');
    for (std::size_t i = 0; i < count; ++i) {
      if (i > 0) write(", ");
      write(element(i));
    }
    put('}');
  }

  /// Positive finite x to this many significant digits. They are computed in `long double`, and not exactly.
  constexpr void scientific(long double x, int digits) {
    int exponent = 0;
    for (; x >= 10; ++exponent) x /= 10;
    for (; x < 1; --exponent) x *= 10;
    unsigned long long unit = 1;
    for (int i = 1; i < digits; ++i) unit *= 10;
    auto rest = (static_cast<unsigned long long>(2 * x * static_cast<long double>(unit)) + 1) / 2;
    if (rest / unit == 10) {
      rest /= 10;
      ++exponent;
    }
    decimal(rest / unit);
    if (rest % unit != 0) put('.');
    for (; rest % unit != 0; unit /= 10) decimal(rest % unit / (unit / 10));
    if (exponent == 0) return;
    write(exponent < 0 ? "e-" : "e");
    decimal(static_cast<unsigned>(exponent < 0 ? -exponent : exponent));
  }

 public:
  constexpr explicit text_writer(char* buffer) : next_(buffer) {}

  constexpr void write(const char* text) {
    while (*text != '\0') put(*text++);
  }

  constexpr void write(bool x) { write(x ? "true" : "false"); }
  constexpr void write(status s) { write(to_string(s)); }

  template <std::integral Integer>
  constexpr void write(Integer x) {
    const auto bits = static_cast<unsigned long long>(x);
    if (x < Integer{0}) put('-');
    decimal(x < Integer{0} ? 0 - bits : bits);
  }

  template <real_scalar Real>
  constexpr void write(Real x) {
    if (is_nan(x)) return write("nan");
    if (x < 0) put('-');
    if (!is_finite(x)) return write("inf");
    if (x == 0) return put('0');
    scientific(static_cast<long double>(abs(x)), std::same_as<Real, float> ? 9 : 17);
  }

  template <complex_scalar T>
  constexpr void write(const T& z) {
    put('(');
    write(z.real());
    put(',');
    write(z.imag());
    put(')');
  }

  template <class Element, std::size_t N>
  constexpr void write(const std::array<Element, N>& x) {
    list(N, [&x](std::size_t i) { return x[i]; });
  }

  template <class T, std::size_t R, std::size_t C>
  constexpr void write(const matrix<T, R, C>& a) {
    list(R, [&a](std::size_t i) { return a.row(i); });
  }

  template <std::size_t N>
  constexpr void write(const permutation<N>& p) {
    list(N, [&p](std::size_t i) { return p[i]; });
  }

  template <optional_member Optional>
  constexpr void write(const Optional& x) {
    x.has_value() ? write(*x) : write("none");
  }

  template <result_with_status Result>
  constexpr void write(const Result& result) {
    for_each_member(result, [this](const char* name, const auto& member) {
      write(name);
      write(": ");
      write(member);
      write("; ");
    });
    write(result.status);
  }
};

constexpr std::size_t length_of(const char* text) {
  std::size_t count = 0;
  while (text[count] != '\0') ++count;
  return count;
}

}  // namespace detail::inline PERMEIG_BUILD

// Compilers print these names ahead of the values, so they stay out of the build's long one. None has code.
namespace detail {

/// A value as text. Unlike a `double` in Clang 14, or a `std::complex` anywhere, it can be a template
/// argument.
template <std::size_t Capacity>
struct shown {
  char text[Capacity] = {};

  template <class Value>
  constexpr shown(const Value& value) {
    text_writer(text).write(value);
  }

  [[nodiscard]] constexpr std::size_t length() const { return length_of(text); }
};

template <class Value>
shown(const Value&) -> shown<64 + 8 * sizeof(Value)>;

template <shown Text>
struct text;

template <char... Characters>
struct letters;

template <shown Text, std::size_t... Index>
letters<Text.text[Index]...>* spell(std::index_sequence<Index...>);

template <shown Text>
using text_of = std::conditional_t<
    shortens_strings_in_messages && !computes_messages,
    std::remove_pointer_t<decltype(spell<Text>(std::make_index_sequence<Text.length()>{}))>, text<Text>>;

/// The message of a failed assertion, where the compiler lets it be computed.
template <class... Values>
class sentence;

template <shown... Texts>
class sentence<text<Texts>...> {
  char text_[(64 + ... + (Texts.length() + 3))] = {};

 public:
  constexpr sentence() {
    text_writer writer(text_);
    writer.write("permeig: the condition is false");
    [[maybe_unused]] bool first = true;
    ((writer.write(std::exchange(first, false) ? ": " : " | "), writer.write(+Texts.text)), ...);
  }

  [[nodiscard]] constexpr const char* data() const { return text_; }
  [[nodiscard]] constexpr std::size_t size() const { return length_of(text_); }
};

template <bool Condition, class... Values>
struct explanation {
  PERMEIG_ASSERT_SAYING(Condition, sentence<Values...>{},
                        "permeig: the condition is false; see the arguments of `explanation`.");
  static constexpr bool holds = Condition;
};

}  // namespace detail

/// `static_assert(explain<(x < 1), x>)` asserts the condition, and if it is false the compiler's message
/// shows the values: numbers, statuses, arrays, matrices, permutations and whole results.
template <bool Condition, detail::shown... Values>
inline constexpr bool explain = detail::explanation<Condition, detail::text_of<Values>...>::holds;

}  // namespace permeig
