// `std::mdspan`, where the standard library has it.
#pragma once

#include <permeig/platform/macros.hpp>

#include <cstddef>

#if (defined(_MSVC_LANG) ? _MSVC_LANG : __cplusplus) > 202002L && __has_include(<mdspan>)
#include <mdspan>
#endif

namespace permeig::detail {

#if defined(__cpp_lib_mdspan)

template <class T, std::size_t R, std::size_t C>
using view_by_rows = std::mdspan<T, std::extents<std::size_t, R, C>>;

template <class T>
concept has_mdspan = true;

#else

template <class T, std::size_t R, std::size_t C>
struct view_by_rows;

template <class T>
concept has_mdspan = false;

#endif

}  // namespace permeig::detail
