cmake_minimum_required(VERSION 3.22)
project(sapwood VERSION 0.1.0 DESCRIPTION "Exact-match sequence analysis" LANGUAGES CXX)

option(SAPWOOD_TESTS "Build the tests, the example and the benchmark's helper" OFF)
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

find_package(PkgConfig REQUIRED)
find_package(Boost 1.74 REQUIRED COMPONENTS iostreams)
find_package(TBB 2021.4 REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(htslib REQUIRED IMPORTED_TARGET htslib)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy libhwy-contrib)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

# Gives a target the sources of the calling folder, and that folder as its only include root. A
# layer can thus include only the layers that it links to.
function(sapwood_layer target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  target_sources(${target} PRIVATE ${sources})
  target_include_directories(${target} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Designated initialisers leave out the fields whose defaults will do, and GCC 12 sees overlaps
  # that cannot happen in "text" + std::string (its bug 105329).
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                         -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                         $<$<BOOL:${SAPWOOD_WERROR}>:-Werror>)
endfunction()

add_subdirectory(lib)
add_subdirectory(analyses)
add_subdirectory(io)
add_subdirectory(cli)

if(SAPWOOD_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
