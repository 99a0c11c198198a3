// Frequencies and mode shapes of chains and frames, and singular values.
#include <permeig/permeig.hpp>

#include "judge.hpp"
#include "support/grid.hpp"
#include "support/reference.hpp"

using namespace support;
namespace pe = permeig;

namespace {

numbers values(const auto& found) { return if_ok(found.status, found.values); }
numbers lowest(const auto& found) { return if_ok(found.status, found.vectors.column(0)); }

}  // namespace

TEST_CASE("modes") {
  for_grid(types<float, double>, sizes<3, 4, 6>, []<class T, std::size_t N>() {
    constexpr auto k = [](const problem& p) { return narrow<T, N>(p.a); };
    constexpr auto m = [](const problem& p) { return narrow<T, N>(p.b); };
    constexpr precision scalar = precision_of<T>;
    for (const auto* pencils : {&chains, &saddles})
      judge(tasks::pencil_values, *pencils, N, scalar, 25,
            {{"generalized_eigh", [=](auto& p) { return values(pe::generalized_eigh(k(p), m(p))); }},
             {"generalized_eigvalsh", [=](auto& p) { return values(pe::generalized_eigvalsh(k(p), m(p))); }}},
            standard::without_excuse);
    judge(tasks::lowest_mode, chains, N, scalar, 15,
          {{"generalized, vector", [=](auto& p) { return lowest(pe::generalized_eigh(k(p), m(p))); }}},
          standard::without_excuse);
    judge(tasks::symmetric_values, chains, N, scalar, 25,
          {{"eigh", [=](auto& p) { return values(pe::eigh(k(p))); }}});
    judge(tasks::lowest_vector, chains, N, scalar, 15,
          {{"eigh, vector", [=](auto& p) { return lowest(pe::eigh(k(p))); }}});
  });
}

TEST_CASE("longer chains with no stiffness on the diagonal") {
  const solver pencil = [](const problem& p) {
    return values(pe::generalized_eigvalsh(narrow<float, 10>(p.a), narrow<float, 10>(p.b)));
  };
  judge(tasks::pencil_values, saddles, 10, precision_of<float>, 40, {{"generalized_eigvalsh", pencil}},
        standard::without_excuse);
}

TEST_CASE("a chain with two light nodes keeps its lowest mode") {
  constexpr std::array<float, 7> springs{1000, 2000, 1500, 800, 1200, 900, 0};
  const pe::matrix<float, 6> k([&springs](std::size_t i, std::size_t j) {
    return i == j ? springs[i] + springs[i + 1] : (i == j + 1 || j == i + 1 ? -springs[std::max(i, j)] : 0);
  });
  for (const float light : {1e-6F, 1e-9F, 1e-20F}) {
    const auto m = pe::diagonal_matrix(std::array{2.0F, light, 1.0F, 0.5F, light, 1.5F});
    const auto modes = pe::generalized_eigh(k, m);
    CHECK(pe::is_close(modes.values[0], 91.267F, 2e-5F));
    CHECK(
        pe::is_close(transpose(modes.vectors) * m * modes.vectors, pe::matrix<float, 6>::identity(), 1e-5F));
    CHECK(follows_sign_rule(widen(modes.vectors), precision_of<float>));
    CHECK(pe::generalized_eigvalsh(k, m).values == modes.values);
  }
}

TEST_CASE("a light node with no stiffness of its own is not a slow one") {
  // Without their mass, the two light nodes condense to a stiffness of 13/9.
  const pe::matrix<float, 3> k{{3, -1, -2}, {-1, 0, 3}, {-2, 3, -2}};
  for (const float light : {1e-7F, 1e-9F})
    CHECK(pe::is_close(pe::generalized_eigh(k, pe::diagonal_matrix(std::array{1.0F, light, light})).values[1],
                       13 / 9.0F, 1e-5F));
  // Every row holds a heavy entry. The light node only ties the others together, along (1, −3/2).
  const pe::matrix<float, 3> hollow{{0, 3, 2}, {3, 0, 1}, {2, 1, 0}};
  for (const float light : {1e-10F, 1e-14F})
    CHECK(pe::is_close(
        pe::generalized_eigh(hollow, pe::diagonal_matrix(std::array{light, 1.0F, 1.0F})).values[1],
        -12 / 13.0F, 1e-5F));
}

TEST_CASE("singular values") {
  for_grid(types<float, double>, sizes<3, 6>, []<class T, std::size_t N>() {
    const solver svd = [](const problem& p) { return values(pe::svd(narrow<T, N>(p.a))); };
    const solver jacobi = [](const problem& p) {
      return values(pe::svd(narrow<T, N>(p.a), pe::method::jacobi{}));
    };
    judge(tasks::singular_values, {stages}, N, precision_of<T>, 120, {{"svd", svd}},
          standard::without_excuse);
    for (const auto* kinds : {&chains, &regressions}) {
      judge(tasks::singular_values, *kinds, N, precision_of<T>, 25, {{"svd", svd}});
      judge(tasks::singular_values, *kinds, N, precision_of<T>, 25, {{"svd, jacobi", jacobi}},
            standard::without_excuse);
    }
  });
}
