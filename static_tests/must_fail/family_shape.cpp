// first error: the model must return a square matrix
#include <permeig/control.hpp>

namespace pe = permeig;

auto stable() {
  const auto model = [](auto rate) { return pe::matrix<decltype(rate), 1, FAIL ? 2 : 1>{} * rate; };
  return pe::prove(pe::family{model, pe::interval{1, 2}}, pe::left_of{1});
}
