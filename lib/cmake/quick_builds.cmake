# What makes builds quicker and changes nothing that is built: ccache and precompiled headers.
find_program(SAPWOOD_CCACHE ccache)
if(SAPWOOD_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  # Without these two settings, ccache passes over every file that uses a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${SAPWOOD_CCACHE})
endif()

# A static library need not wait for those that it links to.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

# Precompiles the standard headers that most files use, and those named. A unity build reads each
# header once anyway.
function(sapwood_precompile target)
  if(NOT CMAKE_UNITY_BUILD)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <chrono> <filesystem>
                              <functional> <map> <memory> <mutex> <optional> <span> <string>
                              <unordered_map> <unordered_set> <vector> ${ARGN})
  endif()
endfunction()
