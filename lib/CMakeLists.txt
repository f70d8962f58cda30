add_library(sapwood_lib STATIC)
sapwood_layer(sapwood_lib)
target_link_libraries(sapwood_lib PRIVATE Boost::iostreams TBB::tbb PkgConfig::highway
                      PkgConfig::xxhash)
