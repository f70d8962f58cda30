sapwood_layer(api lib analyses io)
target_link_libraries(sapwood_api PRIVATE fmt::fmt)
target_compile_definitions(sapwood_api PRIVATE SAPWOOD_VERSION="${PROJECT_VERSION}")
