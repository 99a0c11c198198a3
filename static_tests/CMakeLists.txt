# To compile these is to pass them. No flag raises a limit of constant evaluation.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(CMAKE_CROSSCOMPILING)  # Budgets and messages are the compiler's, whatever its target.
  list(FILTER sources EXCLUDE REGEX /limits.cpp$)
endif()
add_library(static_tests OBJECT ${sources})
target_link_libraries(static_tests PRIVATE permeig_development)

if(CMAKE_CROSSCOMPILING)
  return()
endif()
file(GLOB cases CONFIGURE_DEPENDS must_fail/*.cpp)
foreach(source IN LISTS cases)
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME must_fail.${name} COMMAND ${CMAKE_COMMAND} -DCXX=${CMAKE_CXX_COMPILER} -DSOURCE=${source}
           "-DINCLUDES=${PROJECT_SOURCE_DIR}/include;${PERMEIG_BOOST_DIR}" -P ${CMAKE_CURRENT_SOURCE_DIR}/must_fail/check.cmake)
endforeach()
