sapwood_layer(analyses lib)
target_link_libraries(sapwood_analyses PRIVATE sapwood_wfa2::wfa2)
