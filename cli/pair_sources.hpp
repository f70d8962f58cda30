#pragma once

#include "source.hpp"

namespace sapwood::cli {

/// An index of exactly the strands asked for, from an index or one sequence file.
Index open_reference(const std::string& path, const InputOptions& input, const StrandOption& strand,
                     const Console& console);

/// The sequences of files or of one index, in the alphabet of the reference at `reference_path`.
Text load_query(std::span<const std::string> paths, const InputOptions& input, Strands strands,
                const std::string& reference_path, Alphabet alphabet, const Console& console);

}  // namespace sapwood::cli
