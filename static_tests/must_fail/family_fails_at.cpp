// message: fails_at: {-2.5}
#include <permeig/control.hpp>

namespace pe = permeig;

constexpr pe::family lag{[](auto rate) { return pe::matrix<decltype(rate), 1>{{-rate}}; },
                         pe::interval{FAIL ? -2.5 : 2.5, 4}};
constexpr auto found = pe::proof<lag, pe::left_of{0}>;
static_assert(pe::explain<found.proven, found>);
