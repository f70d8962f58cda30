add_library(sapwood_io STATIC)
sapwood_layer(sapwood_io)
target_link_libraries(sapwood_io PUBLIC sapwood_lib
                      PRIVATE PkgConfig::sapwood_htslib PkgConfig::sapwood_zstd Boost::iostreams
                              fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
