// The direct 4 × 4 kernel, on the spectra that are special to it.
#include "support/accuracy.hpp"
#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

TEST_CASE("the singular values of M may be equal, zero or tiny, and M itself may vanish beside the trace") {
  for_grid(types<float, double>, sizes<4>, []<class T, std::size_t N>() {
    random_source random(1);
    const wide epsilon = precision_of<T>.epsilon;
    const auto small = [&] { return random.normal() * std::pow(epsilon, 1.5L * random.uniform()); };
    for (int trial = 0; trial < 8000; ++trial) {
      // The eigenvalues are mean ± σ₁ ± σ₂ ± σ₃, with an even number of minus signs.
      const wide second = trial % 2 == 0 ? 1 + small() : small();
      const wide third = trial % 8 < 4 ? small() : (trial % 4 < 2 ? second : -second) + small();
      const wide size = trial % 3 == 0 ? small() : 1, mean = trial % 3 == 0 ? 1 : small();
      reals values{1 + second + third, 1 - second - third, second - 1 - third, third - 1 - second};
      for (wide& value : values) value = mean + size * value;
      const auto a = narrow<T, N>(random.with_spectrum(values, false));
      check_solution({{"from M", widen(a)}, exact_eigenvalues(widen(a), precision_of<T>)},
                     widen_result(pe::eigh(a, pe::method::direct{})), precision_of<T>);
    }
  });
}

TEST_CASE("a diagonal matrix that is not graded is solved exactly too") {
  for (const auto& values :
       {std::array{-1.3, 0.7, 1.1, 2.9}, std::array{1.0, 1.0, 3.0, 3.0}, std::array{2.0, 2.0, 2.0, 2.0}})
    for (const auto& p : pe::all_permutations<4>()) {
      const auto result = pe::eigh(pe::diagonal_matrix(permute(values, p)));
      CHECK(result.values == values);
      CHECK(pe::make_permutation(result.vectors).status == pe::status::ok);
    }
}

TEST_CASE("the default iterates on a 4 × 4 matrix only if it is graded") {
  random_source random(2);
  int iterated = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    iterated += pe::eigh(random.hermitian<float, 4>()).iterations > 0;
    REQUIRE(pe::eigh(narrow<float, 4>(random.mixed_units(4, 3, false))).iterations > 0);
  }
  CHECK(iterated < 10);
}
