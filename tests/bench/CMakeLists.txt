find_package(benchmark REQUIRED)
find_library(PERMEIG_OPENBLAS openblas REQUIRED)
set(PERMEIG_BENCH_SCALARS "float;double" CACHE STRING "Any of float, double, complex_float and complex_double")
set(PERMEIG_BENCH_SIZES "2,3,4,8,16" CACHE STRING "The orders N, with commas between")

add_executable(bench divider.cpp)
foreach(scalar IN LISTS PERMEIG_BENCH_SCALARS)
  add_library(bench_${scalar} OBJECT peers.cpp single.cpp batch.cpp methods.cpp)
  target_link_libraries(bench_${scalar} PUBLIC permeig_development benchmark::benchmark)
  target_compile_definitions(bench_${scalar} PRIVATE
    PERMEIG_SCALAR=${scalar} PERMEIG_SCALAR_NAME="${scalar}" PERMEIG_SIZES=${PERMEIG_BENCH_SIZES})
  target_link_libraries(bench PRIVATE bench_${scalar})
endforeach()
target_link_libraries(bench PRIVATE benchmark::benchmark_main ${PERMEIG_LAPACKE} ${PERMEIG_OPENBLAS})

add_executable(survey EXCLUDE_FROM_ALL survey.cpp ../support/generate.cpp ../support/reference.cpp ../support/structured.cpp)
target_link_libraries(survey PRIVATE permeig_development ${PERMEIG_LAPACKE})
