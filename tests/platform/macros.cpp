// The macros of <complex.h>, windows.h, Arduino.h and X11 do not disturb us, nor we them. It passes by
// compiling.
#if defined(WITH_COMPLEX_H)
#include <complex.h>
#endif

#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define abs(x) ((x) > 0 ? (x) : -(x))
#define round(x) ((long)((x) * 2 + 1) / 2)
#define sq(x) ((x) * (x))
#define bit(b) (1UL << (b))
#define B0 0
#define PI 3.14
#define None 0L
#define near
#define far
#define small char
#define interface struct

#include <permeig/batch.hpp>
#include <permeig/eig.hpp>
#include <permeig/ext/eigen.hpp>
#include <permeig/io.hpp>
#include <permeig/permeig.hpp>
#include <permeig/plan.hpp>

#if !defined(min) || !defined(max) || !defined(abs) || !defined(round) || \
    defined(WITH_COMPLEX_H) != defined(I)
#error "a macro of the user's was lost"
#endif

constexpr permeig::matrix<double, 2> a{{2, 1}, {1, 2}};
static_assert(max(permeig::eigh(a).values[1], abs(-2)) == 3 && min(1, 2) == 1 && round(1.6) == 2);
static_assert(PERMEIG_VERSION ==
              10000 * PERMEIG_VERSION_MAJOR + 100 * PERMEIG_VERSION_MINOR + PERMEIG_VERSION_PATCH);
