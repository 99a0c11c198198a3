find_package(benchmark REQUIRED)
find_library(PERMEIG_OPENBLAS openblas REQUIRED)
set(PERMEIG_BENCH_CASES "float-3;float-4;double-4;double-8" CACHE STRING
    "Scalars and orders: float, double, complex_float or complex_double, a dash, and N")
set(PERMEIG_BENCH_SOURCES "peers.cpp;single.cpp;batch.cpp;methods.cpp" CACHE STRING "What is measured in each case")

# One file for each case, because the compiler's time on Eigen grows faster than their number.
add_executable(bench divider.cpp)
foreach(case IN LISTS PERMEIG_BENCH_CASES)
  string(REGEX MATCH "(.*)-(.*)" parts ${case})
  add_library(bench-${case} OBJECT ${PERMEIG_BENCH_SOURCES})
  target_link_libraries(bench-${case} PUBLIC permeig_development benchmark::benchmark)
  target_compile_definitions(bench-${case} PRIVATE
    PERMEIG_SCALAR=${CMAKE_MATCH_1} PERMEIG_SCALAR_NAME="${CMAKE_MATCH_1}" PERMEIG_SIZES=${CMAKE_MATCH_2})
  target_link_libraries(bench PRIVATE bench-${case})
endforeach()
target_link_libraries(bench PRIVATE benchmark::benchmark_main ${PERMEIG_LAPACKE} ${PERMEIG_OPENBLAS})

add_executable(survey EXCLUDE_FROM_ALL survey.cpp ../support/generate.cpp ../support/reference.cpp ../support/structured.cpp)
target_link_libraries(survey PRIVATE permeig_development ${PERMEIG_LAPACKE})
add_executable(reach EXCLUDE_FROM_ALL reach.cpp)
target_link_libraries(reach PRIVATE permeig_development)
add_executable(tolerance EXCLUDE_FROM_ALL tolerance.cpp ../support/generate.cpp ../support/structured.cpp)
target_link_libraries(tolerance PRIVATE permeig_development)
