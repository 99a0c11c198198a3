// Seeded input for the filters. With SI, the deviations of a dense one lie anywhere from 1e-9 to 1e6.
#pragma once

#include "../stopwatch.hpp"
#include "step.hpp"

#if defined(INERTIAL)

/// A vehicle that shakes and sways about one place, with biased sensors.
inline void next_reading(reading& now) {
  constexpr std::array<float, 5> drift{1e-4F, 2e-3F, 1e-4F, 1e-4F, 1e-6F};
  for (std::size_t i = 0; i < states; ++i) now.q(i, i) = drift[i / 3] * drift[i / 3];
  for (std::size_t i = 0; i < 3; ++i) {
    now.force[i] = 0.01F + 0.3F * board::next_random() + (i == 2 ? reading::gravity : 0);
    now.rate[i] = 1e-4F + 0.02F * board::next_random();
    now.fix[i] = 0.5F * board::next_random();
    now.fix[3 + i] = 0.05F * board::next_random();
    now.r(i, i) = 0.1F;
    now.r(3 + i, 3 + i) = 1e-3F;
  }
}

#else

inline float unit(std::size_t place, std::size_t count) {
  float size = 1;
#if defined(SI)
  size = 1e-9F;
  for (std::size_t decade = 0; decade < 15 * place / (count - 1); ++decade) size *= 10;
#endif
  return place < count ? size : 0;
}

inline void next_reading(reading& now) {
  for (std::size_t j = 0; j < states; ++j) {
    const float own = unit(j, states);
    now.q(j, j) = 0.01F * own * own;
    for (std::size_t i = 0; i < states; ++i)
      now.f(i, j) = ((i == j ? 0.9F : 0) + 0.3F / states * board::next_random()) * (unit(i, states) / own);
    for (std::size_t i = 0; i < measured; ++i) now.h(i, j) = board::next_random() * (unit(i, measured) / own);
  }
  for (std::size_t i = 0; i < measured; ++i) {
    now.r(i, i) = unit(i, measured) * unit(i, measured);
    now.z[i] = unit(i, measured) * board::next_random();
  }
}

#endif
