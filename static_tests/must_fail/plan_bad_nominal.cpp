// first error: each nominal matrix must be finite and Hermitian.
#include <permeig/plan.hpp>

namespace pe = permeig;

constexpr auto plan = pe::make_plan([] {
  return pe::plan_goal{pe::matrix<double, 2>{{5, 1}, {FAIL ? 2 : 1, 0}}, 1e-6,
                       boost::hana::make_tuple(pe::ordering::column)};
});
