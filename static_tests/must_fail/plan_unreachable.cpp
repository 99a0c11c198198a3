// first error: no scheme meets the tolerance on the nominal input within the step limit.
#include <permeig/plan.hpp>

namespace pe = permeig;

// Eigenvalues of equal magnitude stall every unshifted scheme.
constexpr auto plan = pe::make_plan([] {
  return pe::plan_goal{pe::matrix<double, 2>{{FAIL ? 0 : 5, 1}, {1, 0}}, 1e-6,
                       boost::hana::make_tuple(pe::baseline::qr, pe::ordering::column)};
});
