// One step of a filter, which measure.cpp measures. With INERTIAL it is an error-state inertial filter, and
// otherwise a Kalman filter with dense F and H. Each side keeps its own estimate, and begins with P = Q /
// 0.01.
#pragma once

#include <permeig/matrix/vec.hpp>

#if defined(INERTIAL)

inline constexpr std::size_t states = 15, measured = 6;

/// The errors are of position, velocity, attitude, and the biases of the accelerometer and the gyroscope.
struct reading {
  static constexpr float step = 0.01F, gravity = 9.81F;

  permeig::vec<float, 3> force, rate;  ///< In the body's frame.
  permeig::vec<float, measured> fix;   ///< Position and velocity.
  permeig::matrix<float, states> q;
  permeig::matrix<float, measured> r;
};

#else

inline constexpr std::size_t states = STATES, measured = MEASURED;

struct reading {
  permeig::matrix<float, states> f, q;
  permeig::matrix<float, measured, states> h;
  permeig::matrix<float, measured> r;
  permeig::vec<float, measured> z;
};

#endif

void start(const reading& first);
bool step(const reading& now);
float variance(std::size_t state);
