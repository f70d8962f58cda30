# For find_package(sapwood). Link to sapwood::sapwood, or to sapwood::lib, ::analyses, ::io or ::api.
include("${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake")
sapwood_find_dependencies(QUIET)
if(sapwood_missing)
  set(sapwood_FOUND FALSE)
  set(sapwood_NOT_FOUND_MESSAGE "It needs the development files of: ${sapwood_missing}")
  return()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/sapwood-targets.cmake")
