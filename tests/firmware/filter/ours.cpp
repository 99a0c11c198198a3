#include <permeig/permeig.hpp>

#include "step.hpp"

#if defined(EMPTY)

void start(const reading& /*first*/) {}
bool step(const reading& /*now*/) { return true; }
float variance(std::size_t /*state*/) { return 0; }

#elif defined(INERTIAL)

#include "inertial.hpp"

namespace {
constinit inertial_filter<float> filter;
}  // namespace

void start(const reading& first) { filter.p = first.q * 100; }
float variance(std::size_t state) { return filter.p(state, state); }

bool step(const reading& now) {
  filter.predict(now.force, now.rate, now.q);
  return filter.update(now.fix, now.r);
}

#else

namespace {
constinit permeig::vec<float, states> x;
constinit permeig::matrix<float, states> p;
}  // namespace

void start(const reading& first) { p = first.q * 100; }
float variance(std::size_t state) { return p(state, state); }

bool step(const reading& now) {
  x = now.f * x;
#if defined(CONGRUENCE)
  p = congruence(now.f, p, now.q);
#else
  p = now.f * p * transpose(now.f) + now.q;
#endif
  const auto seen = now.h * p;
  const auto gain = cholesky_solve(seen * transpose(now.h) + now.r, seen);
  if (gain.status != permeig::status::ok) return false;
  const auto k = transpose(gain.value);
  x += k * (now.z - now.h * x);
  p = hermitian_part(p - k * seen);
  return true;
}

#endif
