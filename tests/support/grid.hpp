// Grids of scalar types and sizes, on Boost.Hana.
#pragma once

#include "catch.hpp"
#include "generate.hpp"

#include <boost/hana/cartesian_product.hpp>
#include <boost/hana/for_each.hpp>
#include <boost/hana/tuple.hpp>
#include <boost/hana/type.hpp>
#include <boost/hana/unpack.hpp>

namespace support {

namespace hana = boost::hana;

template <class... T>
inline constexpr auto types = hana::tuple_t<T...>;
template <std::size_t... N>
inline constexpr auto sizes = hana::tuple_c<std::size_t, N...>;

/// Calls `test.operator()<T, N>()` for each type and size.
template <class Types, class Sizes, class Test>
void for_grid(Types scalars, Sizes orders, Test test) {
  hana::for_each(hana::cartesian_product(hana::make_tuple(scalars, orders)), [&test](auto cell) {
    hana::unpack(cell, [&test]<class Type, class Size>(Type /*type*/, Size /*size*/) {
      using T = typename Type::type;
      INFO((permeig::complex_scalar<T> ? "complex " : "") << precision_of<T>.name << ", N = " << Size::value);
      test.template operator()<T, Size::value>();
    });
  });
}

/// `count` times N ε.
template <class T, std::size_t N>
constexpr permeig::real_t<T> ulps(int count) {
  return static_cast<permeig::real_t<T>>(count) * N * std::numeric_limits<permeig::real_t<T>>::epsilon();
}

}  // namespace support
