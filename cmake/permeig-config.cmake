include("${CMAKE_CURRENT_LIST_DIR}/permeig-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/permeig-helpers.cmake")
