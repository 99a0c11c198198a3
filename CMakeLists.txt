cmake_minimum_required(VERSION 3.21)

set(version_header ${CMAKE_CURRENT_SOURCE_DIR}/include/permeig/platform/version.hpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${version_header})
file(STRINGS ${version_header} version REGEX "^#define PERMEIG_VERSION_")
list(TRANSFORM version REPLACE ".* " "")
list(JOIN version . version)

project(permeig VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Eigenvalues, linear systems, gains and proofs of stability for small matrices, at compile time and run time")

include(GNUInstallDirs)
include(cmake/permeig-helpers.cmake)

add_library(permeig INTERFACE)
add_library(permeig::permeig ALIAS permeig)
target_compile_features(permeig INTERFACE cxx_std_20)
target_include_directories(permeig INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

# Without fused multiply-add, run time gives the same bits as compile time.
add_library(permeig_reproducible INTERFACE)
add_library(permeig::reproducible ALIAS permeig_reproducible)
set_target_properties(permeig_reproducible PROPERTIES EXPORT_NAME reproducible)
target_link_libraries(permeig_reproducible INTERFACE permeig)
_permeig_forbid_fusing(permeig_reproducible)

option(PERMEIG_INSTALL "Generate the install and packaging rules" ${PROJECT_IS_TOP_LEVEL})
set(PERMEIG_TESTS AUTO CACHE STRING "Build the tests and examples: ON, OFF, or AUTO for when their packages are there")
option(PERMEIG_BENCHMARKS "Build the benchmarks" OFF)

if(PERMEIG_INSTALL)
  include(cmake/install.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
  include(cmake/development.cmake)
endif()
