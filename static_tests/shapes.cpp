// What generic code can ask about a call without making it.
#include <permeig/eig.hpp>

namespace pe = permeig;

template <std::size_t R, std::size_t C = R>
using matrix = pe::matrix<double, R, C>;
template <std::size_t N>
using array = std::array<double, N>;
template <std::size_t N>
using vec = pe::vec<double, N>;

/// Whether `call` takes a `Left` with a `Fitting`, and with none of the `Wrong`.
template <class Left, class Fitting, class... Wrong, class Call>
constexpr bool tells_apart(Call /*call*/) {
  return std::invocable<Call, Left&, Fitting> && !(std::invocable<Call, Left&, Wrong> || ...);
}

#define CALL(expression) [](auto& a, auto b) -> decltype(void(expression)) {}

static_assert(tells_apart<matrix<2, 3>, matrix<3, 4>, matrix<2, 3>, array<2>, vec<4>>(CALL(a * b)));
static_assert(tells_apart<matrix<2, 3>, vec<3>>(CALL(a * b)) &&
              tells_apart<matrix<2, 3>, array<3>>(CALL(a * b)));
static_assert(tells_apart<matrix<2, 3>, matrix<3>, matrix<2>, matrix<3, 2>>(CALL(a *= b)));
static_assert(tells_apart<matrix<2, 3>, matrix<2, 3>, matrix<3, 2>, matrix<2>>(CALL(a + b)));
static_assert(tells_apart<matrix<2, 3>, matrix<2, 3>, matrix<3, 2>, matrix<3>>(CALL(a - b)));
static_assert(tells_apart<matrix<2, 3>, matrix<2, 3>, matrix<2>>(CALL(a += b)));
static_assert(tells_apart<matrix<2, 3>, matrix<2, 3>, matrix<2>>(CALL(a -= b)));
static_assert(tells_apart<vec<2>, array<2>, array<3>, vec<3>>(CALL(a + b)));
static_assert(tells_apart<array<2>, vec<2>, vec<3>>(CALL(a - b)));
static_assert(tells_apart<vec<2>, vec<2>, vec<3>>(CALL(a += b)) &&
              tells_apart<array<2>, vec<2>, vec<3>>(CALL(a -= b)));
static_assert(tells_apart<array<2>, array<2>, array<3>, vec<1>>(CALL(pe::dot(a, b))));
static_assert(tells_apart<matrix<2>, array<2>, array<3>, vec<3>, matrix<3, 2>>(CALL(pe::solve(a, b))));
static_assert(tells_apart<matrix<2>, matrix<2, 3>, array<3>, matrix<3, 2>>(CALL(pe::cholesky_solve(a, b))));
static_assert(tells_apart<matrix<2>, vec<2>, vec<3>, matrix<3, 2>>(CALL(pe::cholesky_solve(pe::cholesky(a),
                                                                                           b))));
static_assert(tells_apart<matrix<3, 2>, array<3>, array<2>, matrix<2>>(CALL(pe::least_squares(a, b))));
static_assert(tells_apart<matrix<3, 2>, matrix<3>, vec<2>, matrix<2>>(CALL(pe::least_squares(a, b, 0.1))));
static_assert(tells_apart<matrix<3, 2>, vec<3>, vec<2>, matrix<2>>(CALL(pe::least_squares(pe::svd(a), b))));

// Nor are other scalars, results, or a vector on the left.
using single = pe::matrix<float, 2>;
using result = pe::checked<matrix<2>>;
static_assert(tells_apart<matrix<2>, matrix<2>, single, result, std::array<float, 2>>(CALL(a * b)));
static_assert(tells_apart<matrix<2>, matrix<2>, single, result>(CALL(a + b)) &&
              tells_apart<matrix<2>, matrix<2>, single, result>(CALL(a -= b)));
static_assert(tells_apart<matrix<2>, matrix<2>, single, result, vec<2>>(CALL(b * a)));
static_assert(tells_apart<matrix<2>, vec<2>, single, result>(CALL(pe::solve(a, b))));
static_assert(tells_apart<vec<2>, vec<2>, pe::vec<float, 2>, pe::checked<vec<2>>>(CALL(a - b)));
static_assert(!tells_apart<result, result>(CALL(a * b)) && !tells_apart<result, int>(CALL(a / b)));

static_assert(tells_apart<vec<2>, vec<2>, pe::vec<float, 2>, pe::checked<vec<2>>>(CALL(pe::dot(a, b))));
static_assert(tells_apart<vec<2>, vec<3>, pe::vec<float, 2>>(CALL(pe::outer(a, b))));
static_assert(tells_apart<vec<3>, vec<3>, pe::vec<float, 3>>(CALL(pe::cross(a, b))));
static_assert(tells_apart<vec<2>, double, matrix<2>, pe::checked<double>>(CALL(a *= b)) &&
              tells_apart<vec<2>, double, pe::checked<double>>(CALL(a /= b)));
static_assert(tells_apart<double, double, pe::checked<double>>(CALL(a < b)) &&
              tells_apart<double, double, pe::checked<double>>(CALL(b >= a)));
static_assert(tells_apart<matrix<2>, vec<2>, single>(CALL(pe::triangular_solve(a, b, pe::triangle::upper))));

// A program's own operator for one of them still wins.
namespace own {
constexpr int operator*(const vec<2>& /*x*/, const matrix<2>& /*a*/) { return 7; }
static_assert(vec<2>{} * matrix<2>{} == 7);
}  // namespace own

// An assignment to a copy would do nothing.
static_assert(tells_apart<matrix<3>, matrix<3>>(CALL(a = b)) && tells_apart<vec<3>, array<3>>(CALL(a = b)));
static_assert(!tells_apart<matrix<3, 6>, matrix<3>>(CALL((pe::submatrix<3, 3>(a, 0, 3) = b))));
static_assert(!tells_apart<matrix<3>, double>(CALL(pe::submatrix<2>(a, 0, 1)(0, 0) = b)));
static_assert(!tells_apart<matrix<3>, array<2>>(CALL(pe::submatrix<2>(a, 0, 1).set_row(0, b))));
static_assert(!tells_apart<vec<3>, vec<2>>(CALL(pe::submatrix<2>(a, 1) = b)));
static_assert(!tells_apart<vec<3>, array<2>>(CALL(pe::submatrix<2>(a, 1) = b)));
static_assert(!tells_apart<matrix<3>, array<3>>(CALL(a.row(0) = b)));
static_assert(!tells_apart<matrix<3>, vec<3>>(CALL(a.row(0) += b)));
static_assert(!tells_apart<matrix<3>, double>(CALL(a.row(0)[1] = b)));
static_assert(!tells_apart<matrix<3>, array<3>>(CALL(a.column(1) = b)));
static_assert(!tells_apart<matrix<3>, array<3>>(CALL(pe::diagonal(a) = b)));
static_assert(std::is_trivially_copyable_v<matrix<3>> && std::regular<matrix<3>> && std::regular<vec<3>>);

// Flat braces are never a matrix.
constexpr int kind(const array<2>& /*x*/) { return 1; }
constexpr int kind(const matrix<2, 1>& /*a*/) { return 2; }
static_assert(kind({1.0, 2.0}) == 1 && kind(matrix<2, 1>{{1.0}, {2.0}}) == 2);

template <class... Type>
constexpr bool default_to_nothrow = (std::is_nothrow_default_constructible_v<Type> && ...);

constexpr matrix<2> a;
static_assert(
    default_to_nothrow<matrix<2>, vec<2>, decltype(pe::eigh(a)), decltype(pe::svd(a)), decltype(pe::eig(a)),
                       decltype(pe::schur(a)), decltype(pe::qr(a)), decltype(pe::cholesky(a)),
                       decltype(pe::inverse(a)), decltype(pe::least_squares(a, a)), decltype(pe::polar(a)),
                       decltype(pe::generalized_eigh(a, a)), decltype(pe::certify(a))>);
