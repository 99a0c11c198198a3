#include "samples.hpp"

#include <string_view>

// Construction.
using wide = pe::matrix<double, 2, 3>;
constexpr wide a{{1, 2, 3}, {4, 5, -6}};
constexpr double c_array[2][3] = {{1, 2, 3}, {4, 5, -6}};
static_assert(a(1, 0) == 4 && a.data()[2] == 3 && wide{}(1, 2) == 0);
static_assert(pe::matrix(c_array) == a && pe::matrix(pe::to_arrays(a)) == a);
static_assert(wide([](std::size_t i, std::size_t j) { return 3 * i + j; }) == wide{{0, 1, 2}, {3, 4, 5}});
static_assert(pe::matrix<float, 2, 3>(a)(1, 2) == -6 && pe::matrix<double, 1>{{7}}(0, 0) == 7);
static_assert(std::is_trivially_copyable_v<wide> && sizeof(wide) == 6 * sizeof(double));

template <wide Argument>
constexpr double corner = Argument(1, 2);
static_assert(corner<a> == -6);

// Algebra.
static_assert(a + a == 2 * a && 3 * a - a == a + a && -a == a * -1 && (a * 4) / 2 == a + a);
static_assert(a * transpose(a) == pe::matrix<double, 2>{{14, -4}, {-4, 77}});
static_assert(a * std::array{1.0, 0.0, 2.0} == std::array{7.0, -8.0});
static_assert(a.row(1) == std::array{4.0, 5.0, -6.0} && a.column(1) == std::array{2.0, 5.0});
static_assert(trace(a * transpose(a)) == 91 && pe::matrix<double, 2>::identity() * a == a);
static_assert(diagonal(pe::diagonal_matrix(a.row(0))) == a.row(0));
static_assert(frobenius_norm(a) == pe::sqrt(91.0) && max_norm(a) == 6 && one_norm(a) == 9 &&
              infinity_norm(a) == 15);
static_assert([] {
  wide x = a;
  ((x += a) *= 3) -= a;
  (x /= 5) *= pe::matrix<double, 3>::identity();
  x.set_row(0, {7, 8, 9});
  x.set_column(2, {0, 1});
  return x;
}() == wide{{7, 8, 0}, {4, 5, 1}});

constexpr complex i{0, 1};
constexpr pe::matrix<complex, 2> pauli_y{{0, {0, -1}}, {i, 0}};
static_assert(adjoint(pauli_y) == pauli_y && transpose(pauli_y) == -pauli_y);
static_assert(pauli_y * pauli_y == pe::matrix<complex, 2>::identity() && (pauli_y * i) / i == pauli_y);
static_assert(pe::dot(std::array{i}, std::array{i}) == complex(1) &&
              pe::outer(std::array{i}, std::array{i})(0, 0) == complex(1));

// Layouts.
constexpr pe::matrix<complex, 3> hermitian{{1, i, 2}, {{0, -1}, 3, 4}, {2, 4, 5}};
constexpr std::array<complex, 6> lapack_upper{1, i, 3, 2, 4, 5};
static_assert(to_packed(hermitian, pe::triangle::upper, pe::layout::column_major) == lapack_upper);
static_assert(pe::from_packed<3>(lapack_upper, pe::triangle::upper, pe::layout::column_major).value ==
              hermitian);
static_assert(pe::from_packed<3>(lapack_upper, pe::triangle::lower, pe::layout::row_major).value ==
              transpose(hermitian));
static_assert(pe::from_packed<2>(lapack_upper, pe::triangle::lower, pe::layout::row_major).status ==
              pe::status::size_mismatch);
constexpr auto unpacked(complex corner) {
  return pe::from_packed<2>(std::array<complex, 3>{corner, i, 2}, pe::triangle::upper, pe::layout::row_major);
}
static_assert(unpacked({1, 5}).status == pe::status::not_symmetric &&
              is_nan(unpacked({1, 5}).value(1, 1).real()));
static_assert(unpacked({1e-10, 5e-10}).status == pe::status::not_symmetric);
static_assert(unpacked({1, 1e-17}).value == unpacked(1).value &&
              unpacked({1, nan_value}).status == pe::status::not_finite);
static_assert(pe::from_span<3, 2>(a.entries, pe::layout::column_major).value == transpose(a));
static_assert(mirror(pe::matrix<complex, 2>{{0, nan_value}, {i, 0}}, pe::triangle::lower) == pauli_y);

// Closeness.
static_assert(pe::is_close(1.0, 1 + 1e-9) && !pe::is_close(1.0, 1 + 1e-7) &&
              !pe::is_close(1.0, 1 + 1e-9, 1e-10));
static_assert(!pe::is_close(1e-20, 0) && pe::is_close(1e-20, 0, 0, 1e-15) && pe::is_close(0.0, 0));
static_assert(!pe::is_close(nan_value, nan_value) && !pe::is_close(infinity, infinity) &&
              !pe::is_close(largest, -largest));
static_assert(!pe::is_close(std::array{1e30F, 1e-17F}, {1e30F, 2e-17F}, 0, 1e-30F) &&
              pe::is_close(std::array{1e30F, 1e-17F}, {1e30F, 2e-17F}, 0, 2e-17F));
static_assert(!pe::is_close(std::complex{1e30F, 1e-17F}, {1e30F, 2e-17F}, 0, 1e-30F));
static_assert(pe::is_close(1.0, 2, 0.6) && pe::is_close(2.0, 1, 0.6) && !pe::is_close(1.0, 2, 0.4));
static_assert(pe::is_close(largest, -largest, 2) && pe::is_close(1.0, 5, 0, infinity) &&
              !pe::is_close(1.0, 2, -3, -3));
static_assert(!pe::is_close(a, a * 1.001) && !pe::is_close(i, complex(0, -1)));
static_assert(near(pe::orthogonality_error(pauli_y * 2), 3 * pe::sqrt(2.0)));
static_assert(pe::residual(pauli_y, {0, 0}, pe::matrix<complex, 2>::identity()) == 1);

// The text that `explain` shows.
constexpr bool shows(const auto& value, std::string_view text) {
  return pe::detail::shown(value).text == text;
}
static_assert(shows(a, "{{1, 2, 3}, {4, 5, -6}}") && shows(complex(-0.25, 1e10), "(-2.5e-1,1e10)"));
static_assert(shows(0.1F, "1.00000001e-1") && shows(std::array{nan_value, -infinity}, "{nan, -inf}"));
static_assert(shows(pe::status::overflow, "overflow") && shows(pe::permutation{1, 0}, "{1, 0}"));

// The Hermitian part.
static_assert(hermitian_part(pe::matrix<complex, 2>{{{1, 5}, {2, 4}}, {{4, 2}, 3}}) ==
              pe::matrix<complex, 2>{{1, {3, 1}}, {{3, -1}, 3}});
static_assert(hermitian_part(pe::matrix<double, 2>{{largest, largest}, {-largest, 5e-324}}) ==
              pe::matrix<double, 2>{{largest, 0}, {0, 5e-324}});
