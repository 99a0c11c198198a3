# The headers, a CMake package and a pkg-config file, all relocatable, and an archive of them.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/permeig)
install(DIRECTORY include/permeig TYPE INCLUDE)
install(TARGETS permeig permeig_reproducible EXPORT permeig-targets)
install(EXPORT permeig-targets NAMESPACE permeig:: DESTINATION ${package_dir})
write_basic_package_version_file(permeig-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/permeig-config.cmake cmake/permeig-helpers.cmake ${PROJECT_BINARY_DIR}/permeig-config-version.cmake
        DESTINATION ${package_dir})

install(FILES tools/permeig_gdb.py DESTINATION ${CMAKE_INSTALL_DATADIR}/permeig)

file(RELATIVE_PATH pkgconfig_to_include ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/permeig.pc.in permeig.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/permeig.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  # The single header is made afresh by each install.
  find_program(PERMEIG_PYTHON NAMES python3 python)
  if(PERMEIG_PYTHON)
    set(single_header ${PROJECT_BINARY_DIR}/single-header/permeig.hpp)
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/single-header)
    install(CODE "execute_process(COMMAND [[${PERMEIG_PYTHON}]] [[${PROJECT_SOURCE_DIR}/tools/single-header]]
                                  OUTPUT_FILE [[${single_header}]] COMMAND_ERROR_IS_FATAL ANY)")
    install(FILES ${single_header} DESTINATION ${CMAKE_INSTALL_DATADIR}/permeig)
  else()
    message(STATUS "permeig: the single header will not be installed, because Python was not found")
  endif()

  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_FILE_NAME permeig-${PROJECT_VERSION})
  include(CPack)
endif()
