// Reads the files of a text in parallel: many at once, and large ones in pieces.
#pragma once

#include "read/cut_file.hpp"
#include "sapwood/io/load_text.hpp"

namespace sapwood {
class Stage;
}

namespace sapwood::io {

/// Loads DNA or protein, with a name in `documents` for each path. The text, the warnings and the
/// first error are those of reading the files one after the other.
Text read_in_parallel(std::span<const std::string> paths, std::span<const std::string> documents,
                      const LoadOptions& options, Stage& stage, const PieceSizes& sizes = {});

}  // namespace sapwood::io
