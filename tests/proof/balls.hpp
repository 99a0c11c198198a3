// Small balls, for the tests of single error terms.
#pragma once

#include "support/grid.hpp"

#include <permeig/eig.hpp>

namespace support {

namespace pe = permeig;
namespace detail = permeig::detail;

using one = detail::ball<float, 1>;
using two = detail::ball<float, 2>;

template <std::size_t N>
detail::ball<float, N> ball_of(const pe::matrix<float, N>& centre, const pe::matrix<float, N>& radius = {}) {
  return {detail::as_block(centre), detail::as_block(radius)};
}

inline one around(float centre, float radius = 0) { return ball_of<1>({{centre}}, {{radius}}); }

inline bool holds(const one& x, wide exact) { return std::abs(exact - x.centre[0][0]) <= x.radius[0][0]; }

}  // namespace support
