sapwood_layer(io lib)
target_link_libraries(sapwood_io
                      PRIVATE PkgConfig::sapwood_htslib PkgConfig::sapwood_zstd Boost::iostreams
                              ZLIB::ZLIB BZip2::BZip2 fmt::fmt
                              $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# The report's page and script are compiled in.
set(report_files "#pragma once\n#include <string_view>\n")
foreach(kind html js)
  file(READ src/report/report.${kind} contents)
  string(APPEND report_files
         "inline constexpr std::string_view report_${kind} = R\"file(${contents})file\";\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/report/report.${kind})
endforeach()
file(CONFIGURE OUTPUT generated/report_files.hpp CONTENT "@report_files@" @ONLY)
target_include_directories(sapwood_io SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
