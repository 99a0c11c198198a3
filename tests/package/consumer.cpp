#include <permeig/permeig.hpp>

#if defined(PACKAGE_MAJOR)
static_assert(PERMEIG_VERSION / 100 == 100 * PACKAGE_MAJOR + PACKAGE_MINOR);
#endif

#if defined(BEYOND_DEFAULT_LIMITS)
constexpr std::size_t order = 64;
#else
constexpr std::size_t order = 4;
#endif

// min(i, j) + 1 is the inverse of a second-difference matrix, so its eigenvalues lie above 1/4.
constexpr permeig::matrix<double, order> a([](std::size_t i, std::size_t j) { return (i < j ? i : j) + 1; });
constexpr auto expected = permeig::eigh(a);
static_assert(expected.values[0] > 0.25 && expected.values[0] < 0.3);

int main() { return permeig::is_close(permeig::eigh(a).values, expected.values) ? 0 : 1; }
