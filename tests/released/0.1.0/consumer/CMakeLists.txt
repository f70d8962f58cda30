# A project of its own that uses sapwood: the installed one, or with -DSAPWOOD_GIT_URL=... its source.
cmake_minimum_required(VERSION 3.22)
project(count_mums LANGUAGES CXX)

if(SAPWOOD_GIT_URL)
  set(SAPWOOD_GIT_TAG main CACHE STRING "The branch, tag or commit of sapwood")
  include(FetchContent)
  FetchContent_Declare(sapwood GIT_REPOSITORY ${SAPWOOD_GIT_URL} GIT_TAG ${SAPWOOD_GIT_TAG})
  FetchContent_MakeAvailable(sapwood)
else()
  find_package(sapwood 0.1 REQUIRED)
endif()

add_executable(count_mums count_mums.cpp)
target_link_libraries(count_mums PRIVATE sapwood::sapwood)
