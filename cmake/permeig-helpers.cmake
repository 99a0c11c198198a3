# permeig_raise_constexpr_limits(<target> [FACTOR <n>])
#
# Lets the compiler spend n times its default budget on each constant expression of the target. The work
# grows as N^3, so the default of 100 is enough for N = 128.
function(permeig_raise_constexpr_limits target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" FACTOR "")
  if(NOT DEFINED arg_FACTOR)
    set(arg_FACTOR 100)
  endif()
  if(DEFINED arg_UNPARSED_ARGUMENTS OR NOT arg_FACTOR MATCHES "^[1-9][0-9]*$" OR arg_FACTOR GREATER 2000)
    message(FATAL_ERROR "usage: permeig_raise_constexpr_limits(<target> [FACTOR <1 to 2000>])")
  endif()
  math(EXPR operations "33554432 * ${arg_FACTOR}")
  math(EXPR steps "1048576 * ${arg_FACTOR}")

  get_target_property(type ${target} TYPE)
  set(scope PRIVATE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    set(scope INTERFACE)
  endif()
  set(prefix "")
  if(CMAKE_CXX_COMPILER_FRONTEND_VARIANT STREQUAL "MSVC")
    set(prefix /clang:)
  endif()
  target_compile_options(${target} ${scope}
    $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fconstexpr-ops-limit=${operations}>
    $<$<COMPILE_LANG_AND_ID:CXX,Clang,AppleClang>:${prefix}-fconstexpr-steps=${steps}>
    $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/constexpr:steps${steps}>)
endfunction()

# Gives a target the option that keeps multiplications and additions apart. It depends on the consumer's compiler, so
# an installed package sets it afresh. MSVC does not fuse under /fp:precise, from Visual Studio 2022 on.
function(_permeig_forbid_fusing target)
  set(option -ffp-contract=off)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "MSVC")
    set(option /fp:precise)
  elseif(CMAKE_CXX_COMPILER_FRONTEND_VARIANT STREQUAL "MSVC")
    set(option /clang:-ffp-contract=off)
  endif()
  set_property(TARGET ${target} PROPERTY INTERFACE_COMPILE_OPTIONS $<$<COMPILE_LANGUAGE:CXX>:${option}>)
endfunction()
