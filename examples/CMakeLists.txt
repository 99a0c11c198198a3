# Each example checks its own answer, so each is also a test.
find_package(Threads REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE permeig_development Threads::Threads)
  target_compile_options(${name} PRIVATE -O0)  # Quicker to build.
  add_test(NAME example.${name} COMMAND ${name})
endforeach()
