add_library(sapwood_io STATIC)
sapwood_layer(sapwood_io)
target_link_libraries(sapwood_io PUBLIC sapwood_lib
                      PRIVATE PkgConfig::htslib fmt::fmt nlohmann_json::nlohmann_json)
