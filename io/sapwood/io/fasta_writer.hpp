#pragma once

#include "sapwood/io/output.hpp"
#include "sapwood/text/region.hpp"

namespace sapwood::io {

/// Writes a region as FASTA, with its letters and line width as they were read. A whole record gets
/// its whole header, and a part NAME:FROM-TO. In the text alphabet, writes only the bytes.
void write_fasta(const Text& text, const Region& region, Output& out);

}  // namespace sapwood::io
