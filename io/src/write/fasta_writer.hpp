// Writes records, or parts of them, as FASTA.
#pragma once

#include <functional>

#include "sapwood/text/region.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// May change some letters on their way out, of which the first has `offset` in its record.
using RewriteLetters = std::function<void(Length offset, std::span<char> letters)>;

/// Writes a region as FASTA, with its letters and line width as they were read. A whole record gets
/// its whole header, and a part NAME:FROM-TO. In the text alphabet, writes only the bytes.
void write_fasta(const Text& text, const Region& region, Output& out,
                 const RewriteLetters& rewrite = {});

/// Writes some letters of a record as Text::spell() gives them, on one line that it does not end.
void write_spelled(const Text& text, const Region& region, Output& out);

/// Writes a record that has a name and letters alone.
void write_fasta(std::string_view name, std::string_view letters, Output& out);

}  // namespace sapwood::io
