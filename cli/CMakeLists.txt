find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(sapwood ${sources})
target_include_directories(sapwood PRIVATE .)
sapwood_see_inside(sapwood lib io)
sapwood_warnings(sapwood)
sapwood_precompile(sapwood <fmt/format.h>)
target_link_libraries(sapwood PRIVATE sapwood_api CLI11::CLI11 fmt::fmt Threads::Threads)
target_compile_definitions(sapwood PRIVATE SAPWOOD_VERSION="${PROJECT_VERSION}")
set_target_properties(sapwood PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The program writes these from its own options, so they cannot fall behind.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  add_custom_command(OUTPUT sapwood.1 sapwood.bash DEPENDS sapwood
                     COMMAND sapwood --manual > sapwood.1
                     COMMAND sapwood --completion > sapwood.bash)
  add_custom_target(sapwood_help_files ALL DEPENDS sapwood.1 sapwood.bash)
endif()
