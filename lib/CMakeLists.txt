sapwood_layer(lib)
target_link_libraries(sapwood_lib PRIVATE Boost::iostreams TBB::tbb PkgConfig::sapwood_highway
                      PkgConfig::sapwood_xxhash fmt::fmt)
# They include themselves once for each instruction set.
set_source_files_properties(src/base/kernels.cpp src/rows/leaf_kernels.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Half of oneTBB is in its headers, and would be judged without the other half.
if(SAPWOOD_SANITIZE MATCHES thread)
  set_source_files_properties(src/base/parallel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                              SKIP_PRECOMPILE_HEADERS ON
                              COMPILE_OPTIONS "-fno-sanitize=thread;-DSAPWOOD_SANITIZE_THREADS")
endif()
