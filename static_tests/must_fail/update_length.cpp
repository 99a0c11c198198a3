// first error: the_vector_must_have_an_entry_for_each_row_of_the_factor
#include <permeig/permeig.hpp>

namespace pe = permeig;

constexpr auto factor = pe::cholesky(pe::matrix<double, 3>::identity());
constexpr auto updated = pe::cholesky_update(factor, pe::vec<double, FAIL ? 2 : 3>{});
