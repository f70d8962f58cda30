add_library(sapwood_analyses STATIC)
sapwood_layer(sapwood_analyses)
target_link_libraries(sapwood_analyses PUBLIC sapwood_lib PRIVATE sapwood_wfa2::wfa2)
