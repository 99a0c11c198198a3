// Exponentials, noise and gains of plants.
#include <permeig/control.hpp>

#include "judge.hpp"
#include "support/grid.hpp"

using namespace support;
namespace pe = permeig;

namespace {

constexpr std::size_t n = 4;

template <class T>
void judge_alone(const task& what, const std::vector<family>& families, int count, const char* name,
                 const solver& call) {
  judge(what, families, n, precision_of<T>, count, {{name, call}}, standard::without_excuse);
}

}  // namespace

TEST_CASE("exponentials and noise") {
  for_grid(types<float, double>, sizes<n>, []<class T, std::size_t N>() {
    judge_alone<T>(tasks::exponential, steps, 6, "expm", [](const problem& p) {
      const auto found = pe::expm(narrow<T, N>(p.a));
      return if_ok(found.status, found.value.entries);
    });
    judge_alone<T>(tasks::noise, steps, 6, "discretize_noise", [](const problem& p) {
      const auto found = pe::discretize_noise(narrow<T, N>(p.a), narrow<T, N>(p.b), 1);
      return if_ok(found.status, found.value.entries);
    });
  });
}

TEST_CASE("regulators and filters") {
  for_grid(types<float, double>, sizes<n>, []<class T, std::size_t N>() {
    for (const bool discrete : {false, true}) {
      const auto design = [discrete](const problem& p) {
        const auto a = narrow<T, N>(p.a), q = narrow<T, N>(p.q);
        const auto b = narrow<T, N, 2>(p.b);
        return discrete ? pe::discrete_lqr(a, b, q, narrow<T, 2>(p.r)) : pe::lqr(a, b, q, narrow<T, 2>(p.r));
      };
      const auto& families = discrete ? sampled_plants : plants;
      judge_alone<T>(discrete ? tasks::discrete_cost : tasks::cost, families, 2,
                     discrete ? "discrete_lqr, cost" : "lqr, cost",
                     [=](const problem& p) { return if_ok(design(p).status, design(p).cost.entries); });
      judge_alone<T>(discrete ? tasks::discrete_gain : tasks::gain, families, 4,
                     discrete ? "discrete_lqr, gain" : "lqr, gain",
                     [=](const problem& p) { return if_ok(design(p).status, design(p).gain.entries); });
    }
    judge_alone<T>(tasks::filter_gain, sampled_plants, 2, "steady_kalman", [](const problem& p) {
      const auto found = pe::steady_kalman(transpose(narrow<T, N>(p.a)), transpose(narrow<T, N, 2>(p.b)),
                                           narrow<T, N>(p.q), narrow<T, 2>(p.r));
      return if_ok(found.status, transpose(found.gain).entries);
    });
  });
}

TEST_CASE("placed poles") {
  for_grid(types<float, double>, sizes<n>, []<class T, std::size_t N>() {
    for (const auto* families : {&plants, &sampled_plants})
      judge_alone<T>(tasks::placed_gain, *families, 8, "place", [](const problem& p) {
        std::array<std::complex<T>, N> poles;
        for (std::size_t k = 0; k < N; ++k) poles[k] = std::complex<T>(p.poles[k]);
        const auto found = pe::place(narrow<T, N>(p.a), narrow<T, N, 1>(p.b), poles);
        return if_ok(found.status, found.value.entries);
      });
  });
}
