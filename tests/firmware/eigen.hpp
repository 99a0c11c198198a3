// Eigen, for one file of a program.
#pragma once

#include <Eigen/Dense>

// It names the heap on paths that fixed sizes never take. These keep it from being charged for one.
// NOLINTBEGIN(misc-definitions-in-headers): only one file of an image includes this.
extern "C" void* malloc(std::size_t /*size*/) { __builtin_trap(); }
extern "C" void free(void* /*memory*/) {}
void* operator new(std::size_t /*size*/) { __builtin_trap(); }
// NOLINTEND(misc-definitions-in-headers)
