// Lists of input files, as --list takes them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sapwood/base/types.hpp"

namespace sapwood::io {

/// The paths in a file that has one on each line. Blank lines and those that start with # are
/// passed over. Throws Error if there are none, or if one cannot be read.
std::vector<std::string> read_file_list(const std::string& path);

/// The bytes of all these files, or 0 if that of one is not known, as of a pipe.
Length total_size(std::span<const std::string> paths);

}  // namespace sapwood::io
