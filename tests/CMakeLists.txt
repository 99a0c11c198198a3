include(CheckCXXSourceRuns)

add_library(support STATIC support/accuracy.cpp support/generate.cpp support/reference.cpp
            support/structured.cpp support/rectangles.cpp support/exact.cpp)
target_link_libraries(support PUBLIC permeig_development)
if(TARGET Catch2::Catch2WithMain AND NOT CMAKE_CROSSCOMPILING)
  target_link_libraries(support PUBLIC Catch2::Catch2WithMain)
else()
  target_sources(support PRIVATE support/main.cpp)
  if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
    target_link_libraries(support PUBLIC Catch2::Catch2)
  endif()
endif()
# The oracles are slow and are not under test, so they are always optimised and never instrumented.
set_source_files_properties(support/generate.cpp support/reference.cpp support/structured.cpp support/rectangles.cpp support/exact.cpp
                            PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=all")
set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=all")

file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(precompiled OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(precompiled PRIVATE support)
target_precompile_headers(precompiled PRIVATE support/grid.hpp)

# One program for each file. Further arguments are compiler options; the programs without any share one
# precompiled header.
function(permeig_test name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE support)
  add_test(NAME ${name} COMMAND ${name})
  if(ARGN)
    target_compile_options(${name} PRIVATE ${ARGN})
  else()
    target_precompile_headers(${name} REUSE_FROM precompiled)
  endif()
endfunction()

set(tests batch hermitian/eigh_real hermitian/eigh_complex hermitian/warm_start)
if(NOT CMAKE_CROSSCOMPILING)
  list(APPEND tests number/roots kernel/rows factor/factor factor/square_root matrix/products linear/short_paths permute/permutation hermitian/against_lapack hermitian/contract
       hermitian/eigh_wide hermitian/functions linear/systems hermitian/small_eigenvalues study/paper proof/certify plan ext/eigen
       units/transversal hermitian/direct hermitian/bisection hermitian/continuity hermitian/repair linear/units proof/error_terms
       singular/svd singular/uses general/eig control/lyapunov control/exponential control/gains proof/ball_terms proof/polynomials real_work/loops real_work/structures real_work/systems real_work/designs)
endif()
foreach(test IN LISTS tests)
  string(REPLACE / . name ${test})
  permeig_test(${name} ${test}.cpp)
endforeach()
if(CMAKE_CROSSCOMPILING)
  return()
endif()

target_sources(proof.ball_terms PRIVATE proof/loop_terms.cpp proof/enclosure_terms.cpp)
foreach(test hermitian.against_lapack singular.svd general.eig)
  target_link_libraries(${test} PRIVATE ${PERMEIG_LAPACKE})
endforeach()
add_library(real_work STATIC real_work/families.cpp real_work/plants.cpp real_work/judge.cpp real_work/oracle.cpp real_work/tasks.cpp)
target_link_libraries(real_work PUBLIC support ${PERMEIG_LAPACKE})
target_compile_options(real_work PRIVATE -O1 -fno-sanitize=all)
foreach(test real_work.loops real_work.structures real_work.systems real_work.designs proof.polynomials)
  target_link_libraries(${test} PRIVATE real_work)
endforeach()
# These watch the processor's flags, which Clang would raise by computing ahead of a branch.
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  set(watches_flags -ffp-exception-behavior=maytrap)
endif()
permeig_test(proof.enclosures proof/enclosures.cpp ${watches_flags})
permeig_test(proof.stability proof/stability.cpp ${watches_flags})
permeig_test(proof.parameters proof/parameters.cpp ${watches_flags})
target_sources(proof.parameters PRIVATE proof/taylor_terms.cpp)
# Building takes far longer than running. So tests of kernels get less optimisation, and tests of decisions none.
if(CMAKE_CXX_FLAGS MATCHES -O2)
  foreach(test hermitian.bisection hermitian.eigh_real hermitian.against_lapack batch singular.svd general.eig control.exponential
          matrix.products linear.short_paths proof.certify proof.enclosures proof.stability proof.ball_terms)
    target_compile_options(${test} PRIVATE -O1)
  endforeach()
  add_library(unoptimised OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
  target_link_libraries(unoptimised PRIVATE support)
  target_precompile_headers(unoptimised PRIVATE support/grid.hpp)
  target_compile_options(unoptimised PRIVATE -O0)
  foreach(test hermitian.contract hermitian.continuity hermitian.functions hermitian.repair hermitian.eigh_wide hermitian.eigh_complex
          hermitian.warm_start factor.factor hermitian.small_eigenvalues singular.uses study.paper factor.square_root linear.units linear.systems control.lyapunov control.gains
          proof.parameters proof.polynomials real_work.loops real_work.structures real_work.systems real_work.designs)
    target_compile_options(${test} PRIVATE -O0)
    if(NOT test STREQUAL proof.parameters OR NOT watches_flags)
      target_precompile_headers(${test} REUSE_FROM unoptimised)
    endif()
  endforeach()
endif()
permeig_test(laws laws.cpp -O0 "-DREFERENCE=\"${PROJECT_SOURCE_DIR}/docs/reference.md\"")
permeig_test(matrix.matrix matrix/matrix.cpp -O0 -UNDEBUG)
permeig_test(platform.no_exceptions platform/no_exceptions.cpp -O0)  # Each operation runs, as in constant evaluation.
permeig_test(platform.fast_math platform/fast_math.cpp -O2 -ffast-math -fno-sanitize=all)
target_link_options(platform.fast_math PRIVATE -ffast-math)  # Switches subnormals off, as in real use.
permeig_test(platform.fast_math_noise platform/fast_math_noise.cpp -O3 -ffast-math -fno-sanitize=all)
add_executable(platform.same_bits platform/same_bits.cpp)
target_link_libraries(platform.same_bits PRIVATE permeig::reproducible)
target_compile_options(platform.same_bits PRIVATE -O0)  # tools/check has the other levels.
add_test(NAME platform.same_bits COMMAND platform.same_bits)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  permeig_test(platform.constant_time platform/constant_time.cpp -O2 -fno-sanitize=all)
  set_tests_properties(platform.constant_time real_work.loops real_work.structures PROPERTIES COST 20)  # The longest start first.
endif()

# Again at each wider vector width that this machine has. These also fuse multiplications and additions.
# Clang does so only within an expression unless it is told to, and then not alike in all lanes.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(fusing -ffp-contract=fast)
endif()
check_cxx_source_runs("int main() { return !(__builtin_cpu_supports(\"avx2\") && __builtin_cpu_supports(\"fma\")); }" HAS_AVX2)
check_cxx_source_runs("int main() { return !(__builtin_cpu_supports(\"avx512dq\") && __builtin_cpu_supports(\"avx512bw\")); }" HAS_AVX512)
if(HAS_AVX2)
  permeig_test(batch.avx2 batch.cpp -mavx2 -mfma ${fusing})
endif()
if(HAS_AVX2 AND NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
  foreach(proof certify enclosures stability)
    permeig_test(proof.${proof}.fma proof/${proof}.cpp -mavx2 -mfma -ffp-contract=fast ${watches_flags})
  endforeach()
endif()
if(HAS_AVX512)
  permeig_test(batch.avx512 batch.cpp -mavx512f -mavx512cd -mavx512dq -mavx512bw -mfma ${fusing})
  if(CMAKE_CXX_FLAGS MATCHES -O2)
    target_compile_options(batch.avx512 PRIVATE -O1)
  endif()
endif()

# A file of tests that nothing builds would pass for ever.
get_directory_property(targets BUILDSYSTEM_TARGETS)
file(GLOB_RECURSE unlisted RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
foreach(target IN LISTS targets)
  get_target_property(sources ${target} SOURCES)
  list(REMOVE_ITEM unlisted ${sources})
endforeach()
foreach(source IN LISTS unlisted)
  file(STRINGS ${source} cases REGEX "^TEST_CASE")
  if(cases)
    message(FATAL_ERROR "tests/${source} has tests, but tests/CMakeLists.txt does not list it")
  endif()
endforeach()
