# A consumer of permeig. FROM says how it gets the library.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

if(FROM STREQUAL "package")
  find_package(permeig 0.1 REQUIRED ${COMPONENTS})
  add_compile_definitions(PACKAGE_MAJOR=${permeig_VERSION_MAJOR} PACKAGE_MINOR=${permeig_VERSION_MINOR})
elseif(FROM STREQUAL "git")
  include(FetchContent)
  FetchContent_Declare(permeig GIT_REPOSITORY ${WHERE} GIT_TAG main)
  FetchContent_MakeAvailable(permeig)
else()
  add_subdirectory(${WHERE} permeig)
endif()

add_executable(plain consumer.cpp)
target_link_libraries(plain PRIVATE permeig::permeig)

add_executable(tuned consumer.cpp)
target_link_libraries(tuned PRIVATE permeig::reproducible)
if(FROM STREQUAL "package")
  target_compile_definitions(tuned PRIVATE BEYOND_DEFAULT_LIMITS)
endif()
permeig_raise_constexpr_limits(tuned FACTOR 4)
