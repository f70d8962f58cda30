// Writes GFA 1: the header, a segment for each read or unitig, and a link for each overlap.
#pragma once

#include "sapwood/results.hpp"
#include "write/output.hpp"

namespace sapwood::io {

inline constexpr std::string_view gfa_header = "H\tVN:Z:1.0\n";

/// Its letters are those of Text::spell(), with unknown_letter() for wildcards that GFA does not
/// allow. Of a text's bytes, it gives only the number.
void write_segment(const Text& reads, RecordNumber read, Output& out);

void write_links(const Text& reads, std::span<const Overlap> overlaps, Output& out);

/// Named by their numbers from 1. KC is the count of their k-mers.
void write_segments(std::span<const Unitig> unitigs, Output& out);
void write_links(std::span<const UnitigLink> links, Length overlap, Output& out);

}  // namespace sapwood::io
