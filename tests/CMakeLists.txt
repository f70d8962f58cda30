find_package(GTest REQUIRED)
pkg_check_modules(divsufsort REQUIRED IMPORTED_TARGET libdivsufsort)
include(GoogleTest)

set(SAPWOOD_TEST_DATA ${PROJECT_SOURCE_DIR}/build/data CACHE PATH "Where real_data.py put genomes")
add_library(test_settings INTERFACE)
target_include_directories(test_settings INTERFACE .)
target_link_libraries(test_settings INTERFACE sapwood::sapwood GTest::gmock_main
                      PkgConfig::sapwood_highway nlohmann_json::nlohmann_json)
target_compile_definitions(test_settings INTERFACE SAPWOOD_PROGRAM="$<TARGET_FILE:sapwood>"
                           SAPWOOD_TEST_DATA="${SAPWOOD_TEST_DATA}"
                           SAPWOOD_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/io/samples"
                           SAPWOOD_EXAMPLES="${PROJECT_SOURCE_DIR}/examples"
                           SAPWOOD_KEPT_INDEXES="${CMAKE_CURRENT_SOURCE_DIR}/formats")
if(SAPWOOD_SANITIZE)
  target_compile_definitions(test_settings INTERFACE SAPWOOD_SANITIZED)
endif()

function(set_up_tests target)
  target_link_libraries(${target} PRIVATE test_settings)
  # Optimising the tests further takes longer than it saves.
  target_compile_options(${target} PRIVATE -O1)
  sapwood_see_inside(${target} lib analyses io)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

function(add_test_program name)
  add_executable(${name}_tests ${ARGN})
  set_up_tests(${name}_tests)
  target_link_libraries(${name}_tests PRIVATE test_support)
  # Only these subjects run the programs, so the others need not wait for them.
  if(name MATCHES "^(all|api|cli|parse|store|update)$")
    add_dependencies(${name}_tests sapwood compare_pair unique_substrings)
  endif()
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 600 LABELS ${name})
endfunction()

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
file(GLOB_RECURSE test_files CONFIGURE_DEPENDS *_test.cpp)
add_library(test_support OBJECT ${support})
set_up_tests(test_support)
if(CMAKE_UNITY_BUILD)
  set(SAPWOOD_TEST_FILES . CACHE STRING "A regular expression for the test files of a unity build")
  list(FILTER test_files INCLUDE REGEX "${SAPWOOD_TEST_FILES}")
  add_test_program(all ${test_files})
else()
  # A program for each subject, named as its folder is, so that one subject builds quickly.
  sapwood_precompile(test_support <gmock/gmock.h>)
  list(TRANSFORM test_files REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
  list(REMOVE_DUPLICATES folders)
  foreach(folder IN LISTS folders)
    cmake_path(GET folder FILENAME subject)
    file(GLOB files ${folder}/*_test.cpp)
    add_test_program(${subject} ${files})
    target_precompile_headers(${subject}_tests REUSE_FROM test_support)
  endforeach()
endif()

add_custom_target(report_tests DEPENDS sapwood)
add_test(NAME Report.InChromium COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/io/report/report_test.py)
set_tests_properties(Report.InChromium PROPERTIES ENVIRONMENT SAPWOOD=$<TARGET_FILE:sapwood> TIMEOUT 300
                     LABELS report)

add_executable(time_divsufsort bench/time_divsufsort.cpp)
target_link_libraries(time_divsufsort PRIVATE sapwood_io PkgConfig::divsufsort)

add_executable(time_constructions bench/time_constructions.cpp)
target_link_libraries(time_constructions PRIVATE sapwood_io)

add_executable(time_reading bench/time_reading.cpp)
target_link_libraries(time_reading PRIVATE sapwood_io)

add_executable(make_genome bench/make_genome.cpp)
target_link_libraries(make_genome PRIVATE sapwood_lib)

foreach(helper time_divsufsort time_constructions time_reading make_genome)
  sapwood_see_inside(${helper} lib io)
endforeach()

# Only Clang has libFuzzer. Other compilers get the same files as libraries, for the linter.
foreach(fuzzer fuzz_index fuzz_readers)
  if(SAPWOOD_SANITIZE MATCHES fuzzer)
    add_executable(${fuzzer} fuzz/${fuzzer}.cpp)
    target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${fuzzer} OBJECT EXCLUDE_FROM_ALL fuzz/${fuzzer}.cpp)
  endif()
  target_include_directories(${fuzzer} PRIVATE .)
  sapwood_see_inside(${fuzzer} lib analyses io)
  target_link_libraries(${fuzzer} PRIVATE sapwood::sapwood)
endforeach()
if(SAPWOOD_SANITIZE MATCHES fuzzer)
  target_sources(fuzz_index PRIVATE support/index_uses.cpp)
endif()
