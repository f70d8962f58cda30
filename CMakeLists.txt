cmake_minimum_required(VERSION 3.22)
project(sapwood VERSION 0.2.0 DESCRIPTION "Exact-match sequence analysis" LANGUAGES CXX)

option(SAPWOOD_CLI "Build the program, and not only the libraries" ${PROJECT_IS_TOP_LEVEL})
option(SAPWOOD_INSTALL "Make rules to install and package" ${PROJECT_IS_TOP_LEVEL})
option(SAPWOOD_TESTS "Build the tests, the examples and the benchmark's helpers" OFF)
option(SAPWOOD_WERROR "Treat warnings in the source as errors" OFF)
set(SAPWOOD_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(SAPWOOD_SANITIZE)
  add_compile_options(-fsanitize=${SAPWOOD_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SAPWOOD_SANITIZE})
endif()

include(GNUInstallDirs)
include(lib/cmake/quick_builds.cmake)
include(lib/cmake/dependencies.cmake)
sapwood_find_dependencies(REQUIRED)
find_package(nlohmann_json REQUIRED)

function(sapwood_warnings target)
  # Designated initialisers leave out the fields whose defaults will do, and GCC 12 sees overlaps
  # that cannot happen in "text" + std::string (its bug 105329).
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                         -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                         $<$<BOOL:${SAPWOOD_WERROR}>:-Werror>)
endfunction()

# Lets a target include the private headers of the named layers, as "subject/file.hpp".
function(sapwood_see_inside target)
  list(TRANSFORM ARGN REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/\\1/src")
  target_include_directories(${target} PRIVATE ${ARGN})
endfunction()

# Makes the library of the calling folder, from src/. Only include/ is public. Further arguments name
# the layers below it, which are all that it can include.
function(sapwood_layer name)
  set(target sapwood_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  sapwood_see_inside(${target} ${name} ${ARGN})
  list(TRANSFORM ARGN PREPEND sapwood_)
  target_link_libraries(${target} PUBLIC ${ARGN})
  target_compile_features(${target} PUBLIC cxx_std_20)
  sapwood_warnings(${target})
  sapwood_precompile(${target})
endfunction()

add_subdirectory(lib)
add_subdirectory(analyses)
add_subdirectory(io)
add_subdirectory(api)

# The names that users link to, whether sapwood is installed or part of their build.
add_library(sapwood_sapwood INTERFACE)
target_link_libraries(sapwood_sapwood INTERFACE sapwood_api)
foreach(name lib analyses io api sapwood)
  add_library(sapwood::${name} ALIAS sapwood_${name})
  set_target_properties(sapwood_${name} PROPERTIES EXPORT_NAME ${name})
endforeach()

if(SAPWOOD_CLI OR SAPWOOD_TESTS)
  add_subdirectory(cli)
endif()
if(SAPWOOD_INSTALL)
  include(lib/cmake/install.cmake)
endif()
if(SAPWOOD_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
