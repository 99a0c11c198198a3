// From GCC 13 on, -ffreestanding takes away <complex> and the streams. As in `enter.hpp`, a missing file is
// the one error that ends a compilation.
#pragma once

#include <cstddef>

#if defined(_GLIBCXX_HOSTED) && !_GLIBCXX_HOSTED
#include "permeig needs <complex> or streams for this header: build this file without -ffreestanding, or include only permeig.hpp"
#endif
