// Whether a loop is x′ = A x, or x[k + 1] = A x[k].
#pragma once

#include <permeig/platform/macros.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

enum class timing { continuous, discrete };

}  // namespace permeig::detail::inline PERMEIG_BUILD
