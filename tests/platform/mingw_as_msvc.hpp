// Lets MinGW's C headers compile in Clang's MSVC mode, where they leave one macro undefined.
#pragma once

#include <_mingw.h>

#define __MINGW_IMPORT extern
