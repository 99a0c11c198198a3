#include "samples.hpp"

#include <algorithm>

constexpr pe::permutation<3> cycle{2, 0, 1};
static_assert(pe::permute(std::array{'a', 'b', 'c'}, cycle) == std::array{'c', 'a', 'b'});
static_assert(sign(cycle) == 1 && sign(pe::permutation{1, 0, 2}) == -1 && rank(cycle) == 4);
static_assert(pe::make_permutation(std::array{2, 0, 1}).value == cycle);
static_assert(pe::make_permutation(std::array{0, 0, 1}).status == pe::status::invalid_argument);
static_assert(pe::make_permutation(std::array{0, -1, 1}).status == pe::status::invalid_argument);
static_assert(pe::make_permutation(std::array{0, 257}).status == pe::status::invalid_argument);
static_assert(pe::make_permutation(pe::matrix<double, 2>{{1, 1}, {0, 1}}).status ==
              pe::status::invalid_argument);
static_assert(pe::unrank<3>(6).status == pe::status::invalid_argument);
static_assert(rank(pe::unrank<20>(2'432'902'008'176'639'999).value) == 2'432'902'008'176'639'999);

// Strictly increasing, so all distinct.
constexpr auto six = pe::all_permutations<6>();
static_assert(six.size() == 720 && std::ranges::adjacent_find(six, std::greater_equal{}) == six.end());

constexpr auto four = pe::all_permutations<4>();
constexpr auto a = dense<complex, 4>();

constexpr bool for_all(auto property) { return std::all_of(four.begin(), four.end(), property); }

// A group, on which the sign is multiplicative.
static_assert(for_all([](auto p) {
  return for_all([p](auto q) { return four[rank(p * q)] == p * q && sign(p * q) == sign(p) * sign(q); });
}));
static_assert(for_all([](auto p) {
  return p * inverse(p) == pe::permutation<4>{} && pe::unrank<4>(rank(p)).value == p;
}));

// The same as the matrices.
static_assert(for_all([](auto p) {
  const auto m = pe::to_matrix<complex>(p);
  return permute(a, p) == m * a * adjoint(m) && permute_rows(a, p) == m * a &&
         permute_columns(a, p) == a * adjoint(m) && pe::make_permutation(m).value == p &&
         pe::to_matrix<complex>(p * four[9]) == m * pe::to_matrix<complex>(four[9]);
}));

constexpr auto spectrum = pe::eigvalsh(a).values;
static_assert(for_all([](auto p) { return near(pe::eigvalsh(permute(a, p)).values, spectrum); }));

// Orderings are stable.
constexpr pe::matrix<double, 3> tied{{1, 0, 5}, {0, -3, 0}, {5, 0, -1}};
static_assert(pe::ordering::diagonal(tied) == pe::permutation{1, 0, 2} &&
              pe::ordering::column(tied) == pe::permutation{0, 2, 1});
static_assert(pe::ordering::column(tied * 1e307) == pe::ordering::column(tied * 1e-307));
static_assert(pe::ordering_for<decltype(pe::ordering::column), float, 3> && !pe::ordering_for<int, float, 3>);
