// Names documents after their files.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sapwood/io/load_text.hpp"

namespace sapwood::io {

/// A different name for each file: its own, without folder and without format and compression
/// endings. Names that are alike get as much of the folder as tells them apart, then their endings
/// back, and last a number.
std::vector<std::string> document_names(std::span<const std::string> paths,
                                        const IsTaken& is_taken = {});

}  // namespace sapwood::io
