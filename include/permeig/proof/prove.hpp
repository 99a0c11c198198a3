// Proofs that a loop is stable for all values of its physical parameters.
#pragma once

#include <permeig/proof/subdivision.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// The walk after so many steps. Each is a constant of its own, and so has a budget of its own.
template <const auto& Family, auto Region, std::size_t MaxBoxes, std::size_t Steps>
inline constexpr auto walk_after = [] {
  if constexpr (Steps == 0) {
    return subdivision(Family, Region, MaxBoxes);
  } else {
    auto walk = walk_after<Family, Region, MaxBoxes, Steps - 1>;
    walk.step(Family, Region);
    return walk;
  }
}();

/// The first count from `Low` to `High` at which the walk is done, or else `High`. It asks for them in order,
/// and halves the range only to keep the nesting of templates shallow.
template <const auto& Family, auto Region, std::size_t MaxBoxes, std::size_t Low, std::size_t High>
constexpr std::size_t steps_needed() {
  if constexpr (Low == High) {
    return Low;
  } else {
    constexpr std::size_t middle = Low + (High - Low) / 2,
                          found = steps_needed<Family, Region, MaxBoxes, Low, middle>();
    constexpr bool done = walk_after<Family, Region, MaxBoxes, found>.done();
    return steps_needed<Family, Region, MaxBoxes, (done ? found : middle + 1), (done ? found : High)>();
  }
}

template <const auto& Family, auto Region, std::size_t MaxBoxes>
inline constexpr std::size_t last_step =
    steps_needed<Family, Region, MaxBoxes, 0,
                 MaxBoxes * walk_after<Family, Region, MaxBoxes, 0>.steps_for_a_box>();

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Proves that all eigenvalues lie in the region, for each constant value of the parameters. That holds for
/// the model in exact arithmetic, on its constants as they are stored. It works in `double`.
template <std::copy_constructible Model, std::size_t P, region_type Region>
constexpr prove_result<P> prove(const family<Model, P>& given, const Region& region,
                                std::size_t max_boxes = 10000) {
  detail::subdivision walk(given, region, max_boxes);
  while (!walk.done()) walk.step(given, region);
  return walk.result;
}

/// The same as a constant, with fresh budgets for each box. The family is a `constexpr` variable, which in a
/// function must be `static`.
template <const auto& Family, region_type auto Region, std::size_t MaxBoxes = 64>
inline constexpr auto proof =
    detail::walk_after<Family, Region, MaxBoxes, detail::last_step<Family, Region, MaxBoxes>>.result;

}  // namespace PERMEIG_BUILD
}  // namespace permeig
