// Inputs that take different branches, built at compile time.
#pragma once

#include <permeig/permeig.hpp>

#include <complex>
#include <cstdint>

namespace calls {

enum kind : unsigned { dense, whole, sparse, mixed_units, diagonal, singular, tiny, huge, invalid, kinds };

inline constexpr const char* kind_names[kinds] = {
    "dense", "whole numbers", "sparse", "mixed units", "diagonal", "singular", "tiny", "huge", "invalid"};

template <class T, std::size_t N>
struct inputs {
  permeig::matrix<T, N> hermitian, definite, general;
  permeig::matrix<T, N + 1, N> tall;
  /// Whether eigenvalues lie so close, beside the largest, that rounding steers their vectors.
  bool clustered = false;
};

template <class T, std::size_t N>
constexpr inputs<T, N> make_inputs(unsigned which) {
  using Real = permeig::real_t<T>;
  using limits = std::numeric_limits<Real>;
  using square = permeig::matrix<T, N>;
  std::uint32_t state = 77 * which + static_cast<std::uint32_t>(N);
  const auto part = [&] {
    state = state * 1664525U + 1013904223U;
    return which == whole ? Real(state >> 29U) - 3 : Real(state >> 8U) / Real(8'400'001) - 1;
  };
  const auto entry = [&](std::size_t i, std::size_t j) -> T {
    if (which == singular) return Real((i + 1) * (j + 1));
    if ((which == diagonal && i != j) || (which == sparse && i != j && (i + 2 * j) % 4 != 2))
      return (i + j) % 2 == 0 ? Real(0) : -Real(0);
    if constexpr (permeig::complex_scalar<T>) {
      return {part(), part()};
    } else {
      return part();
    }
  };

  inputs<T, N> in{mirror(square(entry), permeig::triangle::upper),
                  {},
                  square(entry),
                  permeig::matrix<T, N + 1, N>(entry),
                  which == mixed_units || which == singular};
  in.definite = mirror(in.general * adjoint(in.general), permeig::triangle::upper);
  if (which != singular) {
    in.definite += square::identity();
    in.general += square([](std::size_t i, std::size_t j) { return (i + 1) % N == j ? 4 : 0; });
  }

  const square units([which](std::size_t i, std::size_t j) {
    return i != j ? 0 : (which == mixed_units ? Real(1U << (7 * ((2 * i + 1) % 5))) / 10'000 : 1);
  });
  const Real size = which == tiny ? limits::min() / 2 : (which == huge ? limits::max() / 64 : 1);
  in.hermitian = units * in.hermitian * units * size;
  in.definite = units * in.definite * units * size;
  in.general = units * in.general * units * size;
  in.tall = in.tall * units * size;
  // Arithmetic has turned most zeros positive, and a negative one steers a reflection or a rotation the other
  // way.
  if (which == sparse) {
    in.hermitian(0, 0) = in.tall(0, 0) = -Real(0);
    in.tall(N, 0) = Real(1);  // Keeps the rank full.
  }
  if (which == invalid) {
    in.hermitian(0, N - 1) = in.general(0, 0) = in.tall(N, 0) = limits::quiet_NaN();
    in.definite(N - 1, 0) = Real(-100);
  }
  return in;
}

}  // namespace calls
