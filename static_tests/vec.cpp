#include "closed_forms.hpp"

using three = pe::vec<double, 3>;
using array = std::array<double, 3>;

template <class Expected, class Found>
constexpr bool is(const Found& found, const Expected& expected) {
  return std::same_as<Found, Expected> && found == expected;
}

// Construction.
constexpr pe::vec x{1.0, 2.0, 3.0};
constexpr array y{4, 0, -2};
static_assert(is(x, three{1, 2, 3}) && is(pe::vec{1, 2.0, 3}, x) && is(pe::vec(y), three{4, 0, -2}));
static_assert(three{} == array{} && is(pe::vec{x}, x) && is(pe::vec{0.5F}, pe::vec<float, 1>{0.5}));
static_assert(pe::vec<float, 3>(x) == std::array{1.0F, 2.0F, 3.0F} &&
              !std::convertible_to<three, pe::vec<float, 3>>);
static_assert(pe::vec<complex, 2>{1, {0, 2}} == std::array{complex(1), complex(0, 2)});
static_assert(std::is_trivially_copyable_v<three> && sizeof(three) == sizeof(array));
static_assert([] {
  three z = y;
  auto& [a, b, c] = z;
  b = a + c;
  return z;
}() == three{4, 2, -2});

template <three Argument>
constexpr double last = Argument[2];
static_assert(last<x> == 3);
static_assert(three{{1, 2, 3}} == x && [](three z) { return z += {1, 2, 3}; }({}) == x &&
              pe::cross({1, 0, 0}, x) == three{0, -3, 2});

// Arithmetic, with arrays on either side.
static_assert(is(x + y, three{5, 2, 1}) && is(y - x, three{3, -2, -5}) && is(-x, three{-1, -2, -3}));
static_assert(is(2 * x, x + x) && is(x * 4 / 2, x + x) && is(chain * x, three{0, 0, 4}) &&
              is(chain * y, array{8, -2, -4}));
static_assert(is(x + tall * (std::array{1.0, 2.0} - transpose(tall) * x), three{-113, -150, 31}));
static_assert([] {
  three z = x;
  array w = y;
  ((z += y) *= 4) /= 2;
  (w -= z) += x;
  return w;
}() == array{-5, -2, -1});
static_assert(pe::vec{complex(0, 1)} * complex(0, 2) == std::array{complex(-2)});

static_assert(is(cross(x, y), three{-4, 14, -8}) && is(pe::cross(y, x), three{4, -14, 8}));
static_assert(pe::cross(pe::vec<complex, 3>{{0, 1}, 0, 0}, {0, {0, 1}, 0}) == pe::vec<complex, 3>{0, 0, -1});
static_assert(is(pe::normalized(array{0, 3, -4}), three{0, 0.6, -0.8}) &&
              near(normalized(pe::vec{largest, largest}), normalized(pe::vec{5e-324, 5e-324})));
static_assert(is_nan(normalized(three{})[1]) && is_nan(normalized(pe::vec{1, infinity})[0]));

// A call returns the kind of vector that it was given, and an array for braces.
constexpr three b{1, 0, 1};
static_assert(near(pe::solve(chain, b).value - x, {0, -1, -2}) &&
              near(pe::cholesky_solve(chain, b).value * 2, {2, 2, 2}));
static_assert(near(-pe::least_squares(tall, three{9, 12, -2}).value, {-1, -1}) &&
              near(-pe::least_squares(tall, three{9, 12, -2}, 0).value, {-1, -1}));
static_assert(is(permute(x, pe::permutation{2, 0, 1}), three{3, 1, 2}) && dot(x, y) == -2 &&
              outer(x, x)(1, 2) == 6);
static_assert(std::same_as<decltype(pe::solve(chain, y).value), array> &&
              std::same_as<decltype(pe::solve(chain, {1, 0, 1}).value), array> &&
              std::same_as<decltype(pe::cholesky_solve(pe::cholesky(chain), {1, 0, 1}).value), array> &&
              std::same_as<decltype(pe::least_squares(chain, {1, 0, 1}).value), array>);
static_assert(near(pe::cholesky_solve(chain, {1, 0, 1}).value, {1, 1, 1}) &&
              pe::permute<double, 2>({1, 2}, {1, 0})[0] == 2);
static_assert(pe::explain<true, x> && pe::from_span<3, 1>(x, pe::layout::row_major).value.entries == x);

// Blocks.
constexpr pe::matrix<double, 3, 4> counted{{1, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 11, 12}};
static_assert(pe::submatrix<2, 3>(counted, 1, 1) == pe::matrix<double, 2, 3>{{6, 7, 8}, {10, 11, 12}});
static_assert(pe::submatrix<2>(counted, 0, 2) == pe::matrix<double, 2>{{3, 4}, {7, 8}} &&
              is(pe::submatrix<2>(x, 1), pe::vec{2.0, 3.0}));
static_assert(hstack(pe::submatrix<3, 1>(counted, 0, 0), counted.column(1),
                     pe::submatrix<3, 2>(counted, 0, 2)) == counted);
static_assert(vstack(pe::submatrix<1, 4>(counted, 0, 0), pe::submatrix<2, 4>(counted, 1, 0)) == counted);
static_assert(is(vstack(x, y), pe::vec<double, 6>{1, 2, 3, 4, 0, -2}));
static_assert([] {
  pe::matrix<double, 3, 4> a;
  three z;
  set_submatrix(a, 1, 2, pe::matrix<double, 2>{{1, 2}, {3, 4}});
  set_submatrix(z, 1, std::array{5.0, 6.0});
  set_submatrix(a, 0, 1, z);
  return a;
}() == pe::matrix<double, 3, 4>{{0, 0, 0, 0}, {0, 5, 1, 2}, {0, 6, 3, 4}});
