// The function that measure.cpp measures, as one CALL of the design of a loop with two inputs.
#include "board.hpp"
#include "subject.hpp"

#include <permeig/control.hpp>

namespace {

namespace pe = permeig;

constexpr pe::matrix<float, ORDER, 2> pushes([](std::size_t i, std::size_t m) { return i % 2 == m; });
constexpr pe::matrix<float, ORDER, 1> push(pe::submatrix<ORDER, 1>(pushes, 0, 0));
constexpr input weights = input::identity();
constexpr auto efforts = pe::matrix<float, 2>::identity();
constexpr std::array<float, ORDER> poles = diagonal(-weights);

/// A template, so that only the call that is measured is compiled.
template <class Input>
struct calls {
  const Input& a;

  [[nodiscard]] auto expm() const { return pe::expm(a); }
  [[nodiscard]] auto discretize() const { return pe::discretize(a, pushes, 0.01F); }
  [[nodiscard]] auto discretize_noise() const { return pe::discretize_noise(a, weights, 0.01F); }
  [[nodiscard]] auto lyapunov() const { return pe::lyapunov(a, weights); }
  [[nodiscard]] auto lqr() const { return pe::lqr(a, pushes, weights, efforts); }
  [[nodiscard]] auto discrete_lqr() const { return pe::discrete_lqr(a, pushes, weights, efforts); }
  [[nodiscard]] auto place() const { return pe::place(a, push, poles); }
};

}  // namespace

bool subject(const input& a) {
  const auto result = calls<input>{a}.CALL();
  board::escape(&result);
  return result.status == pe::status::ok;
}
