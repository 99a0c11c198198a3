// What `prove` is asked, and what it answers.
#pragma once

#include <permeig/matrix/status.hpp>

#include <array>
#include <cstddef>
#include <optional>

namespace permeig {

/// The values of one parameter, ends included.
struct interval {
  double low = 0;
  double high = 0;
};

/// The square matrices that `model(p...)` gives, with each parameter in its interval. The model is generic in
/// its scalar.
template <std::copy_constructible Model, std::size_t P>
struct family {
  static_assert(1 <= P && P <= 8, "permeig: a family needs an interval for each of 1 to 8 parameters.");

  Model model;
  std::array<interval, P> intervals;

  template <std::same_as<interval>... Each>
    requires(sizeof...(Each) == P)
  PERMEIG_PER_BUILD constexpr family(const Model& given, const Each&... each)
      : model(given), intervals{each...} {}
};

template <class Model, class... Each>
PERMEIG_GUIDE family(Model, Each...) -> family<Model, sizeof...(Each)>;

/// |λ| < radius
struct inside_circle {
  double radius = 1;
};

/// Re λ < x
struct left_of {
  double x = 0;
};

template <class Region>
concept region_type = std::same_as<Region, inside_circle> || std::same_as<Region, left_of>;

/// The status is `ok` just if it is proven.
template <std::size_t P>
struct [[nodiscard]] prove_result {
  bool proven = false;
  std::size_t boxes = 0;                            ///< How many were tried.
  std::optional<std::array<double, P>> fails_at{};  ///< Parameters at which a computed eigenvalue is outside.
  permeig::status status{};
};

}  // namespace permeig
