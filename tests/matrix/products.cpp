// Products are taken in tiles and registers. On small integers every step is exact, so they must agree with
// plain loops at every shape.
#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

namespace {

template <class T, std::size_t R, std::size_t C>
constexpr pe::matrix<T, R, C> small_integers(std::size_t seed) {
  return pe::matrix<T, R, C>([seed](std::size_t i, std::size_t j) {
    const auto entry = [=](std::size_t step) { return pe::real_t<T>((step * i + j * j + seed) % 11) - 5; };
    if constexpr (pe::complex_scalar<T>) {
      return T(entry(7), entry(3));
    } else {
      return entry(7);
    }
  });
}

template <class T, std::size_t R, std::size_t K, std::size_t C>
pe::matrix<T, R, C> by_loops(const pe::matrix<T, R, K>& a, const pe::matrix<T, K, C>& b) {
  return pe::matrix<T, R, C>([&](std::size_t i, std::size_t j) {
    T sum = 0;
    for (std::size_t k = 0; k < K; ++k) sum += a(i, k) * b(k, j);
    return sum;
  });
}

}  // namespace

TEST_CASE("a product is right at run time, and in the tiles of constant evaluation") {
  for_grid(types<float, complex_double>, sizes<1, 3, 7, 13>, []<class T, std::size_t N>() {
    constexpr auto a = small_integers<T, N + 4, N + 1>(1);
    constexpr auto b = small_integers<T, N + 1, N>(2);
    constexpr auto constant = a * b;
    CHECK(constant == by_loops(a, b));
    CHECK(a * b == by_loops(a, b));
    CHECK(a * b.column(0) == constant.column(0));
  });
}

TEST_CASE("congruence is A P Aᴴ + Q") {
  for_grid(types<float, complex_double>, sizes<1, 4, 9>, []<class T, std::size_t N>() {
    const auto a = small_integers<T, N + 2, N>(1);
    const auto p = hermitian_part(small_integers<T, N, N>(2));
    const auto q = hermitian_part(small_integers<T, N + 2, N + 2>(3));
    CHECK(pe::congruence(a, p) == by_loops(by_loops(a, p), adjoint(a)));
    CHECK(pe::congruence(a, p, q) == by_loops(by_loops(a, p), adjoint(a)) + q);
  });
}

TEST_CASE("congruence is exactly Hermitian, though it rounds") {
  for_grid(types<float, complex_double>, sizes<5>, []<class T, std::size_t N>() {
    random_source random(N);
    const auto c = pe::congruence(random.gaussian<T, 3, N>(), random.positive_definite<T, N>());
    CHECK(c == adjoint(c));
  });
}
