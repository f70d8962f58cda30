find_package(GTest REQUIRED)
pkg_check_modules(divsufsort REQUIRED IMPORTED_TARGET libdivsufsort)
include(GoogleTest)

file(GLOB test_sources CONFIGURE_DEPENDS support/*.cpp */*_test.cpp)
add_executable(sapwood_tests ${test_sources})
target_include_directories(sapwood_tests PRIVATE .)
target_link_libraries(sapwood_tests PRIVATE sapwood_analyses sapwood_io GTest::gmock_main
                      PkgConfig::sapwood_highway nlohmann_json::nlohmann_json)
set(SAPWOOD_TEST_DATA ${PROJECT_SOURCE_DIR}/build/data CACHE PATH "Where real_data.py put genomes")
target_compile_definitions(sapwood_tests PRIVATE SAPWOOD_PROGRAM="$<TARGET_FILE:sapwood>"
                           SAPWOOD_TEST_DATA="${SAPWOOD_TEST_DATA}"
                           SAPWOOD_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/io/samples"
                           SAPWOOD_EXAMPLES="${PROJECT_SOURCE_DIR}/examples"
                           SAPWOOD_KEPT_INDEXES="${CMAKE_CURRENT_SOURCE_DIR}/formats")
# Optimising the tests further takes longer than it saves.
target_compile_options(sapwood_tests PRIVATE -O1)
add_dependencies(sapwood_tests sapwood unique_substrings)
gtest_discover_tests(sapwood_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 600)

add_test(NAME Report.InChromium COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/report/report_test.py)
set_tests_properties(Report.InChromium PROPERTIES ENVIRONMENT SAPWOOD=$<TARGET_FILE:sapwood> TIMEOUT 300)

add_executable(time_divsufsort bench/time_divsufsort.cpp)
target_link_libraries(time_divsufsort PRIVATE sapwood_io PkgConfig::divsufsort)

add_executable(time_reading bench/time_reading.cpp)
target_link_libraries(time_reading PRIVATE sapwood_io)

add_executable(make_genome bench/make_genome.cpp)
target_link_libraries(make_genome PRIVATE sapwood_lib)

# Only Clang has libFuzzer. Other compilers get the same files as libraries, for the linter.
foreach(fuzzer fuzz_index fuzz_readers)
  if(SAPWOOD_SANITIZE MATCHES fuzzer)
    add_executable(${fuzzer} fuzz/${fuzzer}.cpp)
    target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${fuzzer} OBJECT EXCLUDE_FROM_ALL fuzz/${fuzzer}.cpp)
  endif()
  target_include_directories(${fuzzer} PRIVATE .)
  target_link_libraries(${fuzzer} PRIVATE sapwood::sapwood)
endforeach()
if(SAPWOOD_SANITIZE MATCHES fuzzer)
  target_sources(fuzz_index PRIVATE support/index_uses.cpp)
endif()
