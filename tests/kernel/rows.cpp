// Row operations take a row in panels of registers. On small integers every step is exact, so they must
// agree with plain loops at lengths that are less than a panel, several, and several and a part.
#include <permeig/kernel/rows/rows.hpp>

#include "support/grid.hpp"

using namespace support;
namespace detail = permeig::detail;

namespace {

template <class Number, std::size_t N>
detail::block<Number, N> small_integers() {
  using Real = permeig::real_t<Number>;
  detail::block<Number, N> a{};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      a[i][j] = detail::from_real<Number>(static_cast<Real>((7 * i + j * j) % 131) - 65);
      if constexpr (detail::is_complex<Number>) a[i][j].im = static_cast<Real>((i * i + 3 * j) % 11) - 5;
    }
  return a;
}

template <class Number>
std::size_t differences(const Number* x, const Number* y, std::size_t begin, std::size_t end) {
  std::size_t count = 0;
  for (std::size_t j = begin; j < end; ++j) count += detail::is_zero(x[j] - y[j]) ? 0U : 1U;
  return count;
}

const auto scalars = types<float, double, complex_double>;
const auto lengths = sizes<5, 37, 64, 70>;

}  // namespace

TEST_CASE("a combination of rows is right from any column on, and zero before it") {
  for_grid(scalars, lengths, []<class T, std::size_t N>() {
    using Number = detail::number_t<T>;
    const auto a = small_integers<Number, N>();
    const Number zeros[N]{};
    Number expected[N]{};
    for (std::size_t i = 1; i + 1 < N; ++i)
      for (std::size_t j = 0; j < N; ++j) expected[j] = expected[j] + a[0][i] * a[i][j];

    std::size_t wrong = 0;
    for (std::size_t begin = 0; begin < N; ++begin) {
      const auto sum = detail::rows<Number, N>::combine_from(begin, a[0], a, 1, N - 1);
      wrong += differences(sum.at, zeros, 0, begin) + differences(sum.at, expected, begin, N);
    }
    CHECK(wrong == 0);
  });
}

TEST_CASE("a chain of rotations is its rotations one by one") {
  for_grid(scalars, lengths, []<class T, std::size_t N>() {
    using Number = detail::number_t<T>;
    using Real = permeig::real_t<T>;
    constexpr std::size_t first = 1, last = N - 2;
    auto a = small_integers<Number, N>();
    auto expected = a;
    Real cosines[N]{}, sines[N]{};
    for (std::size_t i = first; i < last; ++i) {
      const Real c = cosines[i] = static_cast<Real>(2 + i % 3), s = sines[i] = i % 2 == 0 ? 1 : -1;
      for (std::size_t j = 0; j < N; ++j) {
        const Number x = expected[i][j], y = expected[i + 1][j];
        expected[i][j] = c * x + s * y;
        expected[i + 1][j] = c * y - s * x;
      }
    }
    detail::rows<Number, N>::rotate_chain(a, first, last, cosines, sines);

    std::size_t wrong = 0;
    for (std::size_t i = 0; i < N; ++i) wrong += differences(a[i], expected[i], 0, N);
    CHECK(wrong == 0);
  });
}
